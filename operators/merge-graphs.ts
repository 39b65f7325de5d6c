import { defer, filter, map, reduce, type OperatorFunction } from 'rxjs';
import { PadflowError, UsageError } from '../src/base/errors.js';
import { formatStatement } from '../src/base/rdf/nquads.js';
import type { Statement } from '../src/base/rdf/term.js';
import { describeOrigin } from '../src/base/record.js';
import { plural } from '../src/base/text.js';
import { statementsOf, withStatements, type QuadRecord } from '../src/pad/stages.js';

export interface MergeGraphsOptions {
  /** The most quads that the merged graph may hold. Past it the flow fails. The default is 1,000,000. */
  readonly maxQuads?: number;
}

/**
 * Gathers the graphs of all records into one record, so that a query can join across them. The graph is held in
 * memory, and leaves when the source completes. Its `data` says how many records went into it.
 */
export function mergeGraphs(
  options: MergeGraphsOptions = {},
): OperatorFunction<QuadRecord<unknown>, QuadRecord<{ records: number }>> {
  const { maxQuads = 1_000_000 } = options;
  if (!(maxQuads >= 1)) throw new UsageError('mergeGraphs needs a maxQuads of at least 1');
  return (source) =>
    defer(() => {
      const merged = new Map<string, Statement>();
      return source.pipe(
        map((record) => addRecord(merged, record, maxQuads)),
        reduce((records) => records + 1, 0),
        filter((records) => records > 0),
        map((records) => withStatements({ data: { records }, file: 'mergeGraphs', position: 1 }, [...merged.values()])),
      );
    });
}

function addRecord(merged: Map<string, Statement>, record: QuadRecord<unknown>, maxQuads: number): void {
  if (!('quads' in record))
    throw new UsageError('mergeGraphs takes records with quads: after toQuads, and before batch');
  for (const statement of statementsOf(record)) merged.set(formatStatement(statement), statement);
  if (merged.size <= maxQuads) return;
  throw new PadflowError(
    `${describeOrigin(record)}: the merged graph would hold more than ${plural(maxQuads, 'quad')}. ` +
      'Keep fewer with construct() before mergeGraphs(), raise maxQuads, or join the records in a triplestore.',
  );
}
