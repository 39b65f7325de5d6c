// Times unify on an archive of invented journals: in full, with nothing to do, and after a few changes. Then it
// times what reads the journals: show, and the table.
//   --journals=N  the size of the archive (default 300000)
//   --changes=N   how many records change before the last runs (default 100)
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { withArchive } from '#src/storage/archive/archive';
import { formatNumber } from '#src/base/text';
import { buildArchive, journalPads, syntheticJournal } from './journals.js';
import { inScratch, machine, measurePadflow, printTable } from './measure.js';

export async function run(args) {
  const options = { journals: { type: 'string', default: '300000' }, changes: { type: 'string', default: '100' } };
  const { values } = parseArgs({ args, options });
  const journals = Number(values.journals);
  const changes = Math.min(Number(values.changes), journals);

  await inScratch(async (data) => {
    const folder = path.join(data, 'archive');
    const { pads } = await buildArchive(folder, { journals });
    const unify = (expected) => {
      const result = measurePadflow(['unify', `--data=${data}`]);
      if (result.written !== expected || result.clusters !== journals)
        throw new Error(`unify went wrong: ${JSON.stringify(result)}`);
      return result;
    };

    const full = unify(journals);
    const idle = unify(0);
    const changed = Array.from({ length: changes }, (_, at) => Math.floor((at * journals) / changes));
    await withArchive(folder, { write: true }, (archive) =>
      archive.transaction(() => changed.forEach((n) => archive.pads.put(journalPads(n, { revision: 1 })[0]))),
    );
    const again = unify(changes);

    console.log(`${formatNumber(journals)} journals in ${formatNumber(pads)} PADs; ${machine()}\n`);
    const runs = { 'in full': full, 'with nothing changed': idle, [`after ${changes} changes`]: again };
    printTable([
      ['unify', 'written', 'seconds', 'of the full run', 'peak MB, with the mapped archive'],
      ...Object.entries(runs).map(([name, { written, wall, peak }]) => [
        name,
        formatNumber(written),
        wall.toFixed(2),
        (wall / full.wall).toFixed(3),
        peak.toFixed(0),
      ]),
    ]);
    console.log(
      `The full run took ${formatNumber(Math.round(pads / full.wall))} PADs a second. After changes, the target is 0.1 of it.\n`,
    );
    timeReading(data, syntheticJournal(journals - 1));
  });
}

function timeReading(data, { issn, name }) {
  const commands = {
    'show, by ISSN': ['show', issn],
    'show, by name': ['show', name],
    'export --unified --format=csv': ['export', '--unified', '--format=csv', `--out=${os.devNull}`],
  };
  printTable([
    ['Command', 'seconds'],
    ...Object.entries(commands).map(([title, words]) => [
      title,
      measurePadflow([...words, `--data=${data}`]).wall.toFixed(2),
    ]),
  ]);
}
