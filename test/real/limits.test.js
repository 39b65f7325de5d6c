// The archive under a container's limits. These tests need Linux, and one waits out LMDB's ten seconds.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import test from 'ava';
import { open } from 'lmdb';
import { BIN, ENVIRONMENT } from '../helpers/cli.js';
import { jsonLines, sherpaRecords, workplace } from '../helpers/sherpa.js';

const AS_PROCESS_1 = ['--user', '--map-root-user', '--pid', '--fork', '--kill-child'];
const withNamespaces = spawnSync('unshare', [...AS_PROCESS_1, 'true']).status === 0 ? test : test.skip;
const onLinux = process.platform === 'linux' ? test : test.skip;

async function withJournals(t) {
  const place = workplace(t, { 'data/sherpa/all.jsonl': jsonLines(sherpaRecords(3)) });
  await place.call(['flow', '--source=all']);
  return { ...place, options: { cwd: place.folder, env: ENVIRONMENT, encoding: 'utf8' } };
}

withNamespaces('a second process 1 is told the cause and the remedy', async (t) => {
  const { options } = await withJournals(t);
  const padflow = [...AS_PROCESS_1, process.execPath, BIN];
  const serve = spawn('unshare', [...padflow, 'serve', '--port=0', '--json'], options);
  t.teardown(() => serve.kill('SIGKILL'));
  await once(serve.stdout, 'data');
  const { status, stderr } = spawnSync('unshare', [...padflow, 'status'], options);
  t.is(status, 1);
  t.regex(stderr, /^padflow: cannot open the archive .* the same process id, 1\..*--pid=host\)\n$/);
});

onLinux('an archive that does not fit under ulimit -v is not blamed on the disk', async (t) => {
  const { options, file } = await withJournals(t);
  // A sparse file whose header counts two gigabytes of pages stands in for a large archive.
  const database = open({ path: file('data/archive'), readOnly: true });
  const { pageSize, lastPageNumber } = database.getStats();
  await database.close();
  const bytes = fs.readFileSync(file('data/archive/data.mdb'));
  for (const page of [0, pageSize]) {
    const lastPage = bytes.indexOf(Buffer.from('dec0efbe', 'hex'), page) + 120;
    t.true(bytes.readUInt32LE(lastPage) <= lastPageNumber);
    bytes.writeUInt32LE(2 ** 31 / pageSize - 1, lastPage);
  }
  fs.writeFileSync(file('data/archive/data.mdb'), bytes);
  fs.truncateSync(file('data/archive/data.mdb'), 2 ** 31);

  const limited = ['-c', 'ulimit -v 2000000; exec "$@"', 'sh', process.execPath, BIN, 'show', 'journal'];
  const { status, stderr } = spawnSync('sh', limited, options);
  t.is(status, 1);
  t.regex(stderr, /^padflow: cannot open the archive .*address space.*ulimit -v/);
});
