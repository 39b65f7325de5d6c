// Shows how the time and peak memory of a pure stream grow when its input grows tenfold.
//   --records=20000 (the smaller size)  --seeds=FOLDER  --workers=2
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { formatNumber } from '#src/base/text';
import { writeCorpus } from './corpus.js';
import { inScratch, machine, measurePadflow, printTable } from './measure.js';

export async function run(args) {
  const options = {
    records: { type: 'string', default: '20000' },
    seeds: { type: 'string' },
    workers: { type: 'string', default: '2' },
  };
  const { values } = parseArgs({ args, options });
  const rows = [['Input', 'Records', 'Seconds', 'Peak MB', 'Time ratio', 'Memory ratio']];
  await inScratch(async (folder) => {
    for (const array of [false, true]) {
      let small;
      for (const records of [Number(values.records), values.records * 10]) {
        const corpus = await writeCorpus(path.join(folder, 'corpus'), { records, seeds: values.seeds, array });
        const flags = [`--input=${corpus}`, `--out=${os.devNull}`, `--workers=${values.workers}`, `--data=${folder}`];
        const result = measurePadflow(['flow', '--source=sherpa', ...flags]);
        const ratios = ['seconds', 'peak'].map((key) => (small ? (result[key] / small[key]).toFixed(2) : '-'));
        rows.push([
          array ? 'one JSON array' : 'JSON Lines',
          formatNumber(result.pads),
          result.seconds.toFixed(1),
          Math.round(result.peak),
          ...ratios,
        ]);
        small = result;
      }
    }
  });
  console.log(`${values.workers} workers, on ${machine()}\n`);
  printTable(rows);
}
