import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { ROOT, scratch } from '../../helpers/files.js';

/**
 * Declares a test that runs one of the W3C's suites. `casesIn(folder)` gives `[name, check]` pairs, where `check`
 * throws on a failure. Exactly the cases in `known` (a reason to its names) must fail, and `count` must be run.
 */
export function suiteTest(title, { archive, casesIn, known, count }) {
  const file = path.join(ROOT, '../shared/w3c', archive);
  if (!fs.existsSync(file)) return test.skip(`${title} (needs ../shared/w3c/${archive})`, () => {});
  test(title, async (t) => {
    const folder = scratch(t);
    execFileSync('tar', ['-xzf', file, '-C', folder]);
    const cases = casesIn(folder);
    const failures = new Map();
    for (const [name, check] of cases) {
      try {
        await check();
      } catch (error) {
        failures.set(name, error.message.slice(0, 200));
      }
    }
    const listed = Object.values(known).flat();
    t.log(`${cases.length - failures.size} of ${cases.length} pass`);
    t.deepEqual(
      {
        unexpectedFailures: [...failures].filter(([name]) => !listed.includes(name)).map((each) => each.join(': ')),
        listedButPassing: listed.filter((name) => !failures.has(name)),
        count: cases.length,
      },
      { unexpectedFailures: [], listedButPassing: [], count },
    );
  });
}
