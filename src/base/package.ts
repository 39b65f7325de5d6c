import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of a file that ships with padflow, such as `queries/doaj`. */
export function packagePath(relative: string): string {
  // This module runs from dist/src/base.
  return fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}

/** Tells apart two builds of one version, as in a checkout that is being worked on. */
export function buildDigest(): string {
  const file = packagePath('dist/build.txt');
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}
