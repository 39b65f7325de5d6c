import { isIri, isLiteral, statement, type Statement, type Term } from '../../../base/rdf/term.js';
import type { Operand, Quad, Slot } from '../algebra.js';
import { newBlankNode } from '../blank-nodes.js';
import type { Bindings, Solution } from './bindings.js';

interface Triple {
  readonly subject: Slot;
  readonly predicate: Slot;
  readonly object: Slot;
  readonly graph: Slot;
  /** Whether a variable might put a term where RDF allows none of its kind. Constants are checked beforehand. */
  readonly checksSubject: boolean;
  readonly checksRest: boolean;
  /** The statement that this triple gave last. Solutions that differ only in other variables would repeat it. */
  latest: Statement | undefined;
}

const isNode = (term: Term): boolean => term === '' || !isLiteral(term);
const isVariable = (operand: Operand): operand is Slot => typeof operand === 'number';

/** The triples of CONSTRUCT, INSERT or DELETE, filled in with one solution after another. */
export class Template {
  readonly #row: Solution;
  readonly #fresh: readonly Slot[];
  /** The triples with no variable. They are added once, with the first solution. */
  readonly #constant: Statement[] = [];
  readonly #varying: Triple[] = [];
  #output: Statement[] = [];
  #isFirst = true;

  constructor(quads: readonly Quad[], fresh: readonly Slot[], bindings: Bindings) {
    this.#row = bindings.row;
    this.#fresh = fresh;
    for (const { subject, predicate, object, graph } of quads) {
      if (!isVariable(subject) && !isNode(subject)) continue;
      const triple: Triple = {
        subject: bindings.slotOf(subject),
        predicate: bindings.slotOf(predicate),
        object: bindings.slotOf(object),
        graph: bindings.slotOf(graph),
        checksSubject: isVariable(subject),
        checksRest: isVariable(predicate) || isVariable(graph),
        latest: undefined,
      };
      const made = instantiate(triple, this.#row);
      if (made) this.#constant.push(made);
      else this.#varying.push(triple);
    }
  }

  start(output: Statement[]): void {
    this.#output = output;
    this.#isFirst = true;
  }

  fill(): void {
    const row = this.#row;
    const output = this.#output;
    if (this.#isFirst) {
      this.#isFirst = false;
      for (const made of this.#constant) output.push(made);
      for (const triple of this.#varying) triple.latest = undefined;
    }
    for (const slot of this.#fresh) row[slot] = newBlankNode();
    for (const triple of this.#varying) {
      const made = instantiate(triple, row);
      if (made !== undefined) output.push((triple.latest = made));
    }
  }
}

/** Nothing, if a variable is unbound, if the triple would be ill-formed, or if it has just been made. */
function instantiate(triple: Triple, row: Solution): Statement | undefined {
  const object = row[triple.object];
  if (object === undefined) return undefined;
  const subject = row[triple.subject];
  const predicate = row[triple.predicate];
  const graph = row[triple.graph];
  if (subject === undefined || predicate === undefined || graph === undefined) return undefined;
  const { latest } = triple;
  if (
    latest?.subject === subject &&
    latest.object === object &&
    latest.predicate === predicate &&
    latest.graph === graph
  )
    return undefined;
  if (triple.checksSubject && isLiteral(subject)) return undefined;
  if (triple.checksRest && !(isIri(predicate) && isNode(graph))) return undefined;
  return statement(subject, predicate, object, graph);
}
