import type * as Sparql from 'sparqljs';
import { DEFAULT_GRAPH, type Term } from '../../base/rdf/term.js';
import type { Operand, Operation, Program, Quad, Slot } from './algebra.js';
import type { Syntax } from './parse.js';
import { storedForm } from './stored-form.js';
import { constantOf, PatternTranslator } from './translate-patterns.js';
import { Unsupported } from '../unsupported.js';

/** The parts of a CONSTRUCT that the compiler leaves alone, by the parser's names for them. */
const CLAUSES = {
  from: 'FROM',
  group: 'GROUP BY',
  having: 'HAVING',
  order: 'ORDER BY',
  limit: 'LIMIT',
  offset: 'OFFSET',
  values: 'VALUES after the WHERE clause',
};

/** Turns the parser's syntax tree into algebra, or throws `Unsupported`. */
export function translate(syntax: Syntax): Program {
  const { base } = syntax;
  return syntax.type === 'update'
    ? { kind: 'update', base, operations: syntax.updates.map(translateUpdate) }
    : { kind: 'construct', base, operations: [translateConstruct(syntax)] };
}

function translateConstruct(query: Sparql.ConstructQuery): Operation {
  for (const [key, clause] of Object.entries(CLAUSES)) if (key in query) throw new Unsupported(clause);
  return operationOf(query.where ?? [], [], [{ type: 'bgp', triples: query.template ?? [] }], (term) => term);
}

function translateUpdate(update: Sparql.UpdateOperation): Operation {
  if (!('updateType' in update)) throw new Unsupported(update.type.toUpperCase());
  switch (update.updateType) {
    case 'insert':
      return operationOf([], [], checkedData(update.insert), storedForm);
    case 'delete':
      return operationOf([], checkedData(update.delete), [], storedForm);
    case 'deletewhere':
      return operationOf(update.delete.map(asPattern), update.delete, [], storedForm);
    case 'insertdelete':
      if (update.using || update.graph) throw new Unsupported(update.using ? 'USING' : 'WITH');
      return operationOf(update.where, update.delete, update.insert, storedForm);
  }
}

function checkedData(blocks: Sparql.Quads[]): Sparql.Quads[] {
  const subjects: Sparql.Term[] = blocks.flatMap(({ triples }) => triples.map(({ subject }) => subject));
  if (subjects.some(({ termType }) => termType === 'Literal')) throw new Unsupported('a literal as subject');
  return blocks;
}

function asPattern(quads: Sparql.Quads): Sparql.Pattern {
  if (quads.type === 'bgp') return quads;
  return { type: 'graph', name: quads.name, patterns: [{ type: 'bgp', triples: quads.triples }] };
}

/** `spell` gives the form in which a constant of the templates comes out. */
function operationOf(
  patterns: Sparql.Pattern[],
  deleted: Sparql.Quads[],
  inserted: Sparql.Quads[],
  spell: (term: Term) => Term,
): Operation {
  const translator = new PatternTranslator();
  const where = translator.group(patterns, DEFAULT_GRAPH);
  const fresh = new Set<Slot>();

  const operand = (term: Sparql.Term): Operand => {
    if (term.termType === 'Variable') return translator.slot(`?${term.value}`);
    if (term.termType !== 'BlankNode') return spell(constantOf(term));
    const slot = translator.slot(`new ${term.value}`);
    fresh.add(slot);
    return slot;
  };
  const template = (blocks: Sparql.Quads[]): Quad[] =>
    blocks.flatMap((block) =>
      block.triples.map(({ subject, predicate, object }) => ({
        type: 'quad',
        subject: operand(subject),
        predicate: operand(predicate as Sparql.Term),
        object: operand(object),
        graph: block.type === 'graph' ? operand(block.name) : DEFAULT_GRAPH,
      })),
    );

  const deletions = template(deleted);
  if (fresh.size > 0) throw new Unsupported('a blank node in DELETE');
  return { where, delete: deletions, insert: template(inserted), fresh: [...fresh], slotCount: translator.slotCount };
}
