import test from 'ava';
import { parse } from 'csv-parse/sync';
import { allows, charges, issn, issns, journalOf, named, publishes, record, withLibrary } from '../helpers/journals.js';
import { journalTable, tableOf } from '../helpers/tables.js';

const rowsOf = (lines) => parse([...lines].join(''), { bom: true, columns: true });
const rowOf = (...pads) => rowsOf(tableOf([journalOf(pads)]))[0];

const PROHIBITED = 'scpo:hasDefaultPolicy [ a scpo:PublicationElsewhereProhibitedPolicy ]';
const accepted = (...terms) => allows('scpo:appliesToVersion pso:accepted-for-publication', ...terms);
const after = (embargo) => `fabio:hasEmbargoDuration "${embargo}"`;
const at = (place) => `scpo:publicationLocation "${place}"`;
const provided = (condition) => `scpo:publicationCondition "${condition}"`;

test('a row has each fact with its source, and one whole route for each version', (t) => {
  const row = rowOf(
    record('doaj', 1, [named('Acta, "Ficta"'), issns(1), publishes('scpo:isOpenAccess true', charges(900, 'EUR'))]),
    record('openalex', 1, [issns(1), publishes('scpo:isOpenAccess false', charges(900, 'EUR'), charges(990, 'USD'))]),
    record('sherpa', 1, [
      accepted(after('P0D'), at('any_repository'), provided('Only for funder: X'), 'dcterms:license "CC BY"'),
      accepted(after('P0D'), at('authors_homepage')),
      accepted(after('P12M'), at('institutional_repository'), at('named_repository'), provided('Named repository: R')),
      allows('scpo:appliesToVersion pso:published', 'scpo:hasOpenAccessFee true'),
      PROHIBITED,
    ]),
  );
  t.like(row, {
    name: 'Acta, "Ficta"',
    issns: issn(1),
    open_access: 'yes | no',
    open_access_source: 'DOAJ | OpenAlex',
    apc: '900 EUR | 990 USD',
    apc_source: 'DOAJ, OpenAlex | OpenAlex',
    archive_submitted: 'no',
    archive_submitted_source: 'Sherpa',
    archive_accepted: 'yes',
    archive_accepted_embargo_months: '12',
    archive_accepted_locations: 'institutional repository | R',
    archive_accepted_license: '',
    archive_accepted_conditions: 'Not stated whether there is a fee',
    archive_accepted_source: 'Sherpa',
    archive_published: 'for a fee',
    disagreements: 'open access',
  });
});

test('a route that is not open to all never reads as a plain yes, nor silence as a no', (t) => {
  const verdict = (...says) => rowOf(record('sherpa', 1, says)).archive_accepted;
  t.is(verdict(accepted(provided('Only for subject: Physics'))), 'for some authors');
  t.is(verdict(accepted(provided('Prerequisite: when required by law'))), 'for some authors');
  t.is(verdict(accepted(provided('Prerequisite: when research article'))), 'for research articles');
  t.is(verdict(allows(at('any_website')), PROHIBITED), 'unclear');
  t.is(verdict(allows('scpo:appliesToVersion pso:submitted')), '');
  t.is(
    verdict(
      'scpo:hasPolicy [ a scpo:PublicationElsewherePolicy ; scpo:appliesToVersion pso:accepted-for-publication ]',
    ),
    '',
  );
  t.is(rowOf(record('sherpa', 1, accepted(after('P14D')))).archive_accepted_embargo_months, '1');
});

test('a price column holds one number, while apc keeps every claim', (t) => {
  const prices = (doaj, openalex) =>
    rowOf(record('doaj', 1, publishes(doaj)), record('openalex', 1, publishes(openalex)));
  t.like(prices(charges(2477, 'USD'), charges(2382, 'USD')), { apc: '2477 USD | 2382 USD', apc_usd: '2477' });
  t.like(prices(charges(9.5, 'EUR'), charges(11, 'USD')), { apc_eur: '9.5', apc_usd: '11', apc_gbp: '' });
  t.like(prices(charges(0), charges(0)), { has_charge: 'no', apc_eur: '0', apc_usd: '0' });
});

test('no cell becomes a formula, whatever separates the cells, and markup stays as it is', (t) => {
  for (const start of ['=', '+', '-', '@', '＝', '\u0001=']) {
    const { name, url } = rowOf(record('a', 1, [named(`${start}SUM(A1)`), `schema:url "${start.at(-1)}x"`]));
    t.deepEqual([name, url], [`'${start.at(-1)}SUM(A1)`, `'${start.at(-1)}x`]);
  }
  t.is(rowOf(record('a', 1, named('a;=1+1\r\n=2'))).name, "a;'=1+1 =2");
  t.like(rowOf(record('a', 1, [named('<b>x</b>'), 'schema:url "javascript:alert(1)"'])), {
    name: '<b>x</b>',
    url: 'javascript:alert(1)',
  });
});

test(
  'journals come in the order of the names that they go by',
  withLibrary(async (t, { archive, put, unify }) => {
    const names = ['acta', 'Acta Ficta', 'Études', 'Zoo'];
    put(...names.map((name, key) => record('doaj', key, [named(name), issns(key + 1)])));
    put(...[1, 2, 3].map((key) => record('own', key, [issns(4), 'schema:alternateName "AAA"'])));
    await unify();
    t.deepEqual(
      rowsOf(journalTable(archive)).map(({ name }) => name),
      names,
    );
  }),
);
