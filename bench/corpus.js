// Makes a Sherpa corpus of any size by varying the ids, ISSNs and titles of seed records.
import fs from 'node:fs';
import { sherpa } from '#sources/sherpa/index';
import { rejectContent } from '#src/ingest/input/parse-record';
import { readRawRecords } from '#src/ingest/input/read';
import { packagePath } from '#src/base/package';
import { issnCheckDigit } from '#src/pad/issn';

const MOST_ISSNS = 4;

/** A valid ISSN for each number below ten million. */
export function issnFor(number) {
  const digits = String(number).padStart(7, '0');
  const start = `${digits.slice(0, 4)}-${digits.slice(4)}`;
  return start + issnCheckDigit(start);
}

export async function readSeeds(folder = packagePath('fixtures/sherpa')) {
  const seeds = [];
  for await (const group of readRawRecords(folder, sherpa.reader, {})) seeds.push(...group.map(rejectContent));
  return seeds;
}

function vary(seed, number) {
  const id = number + 1;
  return {
    ...seed,
    id,
    system_metadata: { ...seed.system_metadata, id, uri: `https://v2.sherpa.ac.uk/id/publication/${id}` },
    title: [seed.title ?? []].flat().map((entry) => ({ ...entry, title: `${entry.title} ${id}` })),
    issns: [seed.issns ?? []]
      .flat()
      .slice(0, MOST_ISSNS)
      .map((entry, index) => ({ ...entry, issn: issnFor((id * MOST_ISSNS + index) % 10_000_000) })),
  };
}

/** Writes `records` records to `file`, as JSON Lines or as one JSON array. `seeds` is a folder of Sherpa files. */
export async function writeCorpus(file, { records, seeds, array = false }) {
  const originals = await readSeeds(seeds);
  const descriptor = fs.openSync(file, 'w');
  let text = array ? '[' : '';
  for (let number = 0; number < records; number++) {
    const record = JSON.stringify(vary(originals[number % originals.length], number));
    text += array ? `${number > 0 ? ',' : ''}${record}` : `${record}\n`;
    if (text.length < 1 << 20) continue;
    fs.writeFileSync(descriptor, text);
    text = '';
  }
  fs.writeFileSync(descriptor, array ? `${text}]` : text);
  fs.closeSync(descriptor);
  return file;
}
