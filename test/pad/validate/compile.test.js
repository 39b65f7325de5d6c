import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import { Parser } from 'n3';
import { fromSource, intoArray, run, toPads } from 'padflow';
import { BUILT_IN_SOURCES } from '#sources/index';
import { packagePath } from '#src/base/package';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';
import { statementsOfItem } from '#src/pad/items';
import { compileShapes } from '#src/pad/validate/compile';
import { modelShapes } from '#src/pad/validate/model';
import { fixture } from '../../helpers/files.js';

const parse = (text) => new Parser({ baseIRI: 'urn:test:' }).parse(text).map(fromRdfQuad);
const conforms = compileShapes(parse(fs.readFileSync(packagePath('queries/shapes.ttl'), 'utf8')));

const pads = [];
for (const source of BUILT_IN_SOURCES)
  await run(fromSource(source, fixture(source.name)).pipe(toPads(source)), intoArray(pads), { onNotice() {} });
const graphs = pads.map(statementsOfItem);

test("the compiled shapes pass every fixture's PAD without the library", (t) => {
  t.true(graphs.length > 40);
  t.deepEqual(
    pads.filter((_, index) => !conforms(graphs[index])),
    [],
  );
});

test('they agree with the library on PADs in which a statement is removed, changed or added', async (t) => {
  const shapes = modelShapes();
  const all = graphs.flat();
  const verdicts = { true: 0, false: 0 };
  const index = fc.noBias(fc.nat());
  const agree = async (graph, at, other, edit) => {
    const statements = [...graphs[graph % graphs.length]];
    const [old, { object }] = [statements[(at %= statements.length)], all[other % all.length]];
    if (edit === 'remove') statements.splice(at, 1);
    else statements.splice(at, edit === 'change' ? 1 : 0, { ...old, object });
    const { fault, warnings } = await shapes.explain(statements);
    const isValid = !fault && warnings.length === 0;
    verdicts[isValid]++;
    return conforms(statements) === isValid;
  };
  const edits = fc.constantFrom('remove', 'change', 'add');
  const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
  await fc.assert(fc.asyncProperty(index, index, index, edits, agree), { seed: 20, numRuns });
  t.true(verdicts.true > 5 && verdicts.false > 5);
});

test('what is not compiled is left to the library', (t) => {
  const PREFIXES =
    '@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .';
  const passes = (shape, data = '') =>
    compileShapes(parse(`${PREFIXES} <s> sh:targetClass <C> ; ${shape} .`))(parse(`${PREFIXES} <a> a <C> . ${data}`));
  t.true(passes('sh:pattern "a"'));
  t.false(passes('sh:pattern "a" ; sh:closed true'));
  t.false(passes('sh:node <s>'));
  t.false(passes('sh:path [ sh:zeroOrMorePath <p> ] ; sh:maxCount 9'));
  t.false(passes('sh:pattern "a"', '<D> rdfs:subClassOf <C> .'));
  t.false(passes('sh:path <p> ; sh:not [ sh:minInclusive 0 ]', '<a> <p> 1e3 .'));
});
