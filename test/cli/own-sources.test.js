import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { BUILT_IN_SOURCES } from '#sources/index';
import { parseArguments } from '#src/cli/arguments';
import { COMMANDS } from '#src/cli/commands';
import { findSources } from '#src/cli/find-source';
import { loadSettings } from '#src/cli/settings';
import { scaffoldSource } from '#src/ingest/source/scaffold/index';
import { padflow } from '../helpers/cli.js';
import { scratch } from '../helpers/files.js';

const list = (price) => `Title,ISSN,APC (EUR)\nPonds,2999-0017,${price}\nBogs,2999-0025,900\n`;

async function project(t, files = {}) {
  const cwd = scratch(t, { 'january.csv': list(800), 'february.csv': list(850), ...files });
  for (const name of ['one', 'two']) await scaffoldSource(path.join(cwd, 'own', name), path.join(cwd, 'january.csv'));
  return cwd;
}

test('a repeated --source runs each, and all then includes them without undoing a newer list', async (t) => {
  const cwd = await project(t);
  const flow = (...flags) => padflow(['flow', '--json', '--quiet', ...flags], { cwd });
  const ran = ({ summary }) => summary.sources.map(({ source }) => source);
  t.deepEqual(ran(await flow('--source=own/one', '--source=own/two')), ['one', 'two']);
  t.like((await flow('--source=own/two', '--input=february.csv')).summary, { added: 0, changed: 1, unchanged: 1 });
  const nightly = await flow('--source=all', '--prune');
  t.deepEqual(ran(nightly), ['one']);
  t.regex(nightly.stderr, /two was last read from .*february\.csv/);
});

test('the config file adds sources to all, and the sources setting narrows it', async (t) => {
  const cwd = await project(t);
  const config = path.join(cwd, 'padflow.toml');
  const alerts = [];
  const all = async (text, environment = {}) => {
    fs.writeFileSync(config, text);
    const settings = await loadSettings({ source: 'all', config, data: cwd }, environment, t.fail);
    return (await findSources({ settings, terminal: { alert: (each) => alerts.push(each) } })).map(({ name }) => name);
  };
  const table = '[sources.one]\nfolder = "own/one"\n';
  t.deepEqual(await all(`${table}[sources.gone]`), [...BUILT_IN_SOURCES.map(({ name }) => name), 'one']);
  t.regex(alerts.join(), /^gone is left out: its folder is not found/);
  t.deepEqual(await all('sources = ["doaj", "own/two"]'), ['doaj', 'two']);
  t.deepEqual(await all(`[sources]\nall = ["one", "issnl"]\n${table}`), ['one', 'issnl']);
  t.deepEqual(await all('sources = ["doaj"]', { PADFLOW_SOURCES: 'sherpa, issnl' }), ['sherpa', 'issnl']);
  await t.throwsAsync(all('sources = ["doja"]'), { message: /Did you mean "doaj"/ });
});

test('a command that works on one source refuses several', (t) => {
  t.throws(() => parseArguments('export', COMMANDS.export, ['--source=doaj', '--source=sherpa']), {
    message: 'export takes one --source',
  });
});
