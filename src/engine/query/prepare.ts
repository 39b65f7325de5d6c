import { messageOf, RecordError } from '../../base/errors.js';
import type { EngineOptions, PreparedQuery } from '../engine.js';
import { Unsupported } from '../unsupported.js';
import type { Program } from './algebra.js';
import { compileQuery } from './compile.js';
import { prepareGeneral } from './general.js';
import { parseQuery, type ParseOptions } from './parse.js';
import { precompiled } from './precompiled.js';
import { translate } from './translate.js';

export interface QueryOptions extends EngineOptions, ParseOptions {
  /** The `program` of this same query, as it was prepared in another thread. */
  readonly program?: Program;
}

/** Makes a CONSTRUCT query or an update ready for many records. A faulty one is a `MappingError`. */
export function prepareQuery(source: string, options: QueryOptions): PreparedQuery {
  const { file, engine } = options;
  const program = options.program ?? (engine === 'general' ? undefined : precompiled(source, options));
  const { run, ...rest } = program ? compiled(program) : onEitherEngine(source.replace(/^\uFEFF/, ''), options);
  return {
    ...rest,
    file,
    run(graph, output) {
      try {
        run(graph, output);
      } catch (error) {
        throw new RecordError(`${file}: ${messageOf(error)}`, { cause: error });
      }
    },
  };
}

type Runner = Omit<PreparedQuery, 'file'>;

function compiled(program: Program): Runner {
  return { kind: program.kind, program, run: compileQuery(program) };
}

function onEitherEngine(text: string, options: QueryOptions): Runner {
  const syntax = parseQuery(text, options);
  let fallback: string | undefined;
  try {
    if (options.engine !== 'general') return compiled(translate(syntax));
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    fallback = error.message;
  }
  return {
    kind: syntax.type === 'update' ? 'update' : 'construct',
    fallback,
    run: prepareGeneral(text, syntax, options),
  };
}
