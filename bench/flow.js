// Times reading with JSON.parse alone, the flow in its several ways, and unify, side by side on one corpus.
//   --records=50000  --seeds=FOLDER (default: the Sherpa fixtures)  --rounds=3  --slow-records=500  --peers
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { formatBytes, formatNumber } from '#src/text';
import { writeCorpus } from './corpus.js';
import { inScratch, machine, measurePadflow, median, printTable } from './measure.js';

const FLOOR = 'JSON.parse alone (the floor)';
const ONE = 'compiled, 1 worker';
const TWO = 'compiled, 2 workers';
const ARCHIVE = 'into the archive, 2 workers';
const UNIFY = 'unify';
const GENERAL = 'general engine, 1 worker';

/** Cuts lines as bytes and decodes each one, which is the fastest way to read JSON Lines. */
async function floorRate(file) {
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
    rounds: text('3'),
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

    let quads;
    // Each round takes every way in turn, so that a slow spell of the machine weighs on all alike.
    for (let round = 0; round < Number(values.rounds); round++) {
      note(FLOOR, await floorRate(corpus));
      ({ quads } = flow(ONE, `--out=${os.devNull}`, '--workers=1'));
      flow(TWO, `--out=${os.devNull}`, '--workers=2');
      flow(ARCHIVE, '--workers=2');
      timed(UNIFY, 'unify');
      flow(GENERAL, `--out=${os.devNull}`, '--workers=1', '--engine=general', `--limit=${values['slow-records']}`);
      fs.rmSync(data, { recursive: true });
    }
    const peers = values.peers
      ? await (await import('./peers/index.js')).measurePeers({ folder, seeds: values.seeds })
      : [];
    for (const { name, rate } of peers) note(name, rate);

    const size = formatBytes(Math.round(fs.statSync(corpus).size / records));
    console.log(
      `${formatNumber(records)} records of ${size} and ${Math.round(quads / records)} quads each, on ${machine()}\n`,
    );
    report(new Map([...rates].map(([way, each]) => [way, median(each)])), peers);
  });
}

function report(rates, peers) {
  const ratio = (a, b) => rates.get(a) / rates.get(b);
  printTable([
    ['Way', 'Records a second', 'Of the floor'],
    ...[...rates].map(([way, rate]) => [way, formatNumber(Math.round(rate)), ratio(way, FLOOR).toFixed(3)]),
  ]);
  printTable([
    ['Comparison', 'Ratio', 'Goal'],
    ['1 worker to the floor', ratio(ONE, FLOOR).toFixed(2), '0.12'],
    ['2 workers to 1', ratio(TWO, ONE).toFixed(2), '1.4'],
    ['the archive to /dev/null', ratio(ARCHIVE, TWO).toFixed(2), '0.6'],
    ['unify to the flow that fed it', ratio(UNIFY, ARCHIVE).toFixed(2), '1'],
    ...peers.map(({ name }) => [`1 worker to ${name}`, ratio(ONE, name).toFixed(1), '5']),
  ]);
}
