import type { OperatorFunction } from 'rxjs';
import { recordStep } from '../src/flow/record-step.js';
import type { Json } from '../src/base/json.js';
import { isBlankNode, statement, type Statement, type Term } from '../src/base/rdf/term.js';
import { withStatements, type ContextualRecord, type QuadRecord } from '../src/pad/stages.js';

let recordsSeen = 0;

/** Reads each record as JSON-LD under its context, which gives the record a graph of its own. */
export function toQuads<Data = Json>(): OperatorFunction<ContextualRecord<Data>, QuadRecord<Data>> {
  return recordStep('toQuads', (record: ContextualRecord<Data>, reporter) => {
    const finish = (statements: Statement[]): QuadRecord<Data> => withStatements(record, withOwnLabels(statements));
    const statements = record.context.prepared.toStatements(record.data as Json, (text) => reporter.notice(text));
    return statements instanceof Promise ? statements.then(finish) : finish(statements);
  });
}

/** The engines label every record's blank nodes alike, which would fuse them when records meet in a file or store. */
function withOwnLabels(statements: Statement[]): Statement[] {
  const prefix = `_:r${++recordsSeen}_`;
  const own = (term: Term): Term => (isBlankNode(term) ? prefix + term.slice(2) : term);
  return statements.map(({ subject, predicate, object, graph }) =>
    statement(own(subject), predicate, own(object), own(graph)),
  );
}
