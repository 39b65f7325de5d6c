import { blankNode, statement, type Statement, type Term } from '../../base/rdf/term.js';
import { term } from '../../base/rdf/vocabulary.js';
import { interned } from '../interned.js';
import { checkedIri } from './values.js';

const FIRST = term('rdf:first');
const REST = term('rdf:rest');
const NIL = term('rdf:nil');

/** A term, or nothing where JSON-LD drops one. The statements that would hold it are dropped with it. */
export type Slot = Term | undefined;

/** Blank node labels, shared by all records so that each string is made only once. */
const LABELS = Array.from({ length: 1024 }, (_, count) => interned(blankNode(`j${count}`)));

/** The statements of one record, as either engine finds them. Its blank nodes differ only from each other. */
export class Output {
  readonly statements: Statement[] = [];
  #nodes = 0;
  #labelled?: Map<string, Term>;

  add(subject: Slot, predicate: Slot, object: Slot, graph: Slot): void {
    if (subject === undefined || predicate === undefined || object === undefined || graph === undefined) return;
    this.statements.push(statement(subject, predicate, object, graph));
  }

  newNode(): Term {
    const count = this.#nodes++;
    return LABELS[count] ?? blankNode(`j${count}`);
  }

  /** The node with an expanded id. A record's own labels are replaced, as they may hold any character. */
  node(id: string | null): Slot {
    if (id === null) return undefined;
    if (!id.startsWith('_:')) return checkedIri(id);
    let node = (this.#labelled ??= new Map()).get(id) as Slot;
    if (node === undefined) this.#labelled.set(id, (node = this.newNode()));
    return node;
  }

  /** Adds the cells of an RDF list, and returns its head. */
  list(items: readonly Slot[], graph: Slot): Term {
    return items.reduceRight<Term>((rest, item) => {
      const cell = this.newNode();
      this.add(cell, FIRST, item, graph);
      this.add(cell, REST, rest, graph);
      return cell;
    }, NIL);
  }
}
