import { createRequire } from 'node:module';
import { MappingError, messageOf, PadflowError, RecordError } from '../../base/errors.js';
import { isJsonObject, type Json } from '../../base/json.js';
import type { Statement } from '../../base/rdf/term.js';
import { Adapter } from './adapter.js';
import { expandedToStatements } from './expanded.js';

interface JsonLd {
  expand(input: Json, options: object): Promise<Json[]>;
}

interface JsonLdError extends Error {
  readonly details?: { readonly code?: string; readonly term?: string; readonly cause?: unknown };
}

/** Reads records with jsonld.js, which is loaded for the first of them. */
export function generalEngine(
  context: Json,
  file: string,
  allowRemote: boolean,
): (record: Json) => Promise<Statement[]> {
  const adapter = new Adapter(allowRemote);
  const documentLoader = async (url: string): Promise<object> => ({
    documentUrl: url,
    document: { '@context': await adapter.remote(url) },
  });

  const start = async (): Promise<(document: Json) => Promise<Json[]>> => {
    const jsonld = createRequire(import.meta.url)('jsonld') as JsonLd;
    try {
      const options = { base: null, documentLoader, expandContext: { '@context': await adapter.context(context) } };
      await jsonld.expand([], options);
      return (document) => jsonld.expand(document, options);
    } catch (cause) {
      throw new MappingError({ file }, reasonOf(cause), { cause });
    }
  };

  let started: ReturnType<typeof start> | undefined;
  return async (record) => {
    const expand = await (started ??= start());
    try {
      // In a list, a lone @graph is not unwrapped: whether it is alone shows only when the nests are merged.
      return expandedToStatements(await expand([await adapter.record(record)]), isJsonObject(record));
    } catch (cause) {
      throw cause instanceof RecordError ? cause : new RecordError(reasonOf(cause), { cause });
    }
  };
}

function reasonOf(error: unknown): string {
  if (error instanceof RangeError) return 'it is nested too deeply';
  const { term, cause } = (error as JsonLdError).details ?? {};
  if (cause instanceof PadflowError) return cause.message;
  const reason = messageOf(error).replace(/^Invalid JSON-LD syntax; /, 'not valid JSON-LD: ');
  return term === undefined ? reason : `term ${JSON.stringify(term)}: ${reason}`;
}
