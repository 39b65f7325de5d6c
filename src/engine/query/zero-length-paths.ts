import type * as Sparql from '@traqula/rules-sparql-1-1';
import { build, GENERATED, newVariable, nodesIn, patternListsIn, triplesOf, type Triple } from './syntax-tree.js';

const isConstant = ({ subType }: Sparql.Term): boolean => subType === 'namedNode' || subType === 'literal';

/**
 * On both engines, a path of no steps leads from a node to itself only if the graph holds that node. In SPARQL that is
 * so between variables, but a constant always reaches itself. This adds that solution, as a UNION, to each path that
 * needs it, and tells whether there was any.
 */
export function completeZeroLengthPaths(tree: Sparql.SparqlQuery): boolean {
  const inNamedGraph = new Set(patternListsIn(nodesIn(tree, 'graph')));
  const lists = patternListsIn(tree).filter((patterns) => blocksOf(patterns).flatMap(triplesOf).some(reachesItself));
  for (const patterns of lists) {
    nameBlankNodes(blocksOf(patterns).flatMap(triplesOf));
    const completed = patterns.flatMap((pattern) => {
      if (pattern.subType !== 'bgp') return pattern;
      const others = triplesOf(pattern).filter((triple) => !reachesItself(triple));
      const unions = triplesOf(pattern)
        .filter(reachesItself)
        .map((triple) => withItself(triple, inNamedGraph.has(patterns)));
      return others.length > 0 ? [block(...others), ...unions] : unions;
    });
    patterns.splice(0, Infinity, ...completed);
  }
  return lists.length > 0;
}

const blocksOf = (patterns: Sparql.Pattern[]): Sparql.PatternBgp[] => patterns.filter((each) => each.subType === 'bgp');
const block = (...triples: Sparql.TripleNesting[]): Sparql.Pattern => build().patternBgp(triples, GENERATED);
const group = (...patterns: Sparql.Pattern[]): Sparql.PatternGroup => build().patternGroup(patterns, GENERATED);

function reachesItself({ subject, predicate, object }: Triple): boolean {
  const constants = [subject, object].filter(isConstant).length;
  return constants > 0 && mayBeEmpty(predicate, constants === 2);
}

/** The steps of a sequence meet at variables, so each step needs a constant end of its own. */
function mayBeEmpty(path: Triple['predicate'], hasTwoConstants: boolean): boolean {
  if (path.type === 'term' || path.subType === '!') return false;
  if (path.subType === '?' || path.subType === '*') return true;
  if (path.subType !== '/') return path.items.some((item) => mayBeEmpty(item, hasTwoConstants && path.subType !== '+'));
  return hasTwoConstants && path.items.length === 2 && path.items.every((item) => mayBeEmpty(item, false));
}

/** A blank node cannot be shared between groups, so each becomes a variable. */
function nameBlankNodes(triples: Triple[]): void {
  const variables = new Map<string, Sparql.TermVariable>();
  for (const triple of triples) {
    for (const end of ['subject', 'object'] as const) {
      const term = triple[end];
      if (term.subType !== 'blankNode') continue;
      if (!variables.has(term.label)) variables.set(term.label, newVariable());
      triple[end] = variables.get(term.label)!;
    }
  }
}

function withItself(triple: Triple, isInNamedGraph: boolean): Sparql.Pattern {
  const filter = (expression: Sparql.Expression): Sparql.Pattern => build().patternFilter(expression, GENERATED);
  const test = (operator: string, pattern: Sparql.TripleNesting): Sparql.Pattern =>
    filter(build().expressionPatternOperation(operator, group(block(pattern)), GENERATED));
  const [start, end] = isConstant(triple.subject) ? (['subject', 'object'] as const) : (['object', 'subject'] as const);
  const constant = triple[start] as Sparql.TermIri | Sparql.TermLiteral;
  const other = triple[end] as typeof constant | Sparql.TermVariable;

  const itself =
    other.subType === 'variable'
      ? [
          build().patternValues([other], [{ [other.value]: constant }], GENERATED),
          test('notexists', { ...triple, [end]: newVariable() }),
        ]
      : [filter(build().expressionOperation('sameterm', [constant, other], GENERATED)), test('notexists', triple)];
  // A named graph with no triples does not exist, and so matches nothing.
  if (isInNamedGraph)
    itself.push(test('exists', build().triple(newVariable(), newVariable(), newVariable(), GENERATED)));
  return build().patternUnion([group(block(triple)), group(...itself)], GENERATED);
}
