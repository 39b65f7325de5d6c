import { blankNode, statement, type Statement, type Term } from '../../rdf/term.js';
import { term } from '../../rdf/vocabulary.js';
import { checkedIri } from './values.js';

const FIRST = term('rdf:first');
const REST = term('rdf:rest');
const NIL = term('rdf:nil');

/** A term, or nothing where JSON-LD drops one. The statements that would hold it are dropped with it. */
export type Slot = Term | undefined;

// Shared by all records, so that their quads can be put together without their blank nodes merging.
let blankNodes = 0;

/** The statements of one record, as either engine finds them. */
export class Output {
  readonly statements: Statement[] = [];
  #labelled?: Map<string, Term>;

  add(subject: Slot, predicate: Slot, object: Slot, graph: Slot): void {
    if (subject === undefined || predicate === undefined || object === undefined || graph === undefined) return;
    this.statements.push(statement(subject, predicate, object, graph));
  }

  newNode(): Term {
    return blankNode(`j${blankNodes++}`);
  }

  /** The node with an expanded id. A record's own labels are replaced, as they may hold any character. */
  node(id: string | null): Slot {
    if (id === null) return undefined;
    if (!id.startsWith('_:')) return checkedIri(id);
    let node = (this.#labelled ??= new Map()).get(id) as Slot;
    if (node === undefined) this.#labelled.set(id, (node = this.newNode()));
    return node;
  }

  /** Adds an RDF list as the value of a property. */
  addList(subject: Slot, predicate: Slot, items: readonly Slot[], graph: Slot): void {
    if (subject !== undefined && predicate !== undefined) this.add(subject, predicate, this.list(items, graph), graph);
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
