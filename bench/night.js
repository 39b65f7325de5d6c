// Times the whole job on six sources: the first load, the table, and two nights after it.
//   --scale=X         the corpus's size, where 1 is 300,000 journals and 2.5 million ISSN-L rows (default 0.1)
//   --against=FOLDER  another checkout, built, which runs in the same rounds
//   --rounds=N        default 3
//   --jobs=LIST       what follows the first load: table, unchanged, changed (default: all)
//   --max-old-space-size=MB  a limit on this checkout's heap
//   --corpus=FOLDER   where the corpus is kept between runs (default: padflow-night in the temporary folder)
//   --corpus-only     write the corpus, and stop
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { formatNumber } from '#src/base/text';
import { BIN, inScratch, machine, measurePadflow, median, printTable } from './measure.js';
import { downloadsOf } from './night/corpus.js';

const OPTIONS = {
  scale: { type: 'string', default: '0.1' },
  against: { type: 'string' },
  rounds: { type: 'string', default: '3' },
  jobs: { type: 'string', default: 'table,unchanged,changed' },
  'max-old-space-size': { type: 'string' },
  corpus: { type: 'string', default: path.join(os.tmpdir(), 'padflow-night') },
  'corpus-only': { type: 'boolean' },
};

const TITLES = {
  unchanged: 'a night with nothing changed',
  changed: 'a night of new files, 1% of records changed',
  first: 'the first load with unify',
  table: "the journals' table",
};

const megabytes = (file) => fs.statSync(file).size / 1e6;

/** One checkout's jobs, on a new archive. */
function runJobs(checkout, jobs, nights, data) {
  const padflow = (...args) => measurePadflow([...args, `--data=${data}`], checkout);
  const flow = (input) => padflow('flow', '--source=all', '--prune', `--input=${input}`);
  const results = { first: flow(nights[0]), size: megabytes(path.join(data, 'archive/data.mdb')) };
  if (jobs.includes('table')) {
    const file = path.join(data, 'journals.csv');
    results.table = { ...padflow('export', '--unified', '--format=csv', `--out=${file}`), size: megabytes(file) };
  }
  if (jobs.includes('unchanged')) results.unchanged = flow(nights[0]);
  if (jobs.includes('changed')) results.changed = flow(nights[1]);

  const { first, unchanged, changed } = results;
  if (unchanged?.unify.written > 0 || changed?.unify.written === 0 || !(first.unify.written > 0))
    throw new Error(`the wrong journals were written: ${JSON.stringify(results)}`);
  return results;
}

export async function run(args) {
  const { values } = parseArgs({ args, options: OPTIONS });
  const jobs = values.jobs.split(',');
  const nights = [];
  for (const night of jobs.includes('changed') ? [1, 2] : [1])
    nights.push(await downloadsOf(values.corpus, Number(values.scale), night));
  if (values['corpus-only']) return console.log(nights.join('\n'));

  const heap = values['max-old-space-size'];
  const checkouts = [{ bin: BIN, nodeFlags: heap ? [`--max-old-space-size=${heap}`] : [], rounds: [] }];
  if (values.against) checkouts.push({ bin: path.resolve(values.against, 'bin/padflow.js'), rounds: [] });
  for (let round = 0; round < Number(values.rounds); round++) {
    for (const checkout of round % 2 === 0 ? checkouts : checkouts.toReversed())
      checkout.rounds.push(await inScratch((data) => runJobs(checkout, jobs, nights, data)));
  }
  report(...checkouts.map(({ rounds }) => rounds));
}

function report(ours, theirs) {
  const figure = (rounds, read) => median(rounds.map(read)).toFixed(1);
  const ratio = (read) => median(ours.map((round, at) => read(round) / read(theirs[at]))).toFixed(2);
  const compared = (read) => [figure(ours, read), ...(theirs ? [figure(theirs, read), ratio(read)] : [])];
  const headings = (unit) => [unit, ...(theirs ? ['the other', 'ratio'] : [])];

  const { sources, unify } = ours[0].first;
  const counts = sources.map(({ source, read }) => `${source} ${formatNumber(read)}`).join(', ');
  console.log(`${formatNumber(unify.clusters)} journals from these records: ${counts}\n${machine()}\n`);
  const timed = (title, job) => [
    title,
    ...compared((round) => round[job].wall),
    ...compared((round) => round[job].cpu),
    figure(ours, (round) => round[job].peak),
  ];
  printTable([
    ['Job', ...headings('seconds'), ...headings('CPU seconds'), 'peak MB, with the mapped archive'],
    ...Object.entries(TITLES).flatMap(([job, title]) => (ours[0][job] ? [timed(title, job)] : [])),
    ['unify, within the first load', ...compared((round) => round.first.unify.seconds)],
  ]);
  printTable([
    ['Size', ...headings('MB')],
    ['the archive after the first load', ...compared((round) => round.size)],
    ...(ours[0].table ? [["the journals' table", ...compared((round) => round.table.size)]] : []),
  ]);
}
