import fs from 'node:fs';
import test from 'ava';
import { remarksOn } from '#src/cli/status/remarks';
import { statusOf } from '#src/cli/status/gather';
import { changedClusters } from '#src/journal/unify/archive/run';
import { withArchive } from '#src/storage/archive/archive';
import { jsonLines, sherpaRecords, workplace } from '../helpers/sherpa.js';

test('an unfinished unify and unconverted files need attention, which --check reports', async (t) => {
  const { call, file } = workplace(t, { 'data/sherpa/all.jsonl': jsonLines(sherpaRecords(5)) });
  await call(['flow', '--source=sherpa'], { env: { SOURCE_DATE_EPOCH: undefined } });
  // This leaves what a kill does: the clusters are made, and no journal is written.
  await withArchive(file('data/archive'), { write: true }, (archive) => void changedClusters(archive, {}));
  const unfinished = await call(['status', '--check']);
  t.is(unfinished.status, 1);
  t.regex(unfinished.stdout, /The last unify is unfinished.*Run: padflow unify/);

  await call(['unify']);
  t.like(await call(['status', '--check', '--quiet']), { status: 0, stdout: '', stderr: '' });

  fs.writeFileSync(file('data/sherpa/all.jsonl'), jsonLines(sherpaRecords(6)));
  const remarks = await withArchive(file('data/archive'), {}, (archive) => remarksOn(statusOf(file('data'), archive)));
  t.deepEqual(
    remarks.filter(({ needsAttention }) => needsAttention).map(({ text }) => text),
    ['The newest files of sherpa are not converted yet. Run: padflow flow --source=sherpa'],
  );
});
