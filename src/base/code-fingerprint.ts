import { createHash } from 'node:crypto';
import fs from 'node:fs';

const RELATIVE_IMPORT = /^(?:import|export)\b[^'";]*['"](\.\.?\/[^'"]+)['"]/gm;

/** A hash of some built modules, their relative imports and their `data`, to tell when stored results are stale. */
export function codeFingerprint(modules: readonly URL[], data: unknown = null): string {
  const hash = createHash('sha256').update(JSON.stringify(data));
  const found = new Set(modules.map(({ href }) => href));
  for (const href of found) {
    const code = fs.readFileSync(new URL(href), 'utf8');
    hash.update(code);
    for (const [, path] of code.matchAll(RELATIVE_IMPORT)) found.add(new URL(path!, href).href);
  }
  return hash.digest('hex').slice(0, 16);
}
