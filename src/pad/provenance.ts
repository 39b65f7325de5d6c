import { RecordError } from '../base/errors.js';
import { isValidIri } from '../base/rdf/iri.js';
import { iri, isBlankNode, literal, valueOf, type Statement, type Term } from '../base/rdf/term.js';
import { RDF_TYPE, term } from '../base/rdf/vocabulary.js';
import { isLater } from './dates.js';
import { creativeCommonsIri } from './licenses.js';
import { cleanText } from './literals.js';
import { memo } from './memo.js';
import { sortUnique } from './nodes.js';
import { inPad, THIS, THIS_ASSERTION } from './placeholder.js';
import { dateTerm, normalizeValue, withScheme } from './values.js';

const CREATOR = term('dcterms:creator');
const LICENSE = term('dcterms:license');
const CREATED = term('dcterms:created');

/** Who claims a source's records and under which licence, where the mapping does not say for each record. */
export interface Attribution {
  readonly creator?: string;
  readonly license?: string;
}

export interface Provenance {
  readonly nquads: string;
  readonly quadCount: number;
  readonly date: string | undefined;
}

/** Makes the provenance graph from what the mapping said of `sub:assertion`, and the source's defaults. */
export function buildProvenance(
  stated: readonly Statement[],
  id: string,
  defaults: Attribution,
  warnings: Set<string>,
): Provenance {
  const lines: string[] = [];
  const creators: string[] = [];
  const licenses: string[] = [];
  const dates: string[] = [];
  for (const { subject, predicate, object } of stated) {
    if (isBlankNode(subject) || isBlankNode(object)) throw new RecordError('the provenance may hold no blank node');
    const texts = predicate === CREATED ? dates : predicate === CREATOR ? creators : predicate === LICENSE && licenses;
    if (texts && subject === THIS_ASSERTION) {
      const text = cleanText(valueOf(object));
      if (text) texts.push(text);
    } else {
      for (const line of normalizeValue(predicate, object, id).lines) lines.push(`${subject} ${line}`);
    }
  }

  if (creators.length === 0) creators.push(defaults.creator || unnamed('creator'));
  for (const creator of creators) lines.push(creatorLine(creator));
  if (licenses.length === 0) licenses.push(defaults.license || unnamed('license'));
  for (const license of licenses) lines.push(...licenseLines(license));
  const created = latestDate(dates, warnings);
  if (created) lines.push(`${THIS_ASSERTION} ${CREATED} ${created}`);

  const ending = ` <${THIS}/provenance> .\n`;
  const nquads = inPad(sortUnique(lines).join(ending) + ending, id);
  return { nquads, quadCount: lines.length, date: created && valueOf(created) };
}

function unnamed(what: keyof Attribution): never {
  throw new RecordError(`neither the source nor the record names the ${what} of the data`);
}

const creatorLine = memo((text) => {
  const creator = withScheme(text);
  if (!isValidIri(creator)) throw new RecordError(`the creator must be a URL, not ${JSON.stringify(text)}`);
  return `${THIS_ASSERTION} ${CREATOR} ${iri(creator)}`;
});

const licenseLines = memo((text) => {
  const address = creativeCommonsIri(text) ?? withScheme(text);
  if (isValidIri(address)) return [`${THIS_ASSERTION} ${LICENSE} ${iri(address)}`];
  const document = `<${THIS}/license>`;
  return [
    `${THIS_ASSERTION} ${LICENSE} ${document}`,
    `${document} ${RDF_TYPE} ${term('dcterms:LicenseDocument')}`,
    `${document} ${term('schema:name')} ${literal(text)}`,
  ];
});

function latestDate(texts: string[], warnings: Set<string>): Term | undefined {
  let latest: Term | undefined;
  for (const text of texts.sort()) {
    const date = dateTerm(text);
    if (date && (!latest || isLater(valueOf(date), valueOf(latest)))) latest = date;
    else if (!date) warnings.add(`${JSON.stringify(text)} is not a date, so it is left out`);
  }
  return latest;
}
