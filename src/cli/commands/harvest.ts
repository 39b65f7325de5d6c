import { BusyError } from '../../base/lock.js';
import { UsageError } from '../../base/errors.js';
import { harvest, type HarvestSummary } from '../../ingest/harvest/harvest.js';
import { harvestedInput, hasUnfinishedHarvest, homeOf } from '../../ingest/harvest/harvested.js';
import type { Harvester, Service } from '../../ingest/harvest/harvester.js';
import { redact } from '../../base/http/redact.js';
import type { Source } from '../../ingest/source/source.js';
import { formatBytes, formatNumber, formatSeconds, plural } from '../../base/text.js';
import { describeFailure, exitStatusOf } from '../failure.js';
import { ALL_SOURCES, findSources } from '../find-source.js';
import type { CheckSummary } from '../harvest/check.js';
import { EXIT, type Invocation } from '../invocation.js';
import { connectionOptions, noticeMissingContact } from '../live.js';
import { secretsIn } from '../settings.js';
import type { Progress } from '../terminal.js';

type Outcome = (HarvestSummary & { seconds: number }) | CheckSummary | { source: string; error: string };

export async function run(call: Invocation): Promise<number> {
  const { settings, terminal, signal } = call;
  const sources = await findSources(call, settings.source ?? (settings.check ? ALL_SOURCES : undefined));
  const fetchSource = settings.check ? (await import('../harvest/check.js')).checkSource : harvestOne;
  const isOne = sources.length === 1;
  if (isOne && !sources[0]!.harvester) throw new UsageError(nothingToDownload(sources[0]!, settings.data));
  noticeMissingContact(call);

  const outcomes: Outcome[] = [];
  let status: number = EXIT.done;
  for (const source of sources) {
    if (!source.harvester) {
      terminal.notice(nothingToDownload(source, settings.data));
      continue;
    }
    try {
      outcomes.push(await fetchSource(call, source, await source.harvester()));
    } catch (error) {
      const message = redact(describeFailure(error), secretsIn(process.env));
      const remains = settings.check ? [] : whatRemains(source, settings.data, error);
      terminal.error([`${source.name}: ${message}`, ...remains].join('\n'));
      outcomes.push({ source: source.name, error: message });
      status = isOne || signal.aborted ? exitStatusOf(error) : EXIT.failed;
      if (signal.aborted) break;
    }
  }
  const failed = outcomes.filter((outcome) => 'error' in outcome).map(({ source }) => source);
  if (!isOne && failed.length > 0)
    terminal.error(`${settings.check ? 'failed the check' : 'not harvested'}: ${failed.join(', ')}`);
  terminal.result(isOne ? outcomes[0]! : { sources: outcomes, failed });
  const hasRejects = outcomes.some((outcome) => 'rejected' in outcome && outcome.rejected > 0);
  return status === EXIT.done && hasRejects ? EXIT.rejects : status;
}

async function harvestOne(call: Invocation, source: Source, harvester: Harvester): Promise<Outcome> {
  const { settings, terminal } = call;
  const { data: dataDir, limit, full, force } = settings;
  const started = performance.now();
  const meter = progressMeter(source.name);
  const options = { ...connectionOptions(call, source), dataDir, limit, full, force, progress: meter.report };
  const summary = await terminal.withProgress(meter.read, () => harvest(source, harvester, options));
  const seconds = Math.round(performance.now() - started) / 1000;

  const { records, bytes, newBytes, changed, complete } = summary;
  const news = !changed ? ', nothing new' : newBytes < bytes ? `, ${formatBytes(newBytes)} of it new` : '';
  const held = `${plural(records, 'record')}${complete ? '' : ' (not the whole source)'}`;
  terminal.say(
    `${source.name}: ${held} in ${homeOf(dataDir, source)}, ${formatBytes(bytes)}${news}, in ${formatSeconds(seconds)}`,
  );
  return { ...summary, seconds };
}

export function progressMeter(name: string): { report: Service['progress']; read: () => Progress } {
  let progress: Progress = { text: `${name}: waiting for the service` };
  let head: number | undefined;
  return {
    read: () => progress,
    report(unit, done, total) {
      // The time left is reckoned from this run's pace, so what an earlier run brought does not count.
      head = Math.min(head ?? done, done);
      const format = unit === 'bytes' ? formatBytes : formatNumber;
      const text = `${name}: ${format(done)}${total ? ` of ${format(total)}` : ''}${unit === 'bytes' ? '' : ' records'}`;
      progress = { text, fraction: total && total > head ? (done - head) / (total - head) : undefined };
    },
  };
}

function whatRemains(source: Source, dataDir: string, error: unknown): string[] {
  if (error instanceof UsageError || error instanceof BusyError) return [];
  const lines = [];
  if (hasUnfinishedHarvest(dataDir, source)) lines.push('The progress is kept: the same command goes on from there.');
  if (harvestedInput(dataDir, source)) lines.push('What was harvested before can still be used.');
  return lines;
}

function nothingToDownload(source: Source, dataDir: string): string {
  const sheet = source.template ? ` "padflow init --source=${source.name}" writes an empty sheet to fill in.` : '';
  return `${source.name} has nothing to download: put its files in ${homeOf(dataDir, source)}.${sheet}`;
}
