import type * as RDF from '@rdfjs/types';
import type { PreparedContext } from '../engine/engine.js';
import type { Json } from '../base/json.js';
import { fromRdfQuad, toRdfQuad } from '../base/rdf/rdfjs.js';
import type { Statement } from '../base/rdf/term.js';
import type { SourceRecord } from '../base/record.js';

/** A JSON-LD context that `contextualize` has made ready. */
export interface RecordContext {
  /** Its name in messages. */
  readonly file: string;
  /** @internal */
  readonly prepared: PreparedContext;
}

/** A record with the context that says what its keys mean. */
export interface ContextualRecord<Data = Json> extends SourceRecord<Data> {
  readonly context: RecordContext;
}

/** A record with its own graph. */
export interface QuadRecord<Data = Json> extends SourceRecord<Data> {
  readonly quads: readonly RDF.Quad[];
}

const statementsBehind = new WeakMap<object, readonly Statement[]>();

/** @internal A record whose RDF/JS quads are made only if someone asks for them. */
export function withStatements<Data>(record: SourceRecord<Data>, statements: readonly Statement[]): QuadRecord<Data> {
  const { data, file, position, line } = record;
  let quads: readonly RDF.Quad[] | undefined;
  const result: QuadRecord<Data> = {
    data,
    file,
    position,
    line,
    get quads() {
      return (quads ??= Object.freeze(statements.map(toRdfQuad)));
    },
  };
  statementsBehind.set(result, statements);
  return result;
}

/** @internal */
export function statementsOf(record: Pick<QuadRecord, 'quads'>): readonly Statement[] {
  return statementsBehind.get(record) ?? record.quads.map(fromRdfQuad);
}
