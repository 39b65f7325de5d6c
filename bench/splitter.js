// Reads the records of one JSON document with fromJson, and with stream-json as its peer.
//   --megabytes=50
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { fromJson } from 'padflow';
import chain from 'stream-chain';
import { pick } from 'stream-json/filters/pick.js';
import { parser } from 'stream-json/parser.js';
import { streamArray } from 'stream-json/streamers/stream-array.js';
import { inScratch, machine, printTable } from './measure.js';
import { writeDocument } from './selector.js';

const READERS = {
  padflow: (file, take) => fromJson(file, { selectors: 'data.journals' }).forEach(({ data }) => take(data)),
  async 'stream-json'(file, take) {
    const steps = [parser({ streamValues: false }), pick({ filter: 'data.journals' }), streamArray()];
    for await (const { value } of chain([fs.createReadStream(file), ...steps])) take(value);
  },
};

export async function run(args) {
  const { values } = parseArgs({ args, options: { megabytes: { type: 'string', default: '50' } } });
  const rows = [['Reader', 'CPU seconds', 'Ratio']];
  await inScratch(async (folder) => {
    const file = path.join(folder, 'document.json');
    const { records } = writeDocument(file, values.megabytes * 2 ** 20);
    let ours;
    for (const [name, read] of Object.entries(READERS)) {
      let sum = 0;
      const start = process.cpuUsage();
      await read(file, ({ id }) => (sum += id));
      const { user, system } = process.cpuUsage(start);
      if (sum !== (records * (records + 1)) / 2) throw new Error(`${name} did not give the records that were written`);
      const seconds = (user + system) / 1e6;
      ours ??= seconds;
      rows.push([name, seconds.toFixed(2), (seconds / ours).toFixed(1)]);
    }
  });
  console.log(`${values.megabytes} MB, on ${machine()}\n`);
  printTable(rows);
}
