import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { withArchive } from '#src/storage/archive/archive';
import { BIN, startPadflow } from '../helpers/cli.js';
import { jsonLines, sherpaRecords, workplace } from '../helpers/sherpa.js';

const STACK_TRACE = /^\s+at |unexpected failure/m;
const FLOW = ['flow', '--source=sherpa', '--input=input.jsonl'];
const onLinux = process.platform === 'linux' ? test.serial : test.serial.skip;

const withInput = (t, count) => workplace(t, { 'input.jsonl': jsonLines(sherpaRecords(count)) });

test.serial('a closed pipe ends a stream quietly', async (t) => {
  const { folder } = withInput(t, 2000);
  const { child, done } = startPadflow([...FLOW, '--out=-'], { cwd: folder });
  child.stdout.once('data', () => child.stdout.destroy());
  t.like(await done, { status: 0, stderr: '' });
});

onLinux('a full disk is named, for a stream and for the archive, which a re-run completes', async (t) => {
  const { call, folder, file } = withInput(t, 3000);
  const stream = await call([...FLOW, '--out=/dev/full']);
  t.is(stream.status, 1);
  t.regex(stream.stderr, /\/dev\/full: the disk is full/);

  // A limit on the size of files fails writes as a full disk does, and needs no privileges.
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 1000; exec "$@"', 'sh', process.execPath, BIN];
  const onFullDisk = (...words) => spawnSync('sh', [...limited, ...words], { cwd: folder, encoding: 'utf8' });
  const archive = onFullDisk(...FLOW, '--json');
  t.is(archive.status, 1);
  t.regex(archive.stderr, /cannot write to the archive/);
  const stored = await withArchive(file('data/archive'), {}, ({ pads }) => pads.total().pads);
  const { read, ...counts } = JSON.parse(archive.stdout);
  t.like(counts, { pads: stored, added: stored, skipped: 0, unstored: read - stored });
  t.regex(archive.stderr, /[\d,]+ not stored/);
  t.notRegex(stream.stderr + archive.stderr, STACK_TRACE);
  t.like(await call([...FLOW, '--json']), { status: 0, summary: { pads: 3000 } });

  fs.writeFileSync(file('good.nq'), 'good');
  const before = fs.readdirSync(folder);
  const exported = onFullDisk('export', '--out=good.nq');
  t.is(exported.status, 1);
  t.regex(exported.stderr, /good\.nq: the file has reached the largest size/);
  t.is(fs.readFileSync(file('good.nq'), 'utf8'), 'good');
  t.deepEqual(fs.readdirSync(folder), before);
});

test.serial('a folder that cannot be written is named', async (t) => {
  const { call } = withInput(t, 1);
  for (const flag of ['--data=input.jsonl/data', '--out=input.jsonl/deeper/out.nq']) {
    const { status, stderr } = await call([...FLOW, flag]);
    t.is(status, 1);
    t.regex(stderr, /input\.jsonl\/.*not a folder/);
    t.notRegex(stderr, STACK_TRACE);
  }
});

test.serial(
  'while a flow waits for input a second writer is refused, a reader goes on, and Ctrl-C says what was done',
  async (t) => {
    const { call, folder, file } = withInput(t, 1);
    const child = spawn(process.execPath, [BIN, 'flow', '--source=sherpa', '--input=-', '--workers=2'], {
      cwd: folder,
    });
    t.teardown(() => child.kill('SIGKILL'));
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdin.write(jsonLines(sherpaRecords(2000)));
    const stored = () =>
      fs.existsSync(file('data/archive/format.json')) &&
      withArchive(file('data/archive'), {}, ({ pads }) => pads.total().pads);
    while (!(await stored())) await sleep(50);

    const second = await call(FLOW);
    t.is(second.status, 1);
    t.regex(second.stderr, /the archive data\/archive is busy/);
    t.like(await call(['status', '--json']), { status: 0 });

    child.kill('SIGINT');
    t.deepEqual(await once(child, 'close'), [130, null]);
    const [, kept] = /records read, ([\d,]+) PADs.*\npadflow: interrupted/.exec(stderr);
    t.is(Number(kept.replace(',', '')), await stored());
    t.notRegex(stderr, STACK_TRACE);
  },
);
