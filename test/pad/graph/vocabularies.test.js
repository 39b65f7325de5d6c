import test from 'ava';
import { PREFIXES } from '#src/base/rdf/vocabulary';
import * as graph from '#src/pad/graph/index';
import { sparql } from '#src/sparql/template';

test('each prefix of the model has a vocabulary', (t) => {
  for (const [prefix, base] of Object.entries(PREFIXES)) {
    t.like(graph[prefix].name, { termType: 'NamedNode', value: `${base}name` });
  }
});

test('their terms work in the graph tools and in a query', async (t) => {
  const ex = graph.namespace('https://example.org/');
  const quads = await graph.parse('<https://example.org/pond-letters> <https://schema.org/name> "Pond Letters" .');
  t.is(graph.value(quads, ex('pond-letters'), graph.schema.name).value, 'Pond Letters');
  t.is(
    String(sparql`ASK { ?s a ${graph.scpo.Platform} }`).replace(/ +/g, ' '),
    'ASK { ?s a <http://purl.org/job/scpo/Platform> }',
  );
});
