// Streams the records of one large JSON document through fromJson with a selector, under a small heap.
//   --megabytes=1024 (the larger document; the smaller is a tenth)  --heap=256
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { packagePath } from '#src/base/package';
import { formatBytes, formatNumber } from '#src/base/text';
import { inScratch, machine, printTable } from './measure.js';

const READ = `
  import { fromJson, run } from 'padflow';
  let sum = 0;
  const write = (records) => records.forEach(({ data }) => (sum += data.id));
  const source = fromJson(process.argv[1], { selectors: 'data.journals' });
  const { read, seconds } = await run(source, { open: () => ({ write, close() {} }) });
  console.log(JSON.stringify({ read, sum, seconds, peak: process.resourceUsage().maxRSS * 1024 }));
`;

function journal(id) {
  return JSON.stringify({
    id,
    title: `Revue d’études "imaginaires" ${id}`,
    publisher: { name: `Press ${id % 977}`, country: 'NL' },
    volumes: Array.from({ length: id % 20 }, (_, n) => ({ year: 2000 + n, articles: (id + n) % 300, open: n > 9 })),
  });
}

/** One line of JSON. A tenth of it is a list before the records, which the selector has to pass. */
export function writeDocument(file, bytes) {
  const out = fs.openSync(file, 'w');
  let size = 0;
  function writeList(start, end) {
    size += fs.writeSync(out, `${start}[`);
    let count = 0;
    while (size < end) {
      const separator = count > 0 ? ',' : '';
      size += fs.writeSync(out, separator + Array.from({ length: 1000 }, () => journal(++count)).join());
    }
    size += fs.writeSync(out, ']');
    return count;
  }
  writeList('{"data":{"withdrawn":', bytes / 10);
  const records = writeList(',"journals":', bytes);
  size += fs.writeSync(out, '}}');
  fs.closeSync(out);
  return { records, size };
}

function measure(file, heap, records) {
  const { status, stdout } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${heap}`, '--input-type=module', '--eval', READ, file],
    { cwd: packagePath('.'), stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`reading under a heap of ${heap} MB failed`);
  const result = JSON.parse(stdout);
  if (result.read !== records || result.sum !== (records * (records + 1)) / 2) {
    throw new Error(`the ${result.read} records that came are not the ${records} that were written`);
  }
  return result;
}

export async function run(args) {
  const options = { megabytes: { type: 'string', default: '1024' }, heap: { type: 'string', default: '256' } };
  const { values } = parseArgs({ args, options });
  const rows = [['Document', 'Records', 'Seconds', 'MB/s', 'Peak MB', 'Time ratio', 'Memory ratio']];
  await inScratch((folder) => {
    const file = path.join(folder, 'document.json');
    let small;
    for (const megabytes of [values.megabytes / 10, Number(values.megabytes)]) {
      const { records, size } = writeDocument(file, megabytes * 2 ** 20);
      const result = measure(file, values.heap, records);
      rows.push([
        formatBytes(size),
        formatNumber(records),
        result.seconds.toFixed(1),
        Math.round(size / 1e6 / result.seconds),
        Math.round(result.peak / 1e6),
        ...['seconds', 'peak'].map((key) => (small ? (result[key] / small[key]).toFixed(2) : '-')),
      ]);
      small = result;
    }
  });
  console.log(`A heap of ${values.heap} MB, on ${machine()}\n`);
  printTable(rows);
}
