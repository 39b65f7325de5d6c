import { isIri, isLiteral, statement, type Statement } from '../../../rdf/term.js';
import type { Quad, Slot } from '../algebra.js';
import { newBlankNode } from '../blank-nodes.js';
import type { Bindings, Row } from './bindings.js';

interface Slots {
  readonly subject: Slot;
  readonly predicate: Slot;
  readonly object: Slot;
  readonly graph: Slot;
}

/** The triples of CONSTRUCT, INSERT or DELETE, filled in with one solution after another. */
export class Template {
  readonly #row: Row;
  readonly #fresh: readonly Slot[];
  /** Those with no variable, which the first solution makes once and for all. */
  readonly #constant: Statement[] = [];
  readonly #varying: Slots[] = [];
  #output: Statement[] = [];
  #isFirst = true;

  constructor(quads: readonly Quad[], fresh: readonly Slot[], bindings: Bindings) {
    this.#row = bindings.row;
    this.#fresh = fresh;
    for (const { subject, predicate, object, graph } of quads) {
      const slots = {
        subject: bindings.slotOf(subject),
        predicate: bindings.slotOf(predicate),
        object: bindings.slotOf(object),
        graph: bindings.slotOf(graph),
      };
      const made = instantiate(slots, this.#row);
      if (made) this.#constant.push(made);
      else this.#varying.push(slots);
    }
  }

  start(output: Statement[]): void {
    this.#output = output;
    this.#isFirst = true;
  }

  fill(): void {
    const row = this.#row;
    const output = this.#output;
    if (this.#isFirst) for (const made of this.#constant) output.push(made);
    this.#isFirst = false;
    for (const slot of this.#fresh) row[slot] = newBlankNode();
    for (const slots of this.#varying) {
      const made = instantiate(slots, row);
      if (made) output.push(made);
    }
  }
}

/** A triple with an unbound variable, or with a term where RDF allows none of its kind, is left out. */
function instantiate(slots: Slots, row: Row): Statement | undefined {
  const object = row[slots.object];
  const subject = row[slots.subject];
  if (object === undefined || subject === undefined) return undefined;
  const predicate = row[slots.predicate];
  const graph = row[slots.graph];
  if (predicate === undefined || graph === undefined) return undefined;
  if (isLiteral(subject) || !isIri(predicate) || (graph !== '' && isLiteral(graph))) return undefined;
  return statement(subject, predicate, object, graph);
}
