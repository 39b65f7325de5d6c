const CC0 = 'https://creativecommons.org/publicdomain/zero/1.0/';

const CC_URL =
  /^(?:https?:\/\/)?(?:www\.)?creativecommons\.org\/licen[sc]es\/([a-z-]+)(?:\/(\d(?:\.\d)?))?(?:[/?#]|$)/i;
const CC0_URL = /^(?:https?:\/\/)?(?:www\.)?creativecommons\.org\/publicdomain\/zero(?:\/|$)/i;
const CC_NAME =
  /^cc[ _-]*(by(?:[ _-]+(?:nc|nd|sa))*)(?:[ _-]+v?(\d(?:\.\d)?))?(?: (?:international|unported|generic))?$/i;
const CC0_NAME = /^cc[ _-]*(?:0|zero)(?:[ _-]+\d(?:\.\d)?)?(?: universal)?$/i;

const KINDS = new Set(['by', 'by-sa', 'by-nd', 'by-nc', 'by-nc-sa', 'by-nc-nd']);

interface CreativeCommons {
  readonly kind: string;
  readonly version: string | undefined;
}

function parse(text: string): CreativeCommons | undefined {
  if (CC0_URL.test(text) || CC0_NAME.test(text)) return { kind: 'zero', version: undefined };
  const [, terms, version] = CC_URL.exec(text) ?? CC_NAME.exec(text) ?? [];
  const kind = terms
    ?.toLowerCase()
    .split(/[ _-]+/)
    .sort()
    .join('-');
  if (!kind || !KINDS.has(kind)) return undefined;
  return { kind, version: version?.length === 1 ? `${version}.0` : version };
}

/**
 * The IRI of a Creative Commons licence, from its name (`cc_by_nc 3.0`, `CC BY-NC`) or any URL of it.
 * A name with no version takes that of a page about the same licence, and else 4.0.
 */
export function creativeCommonsIri(nameOrUrl: string, pages: readonly string[] = []): string | undefined {
  const license = parse(nameOrUrl);
  if (!license) return undefined;
  if (license.kind === 'zero') return CC0;
  const version = license.version ?? pages.map(parse).find((page) => page?.kind === license.kind)?.version ?? '4.0';
  return `https://creativecommons.org/licenses/${license.kind}/${version}/`;
}
