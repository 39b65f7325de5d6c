import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const SAMPLES = path.join(ROOT, '../shared/samples');

export const fixture = (...parts) => path.join(ROOT, 'fixtures', ...parts);
export const sample = (...parts) => path.join(SAMPLES, ...parts);

/** Declares a test on the real records, which are not part of the repository. */
export function sampleTest(title, ...rest) {
  if (fs.existsSync(SAMPLES)) test(title, ...rest);
  else test.skip(`${title} (needs the real records in ../shared/samples)`, ...rest);
}

/** A folder that is removed when the test ends, holding `files` (relative path to content). */
export function scratch(t, files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-')));
  t.teardown(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}
