import { countryName } from '../base/countries.js';

const CC0 = 'https://creativecommons.org/publicdomain/zero/1.0/';

const CC_URL =
  /^(?:https?:\/\/)?(?:www\.)?creativecommons\.org\/licen[sc]es\/([a-z-]+)(?:\/(\d(?:\.\d)?)(?:\/([a-z]{2,3}|scotland))?)?(?:[/?#]|$)/i;
const CC0_URL = /^(?:https?:\/\/)?(?:www\.)?creativecommons\.org\/publicdomain\/zero(?:\/|$)/i;
const CC_NAME =
  /^cc[ _-]*(by(?:[ _-]+(?:nc|nd|sa))*)(?:[ _-]+v?(\d(?:\.\d)?)(?: \(?([a-z &]+?)\)?)??)?(?: (?:international|unported|generic))?$/i;
const CC0_NAME = /^cc[ _-]*(?:0|zero)(?:[ _-]+\d(?:\.\d)?)?(?: universal)?$/i;

const KINDS = new Set(['by', 'by-sa', 'by-nd', 'by-nc', 'by-nc-sa', 'by-nc-nd']);

const VERSIONS = new Set(['1.0', '2.0', '2.1', '2.5', '3.0', '4.0']);

/** Before 4.0, the licences were ported to the law of these places. Most go by their country's code. */
const PORTS = `
  am ar at au az be bg br ca ch cl cn co cr cz de dk ec ee eg es fi fr ge gr gt hk hr hu ie igo il in it jp kr lu mk mt
  mx my nl no nz pe ph pl pr pt ro rs scotland se sg si th tw ug uk us ve vn za`
  .trim()
  .split(/\s+/);
const PORT_NAMES: Record<string, string> = { igo: 'IGO', scotland: 'Scotland', uk: 'England & Wales', hk: 'Hong Kong' };

export function portName(code: string): string {
  if (!/^[a-z]{2}$/.test(code) || code in PORT_NAMES) return PORT_NAMES[code] ?? code;
  return countryName(code.toUpperCase());
}

function portCode(place: string): string | undefined {
  const wanted = place.toLowerCase();
  return PORTS.includes(wanted) ? wanted : PORTS.find((code) => portName(code).toLowerCase() === wanted);
}

interface CreativeCommons {
  readonly kind: string;
  readonly version?: string;
  readonly port?: string;
  /** A version that was given, but does not exist. */
  readonly wrongVersion?: string;
}

function parse(text: string): CreativeCommons | undefined {
  if (CC0_URL.test(text) || CC0_NAME.test(text)) return { kind: 'zero' };
  const [, terms, number, place] = CC_URL.exec(text) ?? CC_NAME.exec(text) ?? [];
  const kind = terms
    ?.toLowerCase()
    .split(/[ _-]+/)
    .sort()
    .join('-');
  if (!kind || !KINDS.has(kind)) return undefined;
  const port = place && portCode(place);
  // Other words after a name may change its terms, so it is not taken for the plain licence.
  if (place && !port && CC_NAME.test(text)) return undefined;
  const version = number?.length === 1 ? `${number}.0` : number;
  if (version && !VERSIONS.has(version)) return { kind, wrongVersion: version };
  return { kind, version, port: version === '4.0' ? undefined : port };
}

export function licenseWarning(nameOrUrl: string): string | undefined {
  const version = parse(nameOrUrl)?.wrongVersion;
  return version && `Creative Commons has no version ${version}, so ${JSON.stringify(nameOrUrl)} counts as naming none`;
}

/**
 * The IRI of a Creative Commons licence, from its name (`cc_by_nc 3.0`, `CC BY-NC`) or any URL of it.
 * A name with no version takes that of a page about the same licence, and else 4.0.
 */
export function creativeCommonsIri(nameOrUrl: string, pages: readonly string[] = []): string | undefined {
  const license = parse(nameOrUrl);
  if (!license) return undefined;
  if (license.kind === 'zero') return CC0;
  const page = license.version ? undefined : pages.map(parse).find((each) => each?.kind === license.kind);
  const { version = '4.0', port } = page ?? license;
  return `https://creativecommons.org/licenses/${license.kind}/${version}/${port ? `${port}/` : ''}`;
}
