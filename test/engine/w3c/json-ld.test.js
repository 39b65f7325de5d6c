import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Parser } from 'n3';
import { PadflowError } from '#src/base/errors';
import { fromRdfQuad } from '#src/base/rdf/rdfjs';
import { prepareContext } from '#src/engine/context/prepare';
import { comparable } from '../query/support.js';
import { JSON_LD_FAILURES } from './known-failures.js';
import { suiteTest } from './suite.js';

/** Options of a JSON-LD processor that padflow does not offer. */
const OTHER_OPTIONS = ['processingMode', 'produceGeneralizedRdf', 'rdfDirection', 'expandContext'];

const applies = ({ option = {} }) =>
  option.specVersion !== 'json-ld-1.0' && !OTHER_OPTIONS.some((name) => option[name] && option[name] !== 'json-ld-1.1');

function casesIn(folder) {
  const read = (name) => fs.readFileSync(`${folder}/tests/${name}`, 'utf8');
  const { baseIri, sequence } = JSON.parse(read('toRdf-manifest.jsonld'));

  async function check({ input, expect, expectErrorCode, option }) {
    const document = JSON.parse(read(input));
    const base = { '@base': option?.base ?? baseIri + input };
    // A document with a context of its own is left to the general engine, so the context is also given apart.
    const { '@context': context = [], ...record } = document;
    const ways = [[base, document, 'general']];
    if (!Array.isArray(document) && ![context].flat().includes(null))
      ways.push([[base, context].flat(), record, 'auto']);
    for (const [given, data, engine] of ways) {
      const run = async () => prepareContext(given, { file: input, engine }).toStatements(data);
      if (expectErrorCode) await assert.rejects(run, PadflowError, `accepted on ${engine}`);
      else if (!expect) await run();
      else
        assert.deepEqual(
          comparable(await run()),
          comparable(new Parser().parse(read(expect)).map(fromRdfQuad)),
          `wrong on ${engine}`,
        );
    }
  }

  // Remote contexts are refused here, so a test that loads one would fail, or pass for the wrong reason.
  const isLocal = ({ input }) =>
    fs.existsSync(`${folder}/tests/${input}`) && !/"@(?:context|import)"\s*:\s*(?:\[\s*)?"/.test(read(input));
  return sequence
    .filter(applies)
    .filter(isLocal)
    .map((entry) => [entry['@id'].slice(1), () => check(entry)]);
}

suiteTest('the JSON-LD 1.1 toRdf suite, on both engines', {
  archive: 'json-ld.tar.gz',
  casesIn,
  known: JSON_LD_FAILURES,
  count: 426,
});
