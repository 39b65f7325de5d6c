import {
  asList,
  InputError,
  isJsonObject,
  jsonReader,
  type JsonObject,
  type Reader,
} from '../../src/ingest/source/kit.js';
import { readCsv } from './csv.js';
import { API_V1, shapeJournal } from './shape.js';

/** DOAJ's articles have a `bibjson` too, which names their journal. */
function isJournal(record: JsonObject): boolean {
  const [bibjson] = asList(record.bibjson);
  return isJsonObject(bibjson) && !('journal' in bibjson);
}

function looksLikeApiV1(head: string): boolean {
  return /"(?:editorial_review|author_copyright)"\s*:/.test(head) && !/"[ep]issn"\s*:/.test(head);
}

const json = jsonReader({ what: 'DOAJ journals', envelopes: ['results'], recognises: isJournal, shape: shapeJournal });

export const reader: Reader = {
  read(file, context) {
    if (file.kind !== 'json') return readCsv(file, context);
    if (looksLikeApiV1(file.head)) throw new InputError({ file: file.name }, `these records are from ${API_V1}`);
    return json.read(file, context);
  },
  shape: (record) => json.shape(record),
};
