import { messageOf, RecordError } from '../../errors.js';
import type { EngineOptions, PreparedQuery } from '../engine.js';
import { prepareGeneral } from './general.js';
import { parseQuery, type ParseOptions } from './parse.js';

export type QueryOptions = EngineOptions & ParseOptions;

/** Makes a CONSTRUCT query or an update ready for many records. A faulty one is a `MappingError`. */
export function prepareQuery(source: string, options: QueryOptions): PreparedQuery {
  const { file } = options;
  const text = source.replace(/^\uFEFF/, '');
  const syntax = parseQuery(text, options);
  const kind = syntax.type === 'update' ? 'update' : 'construct';
  const run = prepareGeneral(text, kind, options);
  return {
    file,
    kind,
    run(graph, output) {
      try {
        run(graph, output);
      } catch (error) {
        throw new RecordError(`${file}: ${messageOf(error)}`, { cause: error });
      }
    },
  };
}
