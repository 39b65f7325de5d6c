import type { JsonObject } from '../../../base/json.js';
import { PREFIXES } from '../../../base/rdf/vocabulary.js';
import type { Descriptor } from '../descriptor.js';
import type { Field } from './fields.js';
import type { Naming } from './naming.js';
import type { Recognised } from './recognise.js';

/** A record's own graph never leaves the flow, so its properties need no real address. */
const FIELD_NAMESPACE = 'https://example.org/field/';

const VARIABLES = { 'prism:issn': '?issn', 'prism:eIssn': '?eIssn', 'fabio:hasIssnL': '?issnL' };

function tomlText(text: string): string {
  const whole = text.toWellFormed();
  return /^[^'\p{Cc}]*"[^'\p{Cc}]*$/u.test(whole) ? `'${whole}'` : JSON.stringify(whole).replaceAll('\x7f', '\\u007f');
}

function setting(comment: string, name: string, value: string | readonly string[] | undefined): string[] {
  const texts = [value ?? []].flat().map(tomlText);
  if (texts.length === 0) return [];
  return [`# ${comment}\n${name} = ${texts.length === 1 ? texts[0] : `[${texts.join(', ')}]`}\n`];
}

export function descriptorText({ name, title, key, input, selector, issns, role, rename = {} }: Descriptor): string {
  const renames = Object.entries(rename).map(([from, to]) => `${tomlText(from)} = ${tomlText(to)}\n`);
  return [
    ...setting(
      "The source's name, shown beside its facts. PAD ids derive from it, so keep it once it is in use.",
      'name',
      name,
    ),
    ...setting('Its full name, for messages.', 'title', title),
    ...setting("Who makes the claims. Put your organisation's URL here.", 'creator', `urn:padflow:source:${name}`),
    ...setting('The licence of the data: a URL, or a name such as "CC0" or "CC BY 4.0".', 'license', 'Not stated'),
    ...setting('Its records tell more about the journals of other sources, but make none and join none.', 'role', role),
    ...setting('What flow reads when it is given no --input, counted from this folder.', 'input', input),
    ...setting('Where the records are in a JSON document.', 'selector', selector),
    ...setting('The field that tells records apart, or several that do so together.', 'key', key),
    ...setting('Fields with ISSNs: several in one cell are split, and lost leading zeros restored.', 'issns', issns),
    ...(renames.length > 0
      ? [`# Keys that JSON-LD would take for a keyword or an IRI.\n[rename]\n${renames.join('')}`]
      : []),
  ].join('\n');
}

/** Every key path gets a property of its own: a nested key is defined in the context scoped to its parent. */
export function contextText(root: Field, naming: Naming): string {
  const termsOf = ({ children }: Field): JsonObject =>
    Object.fromEntries(
      [...children].map(([key, field]) => {
        const property = naming.property(field);
        return [naming.term(key), field.children.size > 0 ? { '@id': property, '@context': termsOf(field) } : property];
      }),
    );
  const context = { '@version': 1.1, [naming.prefix]: FIELD_NAMESPACE, ...termsOf(root) };
  return `${JSON.stringify({ '@context': context }, undefined, 2)}\n`;
}

export function queryText({ title, issns }: Recognised, naming: Naming): string {
  const mapped = [
    ...(title ? [{ field: title, property: 'schema:name', variable: '?name', isMixed: false }] : []),
    ...issns.map((issn) => ({ ...issn, variable: VARIABLES[issn.property] })),
  ];
  const claims = [
    ...new Set(['a scpo:Platform', ...mapped.map(({ property, variable }) => `${property} ${variable}`)]),
  ];
  const prefixes = (['fabio', 'prism', 'schema', 'scpo'] as const).filter((prefix) =>
    claims.join().includes(`${prefix}:`),
  );
  const patterns = mapped.map(({ field, variable, isMixed }) => {
    const filter = isMixed ? ` FILTER REGEX(STR(${variable}), "^[0-9]{4}-[0-9]{3}[0-9Xx]$")` : '';
    return `{ ?record ${naming.property(field)} ${variable}${filter} }`;
  });
  return [
    "# The journal's name and ISSNs. The properties of the record are listed in context.jsonld.",
    '# For another topic, such as charges, add another file beside this one.',
    `PREFIX ${naming.prefix}: <${FIELD_NAMESPACE}>`,
    ...prefixes.map((prefix) => `PREFIX ${prefix}: <${PREFIXES[prefix]}>`),
    '',
    'CONSTRUCT {',
    `  sub:platform ${claims.join(' ;\n    ')} .`,
    '}',
    'WHERE {',
    `  ${patterns.join('\n  UNION ')}`,
    '}',
    '',
  ].join('\n');
}
