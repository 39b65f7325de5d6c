import { conversionTime } from '../../pad/frame.js';
import type { Archive } from '../../storage/archive/archive.js';
import type { Source } from '../../ingest/source/source.js';
import { Output, STANDARD_OUTPUT } from '../../storage/sinks/output.js';
import { archivePlace } from '../data-folder.js';
import { describeFailure, exitStatusOf } from '../failure.js';
import { ALL_SOURCES } from '../find-source.js';
import { convertOptionsOf, startWorkers } from '../flow/converters.js';
import type { Destination } from '../flow/job.js';
import { planFlow, type FlowPlan } from '../flow/plan.js';
import { tellEnding, totalOf, type SourceResult } from '../flow/report.js';
import { EXIT, type Invocation } from '../invocation.js';
import { usesQueue } from '../queue/flags.js';

/** What has happened so far, kept apart so that it can be told however the command ends. */
interface Outcome {
  readonly results: SourceResult[];
  readonly failures: unknown[];
  /** The summaries of the steps after the conversion. */
  readonly after: { store?: { rejected: number }; unify?: object };
}

export async function run(call: Invocation): Promise<number> {
  const { settings, terminal } = call;
  terminal.streaming = settings.out === STANDARD_OUTPUT;
  const plan = await planFlow(call);
  if (settings.debug) return (await import('../flow/debug.js')).debugFlow(call, plan);
  if (usesQueue(settings)) return (await import('../queue/coordinate.js')).coordinateFlow(call, plan);

  const outcome: Outcome = { results: [], failures: [], after: {} };
  try {
    await (settings.out ? intoStream(call, plan, settings.out, outcome) : intoArchive(call, plan, outcome));
  } catch (error) {
    if (outcome.results.length === 0) throw error;
    terminal.error(describeFailure(error));
    outcome.failures.push(error);
  }

  const { results, failures, after } = outcome;
  const total = settings.source === ALL_SOURCES ? { ...totalOf(ALL_SOURCES, results), sources: results } : results[0]!;
  terminal.result({ ...total, ...after });
  if (failures.length > 0) return exitStatusOf(failures.at(-1));
  return total.rejected > 0 || after.store?.rejected ? EXIT.rejects : EXIT.done;
}

async function intoStream(call: Invocation, plan: FlowPlan, file: string, outcome: Outcome): Promise<void> {
  const output = new Output(file);
  try {
    await convertAll(call, plan, outcome, async () => {
      const { toFile } = await import('../../storage/sinks/to-file.js');
      return { sink: toFile(output) };
    });
  } finally {
    await output.close({ complete: outcome.results.length > 0 && outcome.failures.length === 0 });
    if (output.isDiscarded) call.terminal.error(`nothing was written to ${file}, as the run did not finish`);
  }
}

async function intoArchive(call: Invocation, plan: FlowPlan, outcome: Outcome): Promise<void> {
  const { settings, terminal } = call;
  const unifies = settings.source === ALL_SOURCES;
  const mirror = settings.endpoint && !plan.isDemo ? await import('../mirror.js') : undefined;
  await mirror?.checkStoreIfSet(call, { unified: false });
  if (settings.endpoint && plan.isDemo) terminal.notice('the fixtures are never sent to a triplestore');

  const onHeldBack = (why: string): void => terminal.alert(`${why}. --force prunes all the same`);
  const { withArchive } = await import('../../storage/archive/archive.js');
  const { describeTime } = await import('../../storage/archive/as-of.js');
  const { folder } = archivePlace(settings, { demo: plan.isDemo });
  await withArchive(folder, { write: true }, async (archive: Archive) => {
    const since = archive.revisions.lastUnified === undefined ? undefined : describeTime(conversionTime().getTime());
    await convertAll(call, plan, outcome, async ({ name }) => {
      const { toArchive } = await import('../../storage/sinks/to-archive.js');
      const { Skipping } = await import('../../convert/skip/skipping.js');
      const { prune, force, full, limit } = settings;
      const isPartial = limit !== undefined;
      const skipping = isPartial ? undefined : new Skipping(archive, name, { full, prune });
      const sink = toArchive(archive, { prune: prune ? name : undefined, force, isPartial, onHeldBack, skipping });
      return { sink, skipping, dictionary: archive.pads.texts.dictionary };
    });
    if (call.signal.aborted) return;
    const days = settings['keep-history'];
    if (days !== undefined) (await import('../../storage/archive/forget.js')).forgetHistory(archive, days);
    outcome.after.store = await mirror?.mirrorIfSet(call, archive, { unified: false });
    if (unifies)
      outcome.after.unify = await (await import('./unify.js')).unifyArchive(call, archive, { isDemo: plan.isDemo });
    else if (outcome.failures.length === 0)
      terminal.say(`The PADs are in ${folder}. To join them into journals, run: padflow unify`);
    if (since && outcome.results.some(({ added, changed, removed }) => added || changed || removed))
      terminal.say(`To list what changed, ${unifies ? 'run' : 'run after unify'}: padflow changes --since=${since}`);
  });
}

/** One source's failure does not stop the others. */
async function convertAll(
  call: Invocation,
  plan: FlowPlan,
  outcome: Outcome,
  destinationOf: (source: Source) => Promise<Destination>,
): Promise<void> {
  const options = convertOptionsOf(call.settings);
  for (const job of plan.jobs) {
    // The threads load their code while this one loads its own. A failure to start them is this source's to report.
    const workers = startWorkers(job, call.settings);
    const [{ runJob }, destination] = await Promise.all([
      import('../flow/job.js'),
      destinationOf(job.source),
      workers.catch(() => {}),
    ]);
    const { result, failure } = await runJob(call, job, destination, options, workers);
    outcome.results.push(result);
    tellEnding(call.terminal, result, failure);
    if (!failure) continue;
    outcome.failures.push(failure);
    if (call.signal.aborted) return;
  }
}
