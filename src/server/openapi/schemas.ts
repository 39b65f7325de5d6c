// The shapes of the JSON answers. `Journal` and its parts follow src/journal/model.ts and src/pad/view/types.ts.
import { TOPICS } from '../../journal/search/profile.js';
import type { Schema } from './types.js';

export const text: Schema = { type: 'string' };
const flag: Schema = { type: 'boolean' };
const count: Schema = { type: 'integer', minimum: 0 };

export const named = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const oneOf = (...values: readonly string[]): Schema => ({ type: 'string', enum: values });
const noted = (schema: Schema, description: string): Schema => ({ ...schema, description });

/** An object. A key that ends in `?` may be absent. */
export function shape(fields: Readonly<Record<string, Schema>>): Schema {
  return {
    type: 'object',
    properties: Object.fromEntries(Object.entries(fields).map(([key, schema]) => [key.replace(/\?$/, ''), schema])),
    required: Object.keys(fields).filter((key) => !key.endsWith('?')),
  };
}

const texts = listOf(text);
const facts = (value: Schema): Schema =>
  listOf(shape({ value, sources: noted(texts, 'The label of each record that says it.') }));
const verdict = oneOf('yes', 'no', 'disputed', 'unknown');
const anonymity = oneOf('none', 'single', 'double', 'triple');
const next = noted(text, 'The path of the next page, if there is one.');

const policy = (kind: string): Record<string, Schema> => ({
  kind: oneOf(kind),
  iri: text,
  'description?': text,
  notes: texts,
  urls: texts,
});

const terms = {
  versions: texts,
  'embargo?': noted(text, 'An xsd:duration such as P12M. P0D says that there is none.'),
  'hasOpenAccessFee?': noted(flag, 'Whether this route costs a fee on top of any that every author pays.'),
  licenses: listOf(named('License')),
  copyrightOwners: texts,
  conditions: texts,
};

export const SCHEMAS: Readonly<Record<string, Schema>> = {
  Failure: shape({ error: text }),
  Results: shape({
    total: count,
    items: listOf(named('Summary')),
    page: count,
    limit: count,
    'next?': next,
    isApproximate: noted(flag, 'No name holds the words as they were typed, so these journals have similar ones.'),
    facets: {
      description: 'For each filter, how many journals each value would give if it alone were chosen there.',
      type: 'object',
      additionalProperties: listOf(shape({ value: text, count })),
    },
  }),
  Candidates: shape({ error: text, total: count, items: listOf(named('Summary')) }),
  Summary: shape({
    id: text,
    uuid: text,
    name: text,
    issns: texts,
    publishers: texts,
    openAccess: verdict,
    hasCharge: verdict,
    licenses: texts,
    anonymity: listOf(anonymity),
    archivableVersions: noted(texts, 'The versions for which there is a self-archiving route, on whatever terms.'),
    sources: texts,
    disagreements: texts,
    isSuspect: flag,
  }),
  Journal: shape({
    id: noted(text, 'The id of its unified PAD.'),
    name: text,
    names: facts(text),
    alternateNames: facts(text),
    identifiers: facts(shape({ scheme: text, value: text, isElectronic: flag, isLinking: flag, isIgnored: flag })),
    urls: facts(text),
    types: facts(text),
    keywords: facts(text),
    publishers: facts(named('Organisation')),
    societies: facts(named('Organisation')),
    openAccess: facts(flag),
    hasCharge: facts(flag),
    licenses: facts(named('License')),
    publishing: facts(named('PublicationPolicy')),
    archiving: facts(named('ArchivingPolicy')),
    review: facts(named('EvaluationPolicy')),
    otherPolicies: facts(shape(policy('other'))),
    sources: listOf(named('Record')),
    disagreements: listOf(
      shape({ topic: oneOf('open-access', 'charge', 'price', 'license'), 'currency?': text, claims: facts(texts) }),
    ),
    suspicions: listOf(named('Suspicion')),
    links: noted(facts(named('Identifier')), 'The identifiers that join its records.'),
    overrides: listOf(shape({ action: oneOf('merge', 'ignore'), a: text, 'b?': text, 'note?': text, 'line?': count })),
  }),
  Identifier: shape({ scheme: text, value: text }),
  Organisation: shape({ 'name?': text, 'url?': text, 'country?': text }),
  License: shape({ name: text, 'url?': text }),
  PublicationPolicy: shape({
    ...policy('publication'),
    ...terms,
    'isOpenAccess?': flag,
    charges: listOf(
      shape({
        'price?': noted({ type: 'number' }, '0 says that there is no charge.'),
        'currency?': text,
        'url?': text,
      }),
    ),
  }),
  ArchivingPolicy: shape({
    ...policy('archiving'),
    ...terms,
    'permission?': oneOf('allowed', 'prohibited', 'mandatory'),
    isDefault: noted(flag, 'Whether it holds wherever no other policy does.'),
    locations: texts,
  }),
  EvaluationPolicy: shape({
    ...policy('evaluation'),
    'anonymity?': anonymity,
    reviewerInteractsWith: texts,
    disclosures: listOf(shape({ of: text, isPublic: { enum: [true, false, 'opt-in'] }, optInBy: texts })),
    'commenting?': oneOf('open', 'on-invitation', 'closed'),
  }),
  Record: shape({
    label: text,
    source: text,
    pad: text,
    'name?': text,
    'url?': text,
    'creator?': text,
    'license?': named('License'),
    'date?': text,
  }),
  Suspicion: shape({
    kind: oneOf('issn-l', 'records'),
    between: texts,
    splits: listOf(shape({ identifier: named('Identifier'), 'source?': text, override: text })),
  }),
  Overview: shape({
    journals: count,
    pads: count,
    disagreements: count,
    suspects: count,
    isOutOfDate: flag,
    sources: listOf(
      shape({
        source: text,
        journals: count,
        alone: count,
        topics: shape(Object.fromEntries(TOPICS.map((topic) => [topic, count]))),
      }),
    ),
    overlaps: listOf(shape({ sources: texts, journals: count })),
  }),
  Pads: shape({
    total: count,
    items: listOf(
      shape({ id: text, uuid: text, url: text, source: text, 'date?': text, identifiers: texts, quads: count }),
    ),
    'next?': next,
  }),
};
