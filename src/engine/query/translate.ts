import type * as Sparql from '@traqula/rules-sparql-1-1';
import { DEFAULT_GRAPH, type Term } from '../../base/rdf/term.js';
import type { Operand, Operation, Program, Quad, Slot } from './algebra.js';
import type { Syntax } from './parse.js';
import { storedForm } from './stored-form.js';
import { triplesOf, type Triple } from './syntax-tree.js';
import { constantOf, PatternTranslator } from './translate-patterns.js';
import { Unsupported } from '../unsupported.js';

/** Turns the parser's syntax tree into algebra, or throws `Unsupported`. */
export function translate(syntax: Syntax): Program {
  const { base } = syntax;
  return syntax.type === 'update'
    ? {
        kind: 'update',
        base,
        operations: syntax.updates.flatMap(({ operation }) => (operation ? translateUpdate(operation) : [])),
      }
    : { kind: 'construct', base, operations: [translateConstruct(syntax)] };
}

function translateConstruct({
  datasets,
  solutionModifiers,
  values,
  where,
  template,
}: Sparql.QueryConstruct): Operation {
  const { group, having, order, limitOffset } = solutionModifiers;
  const uncompiled = {
    FROM: datasets.clauses[0],
    'GROUP BY': group,
    HAVING: having,
    'ORDER BY': order,
    LIMIT: limitOffset?.limit,
    OFFSET: limitOffset?.offset,
    'VALUES after the WHERE clause': values,
  };
  for (const [name, clause] of Object.entries(uncompiled)) if (clause !== undefined) throw new Unsupported(name);
  return operationOf(where.patterns, [], [template], (term) => term);
}

function translateUpdate(update: Sparql.UpdateOperation): Operation {
  switch (update.subType) {
    case 'insertdata':
      return operationOf([], [], checkedData(update.data), storedForm);
    case 'deletedata':
      return operationOf([], checkedData(update.data), [], storedForm);
    case 'deletewhere':
      return operationOf(update.data.map(asPattern), update.data, [], storedForm);
    case 'modify':
      if (update.from.clauses.length > 0) throw new Unsupported('USING');
      if (update.graph) throw new Unsupported('WITH');
      return operationOf(update.where.patterns, update.delete, update.insert, storedForm);
    default:
      throw new Unsupported(update.subType.toUpperCase());
  }
}

const triplesIn = (quads: Sparql.Quads): Triple[] => triplesOf(quads.type === 'graph' ? quads.triples : quads);

function checkedData(blocks: Sparql.Quads[]): Sparql.Quads[] {
  if (blocks.flatMap(triplesIn).some(({ subject }) => subject.subType === 'literal'))
    throw new Unsupported('a literal as subject');
  return blocks;
}

function asPattern(quads: Sparql.Quads): Sparql.Pattern {
  if (quads.type !== 'graph') return quads;
  return { type: 'pattern', subType: 'graph', name: quads.graph, patterns: [quads.triples], loc: quads.loc };
}

/** `spell` gives the output form of a template's constants: as written in CONSTRUCT, the stored form in an update. */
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
    if (term.subType === 'variable') return translator.slot(`?${term.value}`);
    if (term.subType !== 'blankNode') return spell(constantOf(term));
    const slot = translator.slot(`new ${term.label}`);
    fresh.add(slot);
    return slot;
  };
  const template = (blocks: Sparql.Quads[]): Quad[] =>
    blocks.flatMap((block) =>
      triplesIn(block).map(({ subject, predicate, object }) => ({
        type: 'quad',
        subject: operand(subject),
        predicate: operand(predicate as Sparql.Term),
        object: operand(object),
        graph: block.type === 'graph' ? operand(block.graph) : DEFAULT_GRAPH,
      })),
    );

  const deletions = template(deleted);
  if (fresh.size > 0) throw new Unsupported('a blank node in DELETE');
  return { where, delete: deletions, insert: template(inserted), fresh: [...fresh], slotCount: translator.slotCount };
}
