import { messageOf, RecordError } from '../../errors.js';
import type { EngineOptions, PreparedQuery } from '../engine.js';
import { compileQuery } from './compile.js';
import { prepareGeneral } from './general.js';
import { parseQuery, type ParseOptions, type Syntax } from './parse.js';
import { Unsupported } from '../unsupported.js';

export type QueryOptions = EngineOptions & ParseOptions;

/** Makes a CONSTRUCT query or an update ready for many records. A faulty one is a `MappingError`. */
export function prepareQuery(source: string, options: QueryOptions): PreparedQuery {
  const { file } = options;
  const text = source.replace(/^\uFEFF/, '');
  const syntax = parseQuery(text, options);
  const kind = syntax.type === 'update' ? 'update' : 'construct';
  const { compiled, fallback } = options.engine === 'general' ? {} : tryToCompile(syntax);
  const run = compiled ?? prepareGeneral(text, syntax, options);
  return {
    file,
    kind,
    fallback,
    run(graph, output) {
      try {
        run(graph, output);
      } catch (error) {
        throw new RecordError(`${file}: ${messageOf(error)}`, { cause: error });
      }
    },
  };
}

function tryToCompile(syntax: Syntax): { compiled?: PreparedQuery['run']; fallback?: string } {
  try {
    return { compiled: compileQuery(syntax) };
  } catch (error) {
    if (error instanceof Unsupported) return { fallback: error.message };
    throw error;
  }
}
