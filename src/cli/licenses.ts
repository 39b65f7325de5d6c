import { BUILT_IN_SOURCES } from '../../sources/index.js';
import type { Archive } from '../storage/archive/archive.js';
import { creativeCommonsIri } from '../pad/licenses.js';
import { openDataName } from '../pad/view/license.js';

/** A source's title and the licence of its data, where it has just one. */
export function aboutSource(name: string, archive?: Archive): { title: string; license?: string } {
  const { title = name, license } =
    BUILT_IN_SOURCES.find((each) => each.name === name) ?? archive?.sources.get(name) ?? {};
  return { title, license: license && licenseName(license) };
}

/** `CC BY-NC 4.0` for a Creative Commons licence, `ODbL 1.0`, and any other as it is. */
function licenseName(license: string): string {
  const [, kind, version] = /([\w-]+)\/([\d.]+)\/$/.exec(creativeCommonsIri(license) ?? '') ?? [];
  if (!kind) return openDataName(license) ?? license;
  return kind === 'zero' ? 'CC0' : `CC ${kind.toUpperCase()} ${version}`;
}

/** The warning that data of this source needs before it is passed on, if any. */
export function reuseWarning(name: string, archive: Archive): string | undefined {
  const { title, license = '' } = aboutSource(name, archive);
  const limits = [
    license.includes('-NC') && 'no commercial use',
    license.includes('-ND') && 'no sharing of converted data without permission',
    /-SA|^ODbL/.test(license) && 'sharing only under the same licence',
  ].filter(Boolean);
  if (limits.length === 0) return undefined;
  return `this holds data of ${title} (${name}), whose licence ${license} restricts reuse: ${limits.join(', and ')}`;
}
