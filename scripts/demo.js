// `npm start`: runs the built-in sources on the fixtures, unifies them, shows one journal, and checks one article.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../bin/padflow.js', import.meta.url));
const JOURNAL = 'Journal of Imaginary Limnology';
const ARTICLE = ['2999-0033', '--date=2026-08-31', '--funder=plan-s'];

// With real downloads or a real archive in data/, those would be used instead of the fixtures.
const hasRealData = fs.existsSync('data') && fs.readdirSync('data').some((name) => !['demo', 'rejects'].includes(name));
const data = hasRealData ? fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-')) : 'data';

function padflow(...args) {
  console.error(`\n$ padflow ${args.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  return spawnSync(process.execPath, [BIN, ...args, `--data=${data}`], { stdio: 'inherit' }).status ?? 1;
}

process.exitCode = padflow('flow', '--source=all') || padflow('show', JOURNAL) || padflow('check', ...ARTICLE);
if (hasRealData) fs.rmSync(data, { recursive: true });
