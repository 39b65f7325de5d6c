import { isBlankNode, isLiteral, literal, typedLiteral, valueOf, type Term } from '../base/rdf/term.js';
import { expand, RDF_TYPE, term } from '../base/rdf/vocabulary.js';
import { parseDate, parseDuration } from './dates.js';
import { IDENTIFIER, identifierTerm, SCHEME_OF_PROPERTY, type Scheme } from './identifiers.js';
import { mendIssn, parseIssnField } from './issn.js';
import { canonicalLiteral, cleanText, parseBoolean, parseDecimal } from './literals.js';
import { memo } from './memo.js';
import { inPad, THIS } from './placeholder.js';

/** What a property and its value become in a PAD: their one form, and all that they entail. */
interface SettledValue {
  readonly claims: readonly (readonly [predicate: Term, object: Term])[];
  readonly warning?: string;
}

type Rule = (predicate: Term, object: Term) => SettledValue;

const NOTHING: SettledValue = { claims: [] };

/** A rule that works on a value's text, whatever kind of term held it. */
function onText(settle: (predicate: Term, text: string) => SettledValue): Rule {
  return (predicate, object) => {
    const text = isBlankNode(object) ? '' : cleanText(valueOf(object));
    return text === '' ? NOTHING : settle(predicate, text);
  };
}

function oneForm(expected: string, form: (text: string) => Term | undefined): Rule {
  return onText((predicate, text) => {
    const object = form(text);
    if (object) return { claims: [[predicate, object]] };
    return { claims: [], warning: `${JSON.stringify(text)} is not ${expected}, so it is left out` };
  });
}

function identifierRule(scheme: Scheme): Rule {
  const isIssn = scheme.name === 'issn';
  return onText((predicate, text) => {
    const value = (isIssn && parseIssnField(text)) || scheme.parse(text);
    if (!value) {
      return {
        claims: [[term('schema:identifier'), literal((isIssn && mendIssn(text)) || text)]],
        warning: `${JSON.stringify(text)} is not a valid ${isIssn ? 'ISSN' : `${scheme.name} identifier`}, so it matches nothing`,
      };
    }
    const object = identifierTerm(scheme, value);
    return { claims: Array.from([predicate, IDENTIFIER], (property) => [property, object]) };
  });
}

/** A web address with its scheme. Text that is no address stays as it is. */
export function withScheme(url: string): string {
  if (url.startsWith('//')) return `https:${url}`;
  return /^[\p{L}\d-]+(?:\.[\p{L}\d-]+)+(?::\d+)?(?:[/?#]|$)/u.test(url) ? `https://${url}` : url;
}

export function dateTerm(text: string): Term | undefined {
  const date = parseDate(text);
  return date && typedLiteral(date, expand(date.includes('T') ? 'xsd:dateTime' : 'xsd:date'));
}

function priceTerm(text: string): Term | undefined {
  // JSON-LD writes a fraction as a double, such as 1.5E3.
  const price = parseDecimal(/^[\d.]+e[+-]?\d+$/i.test(text) ? String(Number(text)) : text);
  if (!price || price.startsWith('-')) return undefined;
  return typedLiteral(price, expand(price.includes('.') ? 'xsd:decimal' : 'xsd:integer'));
}

function booleanTerm(text: string): Term | undefined {
  const value = parseBoolean(text.replace(/^yes$/i, 'true').replace(/^no$/i, 'false'));
  return value && typedLiteral(value, expand('xsd:boolean'));
}

function durationTerm(text: string): Term | undefined {
  const duration = parseDuration(text);
  return duration && typedLiteral(duration, expand('xsd:duration'));
}

function countryTerm(text: string): Term | undefined {
  return /^[a-z]{2}$/i.test(text) ? literal(text.toUpperCase().replace('UK', 'GB')) : undefined;
}

const POLICY = term('scpo:Policy');
const ELSEWHERE_POLICY = term('scpo:PublicationElsewherePolicy');

const SUPERCLASSES = new Map<Term, readonly Term[]>([
  [term('scpo:PublicationPolicy'), [POLICY]],
  [term('scpo:EvaluationPolicy'), [POLICY]],
  [ELSEWHERE_POLICY, [POLICY]],
  [term('scpo:PublicationElsewhereAllowedPolicy'), [ELSEWHERE_POLICY, POLICY]],
  [term('scpo:PublicationElsewhereProhibitedPolicy'), [ELSEWHERE_POLICY, POLICY]],
  [term('scpo:PublicationElsewhereMandatoryPolicy'), [ELSEWHERE_POLICY, POLICY]],
]);

/** Properties whose every statement also holds of a wider one. */
export const SUPERPROPERTIES: ReadonlyMap<Term, Term> = new Map([
  [term('scpo:workPubliclyAccessible'), term('scpo:publiclyAccessible')],
  [term('scpo:identityPubliclyAccessible'), term('scpo:publiclyAccessible')],
]);

/** Names are text even where the record had a number, as for a journal called 1616. */
const asName: Rule = (predicate, object) =>
  asGiven(predicate, isLiteral(object) && !/"@[^"]+$/.test(object) ? literal(valueOf(object)) : object);

const asGiven: Rule = (predicate, given) => {
  const object = isLiteral(given) ? canonicalLiteral(given) : given;
  if (object === undefined) return NOTHING;
  const wider = SUPERPROPERTIES.get(predicate);
  return { claims: Array.from(wider ? [predicate, wider] : [predicate], (property) => [property, object]) };
};

const RULES = new Map<Term, Rule>([
  ...[...SCHEME_OF_PROPERTY].map(([property, scheme]): [Term, Rule] => [property, identifierRule(scheme)]),
  [
    RDF_TYPE,
    (_, type) => ({ claims: Array.from([type, ...(SUPERCLASSES.get(type) ?? [])], (each) => [RDF_TYPE, each]) }),
  ],
  [term('schema:name'), asName],
  [term('schema:alternateName'), asName],
  [term('scpo:hasKeyword'), asName],
  [term('schema:url'), oneForm('a URL', (text) => literal(withScheme(text)))],
  [term('schema:addressCountry'), oneForm('a two-letter country code', countryTerm)],
  [term('schema:price'), oneForm('a price', priceTerm)],
  [term('schema:priceCurrency'), oneForm('a currency', (text) => literal(text.toUpperCase()))],
  [term('scpo:isOpenAccess'), oneForm('true or false', booleanTerm)],
  [term('scpo:hasOpenAccessFee'), oneForm('true or false', booleanTerm)],
  [term('fabio:hasEmbargoDuration'), oneForm('a duration', durationTerm)],
]);

/** A settled value with its claims written out as `predicate object`. */
export interface WrittenValue extends SettledValue {
  readonly lines: readonly string[];
  readonly isIdentifier: boolean;
}

function linesOf(claims: SettledValue['claims']): string[] {
  const lines: string[] = [];
  for (const claim of claims) lines.push(claim.join(' '));
  return lines;
}

type Settler = (object: Term, padId: string) => WrittenValue;

const settlerFor = memo((predicate: Term): Settler => {
  const rule = RULES.get(predicate) ?? asGiven;
  const isIdentifier = predicate === IDENTIFIER || SCHEME_OF_PROPERTY.has(predicate);
  const settle: Settler = (object, padId) => {
    const { claims, warning } = rule(predicate, inPad(object, padId));
    return { claims, warning, isIdentifier, lines: linesOf(claims) };
  };
  // No two records have the same identifier or the same id, so remembering those would only cost.
  if (isIdentifier) return settle;
  const recurring = memo((object) => !object.includes(THIS) && settle(object, ''));
  return (object, padId) => recurring(object) || settle(object, padId);
});

/** Gives a value its one form. Licences, which may be whole nodes, are settled in `claims.ts`. */
export function settleValue(predicate: Term, object: Term, padId: string): WrittenValue {
  return settlerFor(predicate)(object, padId);
}
