// Oxigraph 0.5 gets some things wrong that would silently change a mapping's result. Each function here rewrites the
// syntax tree to one that means the same and that Oxigraph runs correctly, and tells whether it found anything.
import type * as Generator from '@traqula/generator-sparql-1-1';
import type * as Sparql from '@traqula/rules-sparql-1-1';
import { parseQuery, type Syntax } from './parse.js';
import { build, GENERATED, newVariable, nodesIn, patternListsIn, triplesOf } from './syntax-tree.js';
import { load } from './tokens.js';

const PRECEDENCE: Record<string, number | undefined> = { '+': 1, '-': 1, '*': 2, '/': 2 };

const PENDING = 'urn:padflow:pending';
const APPLY_PENDING = `PREFIX : <${PENDING}:>
  INSERT { ?s ?p ?o } WHERE { GRAPH <${PENDING}> { [] :subject ?s ; :predicate ?p ; :object ?o ; :inDefault ?any } } ;
  INSERT { GRAPH ?g { ?s ?p ?o } } WHERE { GRAPH <${PENDING}> { [] :subject ?s ; :predicate ?p ; :object ?o ; :graph ?g } } ;
  DROP SILENT GRAPH <${PENDING}>`;

const call = (operator: string, ...args: Sparql.Expression[]): Sparql.Expression =>
  build().expressionOperation(operator, args, GENERATED);

const operatorOf = (expression: Sparql.Expression | undefined): string =>
  expression?.subType === 'operation' ? expression.operator : '';

/** Applies all workarounds. If it answers true, the query must be written out again. */
export function workAround(syntax: Syntax): boolean {
  return [hasChain, shieldFilters, separateBlankNodes, postponeInsertions].map((each) => each(syntax)).includes(true);
}

/** Oxigraph groups from the right, so that 10 - 2 - 3 is 11. Written out again, each operation has parentheses. */
function hasChain(syntax: Syntax): boolean {
  return nodesIn(syntax, 'operation').some(
    ({ operator, args }) => operator in PRECEDENCE && PRECEDENCE[operator] === PRECEDENCE[operatorOf(args[0])],
  );
}

/** In OPTIONAL { { … FILTER } }, Oxigraph lets the filter see outside variables, unless the outer group has a filter too. */
function shieldFilters(syntax: Syntax): boolean {
  const leaking = nodesIn(syntax, 'optional').filter(({ patterns }) => {
    const kinds = patterns.map(({ subType }) => subType);
    return kinds.includes('group') && !kinds.includes('filter');
  });
  for (const { patterns } of leaking)
    patterns.push(build().patternFilter(build().termLiteral(GENERATED, 'true'), GENERATED));
  return leaking.length > 0;
}

/**
 * Oxigraph takes the text in BNODE(text) as the node's label. So a text with a space gives no node, and all solutions
 * share one. The label becomes a hash of the text, after a random value that is drawn once for each solution.
 */
function separateBlankNodes(syntax: Syntax): boolean {
  const callsIn = (tree: unknown): Sparql.ExpressionOperation[] =>
    nodesIn(tree, 'operation').filter(({ operator, args }) => operator === 'bnode' && args.length > 0);
  const calls = callsIn(syntax);
  const salts = new Map<object, Sparql.Expression>();
  const drawSalt = (users: object[]): Sparql.Pattern => {
    const salt = newVariable();
    for (const each of users) salts.set(each, salt);
    return build().patternBind(call('struuid'), salt, GENERATED);
  };

  // Neighbouring BINDs, and the expressions of one SELECT, work on the same solution.
  for (const patterns of patternListsIn(syntax)) {
    const filters = patterns.filter(({ subType }) => subType === 'filter');
    for (const each of callsIn(filters)) salts.set(each, build().termLiteral(GENERATED, 'filter'));
    for (let at = 0; at < patterns.length; at++) {
      if (patterns[at]!.subType !== 'bind' || callsIn(patterns[at]).length === 0) continue;
      const length = patterns.slice(at).findIndex(({ subType }) => subType !== 'bind' && subType !== 'filter');
      const run = patterns.slice(at, length === -1 ? undefined : at + length);
      patterns.splice(at, 0, drawSalt(callsIn(run.filter(({ subType }) => subType === 'bind'))));
      at += run.length;
    }
  }
  for (const { variables, where, solutionModifiers } of nodesIn(syntax, 'select')) {
    const isGrouped = solutionModifiers.group || nodesIn([variables, solutionModifiers], 'aggregate').length > 0;
    if (isGrouped || callsIn(variables).length === 0) continue;
    where.patterns = [{ ...where }, drawSalt(callsIn(variables))];
  }
  for (const each of calls)
    each.args = [call('concat', salts.get(each) ?? call('struuid'), call('sha256', ...each.args))];
  return calls.length > 0;
}

/**
 * Oxigraph deletes and inserts solution by solution, so one may delete what another has just inserted.
 * The insertions are noted in a graph of their own, and made when all deletions are done.
 */
function postponeInsertions(syntax: Syntax): boolean {
  if (syntax.type !== 'update') return false;
  const count = syntax.updates.length;
  syntax.updates = syntax.updates.flatMap((update) => {
    const { operation } = update;
    if (operation?.subType !== 'modify' || operation.delete.length === 0 || operation.insert.length === 0)
      return update;
    const name = build().termNamed(GENERATED, PENDING);
    const notes = operation.insert.flatMap((block) => {
      const [graph, triples] = block.type === 'graph' ? [block.graph, block.triples] : [operation.graph, block];
      const place = graph ? { graph } : { inDefault: name };
      return triplesOf(triples).map(({ subject, predicate, object }) => ({ subject, predicate, object, ...place }));
    });
    const triples = notes.flatMap((note, index) =>
      Object.entries(note).map(([role, term]) =>
        build().triple(
          build().termBlank(`pending${index}`, GENERATED),
          build().termNamed(GENERATED, `${PENDING}:${role}`),
          term as Sparql.Term,
          GENERATED,
        ),
      ),
    );
    operation.insert = [build().graphQuads(name, build().patternBgp(triples, GENERATED), GENERATED)];
    return [update, ...(parseQuery(APPLY_PENDING, { file: PENDING }) as Sparql.Update).updates];
  });
  return syntax.updates.length > count;
}

/** The query as text, with absolute IRIs and no prefixes. This changes `syntax`. */
export function writeQuery(syntax: Syntax): string {
  // Traqula's generator leaves out the parentheses in -(-a), and around conditions and keys. COALESCE brings its own.
  const enclosed = (expression: Sparql.Expression): Sparql.Expression => call('coalesce', expression);
  const isUnary = (operator: string): boolean => ['!', 'uminus', 'uplus'].includes(operator);
  for (const node of nodesIn(syntax, 'operation', 'having', 'group')) {
    if ('having' in node) node.having = node.having.map(enclosed);
    if ('args' in node && isUnary(node.operator) && isUnary(operatorOf(node.args[0])))
      node.args = node.args.map(enclosed);
    if ('groupings' in node) {
      node.groupings = node.groupings.map((key) =>
        'variable' in key || key.subType === 'variable' ? key : enclosed(key),
      );
    }
  }
  const tree =
    syntax.type === 'query'
      ? { ...syntax, context: [] }
      : {
          ...syntax,
          updates: syntax.updates.filter(({ operation }) => operation).map((each) => ({ ...each, context: [] })),
        };
  const text = new (load('@traqula/generator-sparql-1-1') as typeof Generator).Generator().generate({
    ...tree,
    loc: GENERATED,
  });
  return syntax.base === undefined ? text : `BASE <${syntax.base}> ${text}`;
}
