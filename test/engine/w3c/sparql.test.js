import assert from 'node:assert/strict';
import fs from 'node:fs';
import { DataFactory, Parser, Store } from 'n3';
import { fromRdfQuad, fromRdfTerm } from '#src/base/rdf/rdfjs';
import { statement } from '#src/base/rdf/term';
import { parseTokens } from '#src/engine/query/grammar';
import { prepareQuery } from '#src/engine/query/prepare';
import { storedForm } from '#src/engine/query/stored-form';
import { QueryFault, resolveNames, tokenize, writtenOffset } from '#src/engine/query/tokens';
import { RecordGraph } from '#src/engine/record-graph';
import { parse } from '#src/pad/graph/text';
import { JsonResultsParser } from '#src/sparql/results/json';
import { XmlResultsParser } from '#src/sparql/results/xml';
import { comparable } from '../query/support.js';
import { SPARQL_FAILURES } from './known-failures.js';
import { suiteTest } from './suite.js';

const BASE = 'http://w3c.example/';
/** These test what a mapping has no use for: reasoning, other servers, and the formats of results. */
const LEFT_OUT = /entailment|service|protocol|http-rdf-update|csv-tsv-res/;

const localName = ({ value }) => value.replace(/.*[#/]/, '');
/** The objects of a node's property, which is given by its local name. */
const valuesOf = (store, node, name) =>
  store
    .getQuads(node, null, null)
    .filter(({ predicate }) => localName(predicate) === name)
    .map(({ object }) => object);

function casesIn(folder) {
  const read = (url) => fs.readFileSync(`${folder}/sparql/${url.slice(BASE.length)}`, 'utf8');
  const load = async (url) => [...(await parse(read(url), { base: url }))];
  const manifests = fs
    .readdirSync(`${folder}/sparql`, { recursive: true })
    .filter((name) => /^[^/]+\/[^/]+\/manifest.ttl$/.test(name) && !LEFT_OUT.test(name));

  return manifests.flatMap((manifest) => {
    const store = new Store(new Parser({ baseIRI: BASE + manifest }).parse(read(BASE + manifest)));
    const all = (node, name) => valuesOf(store, node, name);
    const one = (node, name) => all(node, name)[0];

    async function dataset(node, moreGraphs = []) {
      const parts = [
        ...all(node, 'data').map(({ value }) => [value, '']),
        ...all(node, 'graphData').map((graph) => [
          (one(graph, 'graph') ?? graph).value,
          `<${(one(graph, 'label') ?? graph).value}>`,
        ]),
        ...moreGraphs.map((url) => [url, `<${url}>`]),
      ];
      const inGraph = async ([url, graph]) => (await load(url)).map((quad) => ({ ...fromRdfQuad(quad), graph }));
      return (await Promise.all(parts.map(inGraph))).flat();
    }

    async function evaluate(entry) {
      const [action, result] = [one(entry, 'action'), one(entry, 'result')];
      const base = (one(action, 'query') ?? one(action, 'request')).value;
      let text = read(base);
      const graphs = [...text.matchAll(/^\s*FROM\s+(?:NAMED\s+)?<(.*?)>/gim)].map(
        ([, name]) => new URL(name, base).href,
      );
      const data = await dataset(action, [...new Set(graphs)]);
      const form = tokenize(text).find(({ image }) => /^(?:SELECT|ASK|CONSTRUCT)$/i.test(image));
      let expected;
      if (one(action, 'request')) expected = await dataset(result);
      else if (/CONSTRUCT/i.test(form.image)) expected = (await load(result.value)).map(fromRdfQuad);
      else {
        const answer = /\.sr[xj]$/.test(result.value)
          ? readResults(read(result.value))
          : resultSet(new Store(await load(result.value)));
        text = asConstruct(text, writtenOffset(text, form.startOffset), answer.variables);
        expected = answer.rows.flatMap((row, at) =>
          rowStatements(row, /ASK/i.test(form.image) ? '<urn:ask>' : `_:row${at}`),
        );
      }
      for (const engine of ['auto', 'general']) {
        const query = prepareQuery(text, { file: 'query', base, engine });
        const [graph, made] = [new RecordGraph(data), []];
        query.run(graph, made);
        assert.deepEqual(
          normal(query.kind === 'update' ? graph.statements() : made),
          normal(expected),
          `wrong on ${engine}`,
        );
        if (!query.program) break;
      }
    }

    function parseAction(entry) {
      const { value } = one(entry, 'action');
      const tokens = tokenize(read(value));
      resolveNames(tokens, value);
      parseTokens(tokens);
    }

    return Object.values(store.extractLists())
      .flat()
      .flatMap((entry) => {
        const type = localName(one(entry, 'type') ?? entry);
        const name = `${manifest.split('/').slice(0, 2).join('/').slice(6)}/${localName(entry)}`;
        if (/^Positive.*Syntax/.test(type)) return [[name, () => parseAction(entry)]];
        if (/^Negative.*Syntax/.test(type)) return [[name, () => assert.throws(() => parseAction(entry), QueryFault)]];
        return /EvaluationTest$/.test(type) ? [[name, () => evaluate(entry)]] : [];
      });
  });
}

/** Queries see numbers and dates as values, so their spelling is not compared. */
const normal = (statements) => comparable(statements.map((each) => ({ ...each, object: storedForm(each.object) })));

const answerOf = (boolean, variables, rows) =>
  boolean === undefined ? { variables, rows } : { variables: [], rows: boolean ? [{}] : [] };

function readResults(text) {
  const parser = text.trimStart().startsWith('{') ? new JsonResultsParser() : new XmlResultsParser();
  const rows = [...parser.push(text), ...parser.end()];
  return answerOf(parser.boolean, parser.variables, rows);
}

function resultSet(store) {
  const all = (node, name) => valuesOf(store, node, name);
  const bindingOf = (node) => [all(node, 'variable')[0].value, all(node, 'value')[0]];
  const rows = all(null, 'solution').map((solution) => Object.fromEntries(all(solution, 'binding').map(bindingOf)));
  const [boolean] = all(null, 'boolean');
  return answerOf(
    boolean && boolean.value === 'true',
    all(null, 'resultVariable').map(({ value }) => value),
    rows,
  );
}

function rowStatements(row, subject) {
  const cells = Object.entries({ ...row, '': DataFactory.literal('row') });
  return cells.map(([name, term]) => statement(subject, `<urn:column:${name}>`, fromRdfTerm(term)));
}

/** Mappings have no SELECT or ASK, so each row is constructed as a blank node. The order of the rows is lost. */
function asConstruct(text, start, variables) {
  const [prologue, query] = [text.slice(0, start), text.slice(start)];
  if (/^ASK/i.test(query)) return `${prologue} CONSTRUCT { <urn:ask> <urn:column:> "row" } ${query.slice(3)}`;
  const template = `CONSTRUCT { [] <urn:column:> "row" ${variables.map((name) => `; <urn:column:${name}> ?${name}`).join(' ')} }`;
  // A subquery is not compiled, so it is used only where the projection does more than pick variables.
  const plain = /^SELECT\s*(?:\*|(?:[?$]\w+\s*)+)\s*((?:WHERE|FROM|\{).*)/is.exec(query);
  return plain && !/GROUP\s+BY/i.test(query)
    ? `${prologue} ${template} ${plain[1]}`
    : `${prologue} ${template} { ${query}\n}`;
}

suiteTest('the SPARQL 1.0 and 1.1 suites, on both engines', {
  archive: 'sparql.tar.gz',
  casesIn,
  known: SPARQL_FAILURES,
  count: 974,
});
