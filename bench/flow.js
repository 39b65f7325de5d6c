// Times reading with JSON.parse alone, the flow in its several ways, and unify, side by side on one corpus.
//   --records=50000  --seeds=FOLDER (default: the Sherpa fixtures)  --rounds=5  --slow-records=500
//   --peers  --peer-records=15000
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { formatBytes, formatNumber } from '#src/base/text';
import { writeCorpus } from './corpus.js';
import { inScratch, machine, measurePadflow, median, printTable } from './measure.js';

const BASELINE = 'JSON.parse alone (the baseline)';
const ONE = 'compiled, 1 worker';
const TWO = 'compiled, 2 workers';
const ARCHIVE = 'into the archive, 2 workers';
const UNIFY = 'unify';
const GENERAL = 'general engine, 1 worker';

/** Cuts lines as bytes and decodes each one, which is the fastest way to read JSON Lines. */
async function baselineRate(file) {
  const started = performance.now();
  let records = 0;
  let rest = Buffer.alloc(0);
  for await (const chunk of fs.createReadStream(file, { highWaterMark: 1 << 20 })) {
    let start = 0;
    for (let end = chunk.indexOf(10); end !== -1; start = end + 1, end = chunk.indexOf(10, start)) {
      const line =
        start === 0 ? Buffer.concat([rest, chunk.subarray(0, end)]).toString() : chunk.toString('utf8', start, end);
      if (JSON.parse(line).id) records++;
    }
    rest = start === 0 ? Buffer.concat([rest, chunk]) : chunk.subarray(start);
  }
  return records / ((performance.now() - started) / 1000);
}

export async function run(args) {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const options = {
    records: text('50000'),
    'slow-records': text('500'),
    'peer-records': text('15000'),
    rounds: text('5'),
    seeds: { type: 'string' },
    peers: { type: 'boolean' },
  };
  const { values } = parseArgs({ args, options });
  const records = Number(values.records);

  await inScratch(async (folder) => {
    const corpus = await writeCorpus(path.join(folder, 'corpus.jsonl'), { records, seeds: values.seeds });
    const data = path.join(folder, 'data');
    const rates = new Map();
    const note = (way, rate) => rates.set(way, [...(rates.get(way) ?? []), rate]);
    const timed = (way, ...words) => {
      const summary = measurePadflow([...words, `--data=${data}`]);
      note(way, summary.pads / summary.seconds);
      return summary;
    };
    const flow = (way, ...flags) => timed(way, 'flow', '--source=sherpa', `--input=${corpus}`, ...flags);

    const ofPeers = { folder, seeds: values.seeds, records: Number(values['peer-records']) };
    const peers = values.peers ? await (await import('./peers/index.js')).preparePeers(ofPeers) : [];

    let quads;
    // Each round takes every way in turn, so that a slow spell of the machine weighs on all alike.
    for (let round = 0; round < Number(values.rounds); round++) {
      for (const { name, rate } of peers) note(name, await rate());
      note(BASELINE, await baselineRate(corpus));
      ({ quads } = flow(ONE, `--out=${os.devNull}`, '--workers=1'));
      flow(TWO, `--out=${os.devNull}`, '--workers=2');
      flow(ARCHIVE, '--workers=2');
      timed(UNIFY, 'unify');
      flow(GENERAL, `--out=${os.devNull}`, '--workers=1', '--engine=general', `--limit=${values['slow-records']}`);
      fs.rmSync(data, { recursive: true });
    }

    const size = formatBytes(Math.round(fs.statSync(corpus).size / records));
    console.log(
      `${formatNumber(records)} records of ${size} and ${Math.round(quads / records)} quads each, on ${machine()}\n`,
    );
    report(rates, peers);
  });
}

function report(rates, peers) {
  // A ratio is taken within each round, as a machine's speed drifts.
  const ratios = (a, b) => rates.get(a).map((rate, round) => rate / rates.get(b)[round]);
  const row = (title, a, b) => {
    const each = ratios(a, b);
    return [title, ...[median(each), Math.min(...each), Math.max(...each)].map((ratio) => ratio.toFixed(2))];
  };
  printTable([
    ['Way', 'Records a second'],
    ...[...rates].map(([way, each]) => [way, formatNumber(Math.round(median(each)))]),
  ]);
  printTable([
    ['Ratio', 'Median', 'Least', 'Most'],
    row('1 worker to the baseline', ONE, BASELINE),
    row('2 workers to 1', TWO, ONE),
    row('the archive to /dev/null', ARCHIVE, TWO),
    row('unify to the flow that fed it', UNIFY, ARCHIVE),
    row('1 worker to the general engine', ONE, GENERAL),
    ...peers.map(({ name }) => row(`1 worker to ${name}`, ONE, name)),
  ]);
}
