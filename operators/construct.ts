import type { OperatorFunction } from 'rxjs';
import { fallbackNotice } from '../src/engine/engine.js';
import { prepareQueries, type SparqlOptions } from '../src/pad/record-queries.js';
import { RecordGraph } from '../src/engine/record-graph.js';
import { recordStep } from '../src/flow/record-step.js';
import type { Json } from '../src/base/json.js';
import type { QueryInput } from '../src/pad/mapping.js';
import type { Statement } from '../src/base/rdf/term.js';
import { statementsOf, withStatements, type QuadRecord } from '../src/pad/stages.js';

/**
 * Replaces each record's graph with all that some CONSTRUCT queries make of it, which may be nothing.
 * A query that is not valid throws a `MappingError` at once.
 */
export function construct<Data = Json>(
  sparql: QueryInput | readonly QueryInput[],
  options: SparqlOptions = {},
): OperatorFunction<QuadRecord<Data>, QuadRecord<Data>> {
  const queries = prepareQueries('construct', sparql, options);
  return recordStep(
    'construct',
    (record: QuadRecord<Data>) => {
      const graph = new RecordGraph(statementsOf(record));
      const made: Statement[] = [];
      for (const query of queries) query.run(graph, made);
      return withStatements(record, new RecordGraph(made).statements());
    },
    queries.map(fallbackNotice),
  );
}
