import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { tableOf } from '#src/journal/table';
import { ROOT } from '../helpers/files.js';
import { runPage } from '../helpers/pages.js';

const PAGE = 'docs/unify.md';

test(`the examples in ${PAGE} run, and print what it shows`, async (t) => {
  t.true((await runPage(t, PAGE)) >= 5);
});

test(`${PAGE} describes every column of the table`, (t) => {
  const page = fs.readFileSync(path.join(ROOT, PAGE), 'utf8');
  const [header] = tableOf([]);
  const names = header.trim().split(',');
  const general = (name) => name.replace(/submitted|accepted|published/, 'V').replace(/(?<!archive_V)_source$/, '');
  t.deepEqual(
    names.filter((name) => !page.includes(`\`${general(name)}\``)),
    [],
  );
});
