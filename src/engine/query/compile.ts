import type { Statement } from '../../base/rdf/term.js';
import type { PreparedQuery } from '../engine.js';
import type { Operation, Program } from './algebra.js';
import { Bindings } from './evaluate/bindings.js';
import { indexGraph } from './evaluate/graph-index.js';
import { compilePlan } from './evaluate/steps.js';
import { Template } from './evaluate/template.js';
import { planWhere } from './plan.js';

/** Finds all solutions in the graph that was indexed last, and appends what the templates make of them. */
type Solver = (inserted: Statement[], deleted: Statement[]) => void;

/** Compiles a query to closures, or throws `Unsupported`. */
export function compileQuery({ kind, base, operations }: Program): PreparedQuery['run'] {
  const solvers = operations.map((operation) => compileOperation(operation, base));
  if (kind === 'construct') {
    const solve = solvers[0]!;
    return (graph, output) => {
      indexGraph(graph);
      solve(output, output);
    };
  }
  return (graph) => {
    for (const solve of solvers) {
      const inserted: Statement[] = [];
      const deleted: Statement[] = [];
      indexGraph(graph);
      solve(inserted, deleted);
      graph.delete(deleted);
      graph.add(inserted);
    }
  };
}

function compileOperation(operation: Operation, base: string | undefined): Solver {
  const bindings = new Bindings(operation.slotCount, base);
  const insertions = new Template(operation.insert, operation.fresh, bindings);
  const deletions = operation.delete.length > 0 ? new Template(operation.delete, [], bindings) : undefined;
  const search = compilePlan(planWhere(operation.where), bindings, () => {
    insertions.fill();
    deletions?.fill();
    return false;
  });
  return (inserted, deleted) => {
    insertions.start(inserted);
    deletions?.start(deleted);
    try {
      search();
    } catch (error) {
      bindings.clear();
      throw error;
    }
  };
}
