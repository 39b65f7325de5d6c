import type { OperatorFunction } from 'rxjs';
import { fallbackNotice } from '../src/engine/engine.js';
import { prepareQueries, type SparqlOptions } from '../src/pad/record-queries.js';
import { RecordGraph } from '../src/engine/record-graph.js';
import { recordStep } from '../src/flow/record-step.js';
import type { Json } from '../src/base/json.js';
import type { QueryInput } from '../src/pad/mapping.js';
import { statementsOf, withStatements, type QuadRecord } from '../src/pad/stages.js';

/**
 * Runs SPARQL updates, one after another, on each record's own graph.
 * An update that is not valid throws a `MappingError` at once.
 */
export function update<Data = Json>(
  sparql: QueryInput | readonly QueryInput[],
  options: SparqlOptions = {},
): OperatorFunction<QuadRecord<Data>, QuadRecord<Data>> {
  const queries = prepareQueries('update', sparql, options);
  return recordStep(
    'update',
    (record: QuadRecord<Data>) => {
      const graph = new RecordGraph(statementsOf(record));
      for (const query of queries) query.run(graph, []);
      return withStatements(record, graph.statements());
    },
    queries.map(fallbackNotice),
  );
}
