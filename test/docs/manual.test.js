import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { ROOT } from '../helpers/files.js';
import { runPage } from '../helpers/pages.js';

const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const PAGES = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

for (const page of ['docs/library.md', 'docs/graph.md', 'docs/commands.md', 'docs/check.md']) {
  test(`the examples in ${page} run, and print what it shows`, async (t) => {
    t.true((await runPage(t, page)) >= 3);
  });
}

test('the command in docs/mappings.md runs', async (t) => {
  t.is(await runPage(t, 'docs/mappings.md'), 1);
});

test('the example in docs/history.md runs, and prints what it shows', async (t) => {
  t.is(await runPage(t, 'docs/history.md'), 1);
});

test('the reference names every function of the library and of the graph tools', async (t) => {
  for (const [entry, pages] of [
    ['padflow', ['docs/library.md', 'docs/query.md']],
    ['padflow/graph', ['docs/graph.md']],
  ]) {
    const text = pages.map(read).join('');
    t.deepEqual(
      Object.keys(await import(entry)).filter((name) => !new RegExp(`\`${name}\\b`).test(text)),
      [],
    );
  }
});

test('every link leads to a file and a heading that exist', (t) => {
  const prose = (page) => read(page).replace(/^```.*?^```/gms, '');
  const anchorsOf = (page) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  t.deepEqual(broken, []);
});

test('the README lists every page of the manual', (t) => {
  t.deepEqual(
    PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`)),
    [],
  );
});
