import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { startServe } from '../helpers/cli.js';
import { jsonLines, sherpaRecords, workplace } from '../helpers/sherpa.js';

test('a backup that is copied over a served archive is served, with a message and no stack trace', async (t) => {
  const { call, file } = workplace(t, { 'data/sherpa/all.jsonl': jsonLines(sherpaRecords(3)) });
  await call(['flow', '--source=all']);
  await call(['backup', 'small']);
  fs.writeFileSync(file('data/sherpa/all.jsonl'), jsonLines(sherpaRecords(40)));
  await call(['flow', '--source=all']);
  fs.cpSync(file('data/archive'), file('large'), { recursive: true });
  const server = await startServe(file('data'));
  t.teardown(server.stop);
  t.like(await server.json('/api/journals'), { total: 40 });

  const inPlace = (from, to) => fs.writeFileSync(to, fs.readFileSync(from));
  const asRsyncDoes = (from, to) => {
    fs.copyFileSync(from, `${to}.new`);
    fs.renameSync(`${to}.new`, to);
  };
  for (const [backup, copy, total] of [
    ['small', inPlace, 3],
    ['large', inPlace, 40],
    ['small', asRsyncDoes, 3],
  ]) {
    for (const name of fs.readdirSync(file(backup))) copy(path.join(file(backup), name), file(`data/archive/${name}`));
    let reply;
    while ((reply = await server.get('/api/journals')).status === 503) {
      t.regex((await reply.json()).error, /copied over the archive/);
      await sleep(250);
    }
    t.like(await reply.json(), { total }, server.output.stderr);
  }
  t.regex(server.output.stderr, /copied over the archive/);
  t.notRegex(server.output.stderr, /^\s+at |unexpected failure/m);
});
