import type { OperatorFunction } from 'rxjs';
import { recordStep } from '../src/flow/record-step.js';
import type { Json } from '../src/json.js';
import { withStatements, type ContextualRecord, type QuadRecord } from '../src/source/stages.js';

/** Reads each record as JSON-LD under its context, which gives the record a graph of its own. */
export function toQuads<Data = Json>(): OperatorFunction<ContextualRecord<Data>, QuadRecord<Data>> {
  return recordStep('toQuads', (record: ContextualRecord<Data>) => {
    const statements = record.context.prepared.toStatements(record.data as Json);
    return statements instanceof Promise
      ? statements.then((ready) => withStatements(record, ready))
      : withStatements(record, statements);
  });
}
