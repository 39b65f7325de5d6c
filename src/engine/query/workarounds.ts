// Oxigraph 0.5 gets three things wrong that would change a mapping's result without a word. A query that has one of
// them is rewritten to one that means the same and that Oxigraph reads correctly.
import type * as Sparql from 'sparqljs';
import { loadSparqljs, type Syntax } from './parse.js';
import { nodesIn, type Node } from './syntax-tree.js';

const PRECEDENCE: Record<string, number | undefined> = { '+': 1, '-': 1, '*': 2, '/': 2 };

const PENDING = 'urn:padflow:pending';
const PREFIX = `PREFIX : <${PENDING}:>`;
const ALWAYS = 'ASK { FILTER (true) }';
const APPLY_PENDING = `${PREFIX}
  INSERT { ?s ?p ?o } WHERE { GRAPH <${PENDING}> { [] :subject ?s ; :predicate ?p ; :object ?o ; :inDefault ?any } } ;
  INSERT { GRAPH ?g { ?s ?p ?o } } WHERE { GRAPH <${PENDING}> { [] :subject ?s ; :predicate ?p ; :object ?o ; :graph ?g } } ;
  DROP SILENT GRAPH <${PENDING}>`;

const parse = (text: string): Sparql.SparqlQuery => new (loadSparqljs().Parser)().parse(text);

/** Oxigraph groups from the right, so that 10 - 2 - 3 is 11. Written out again, each operation has parentheses. */
function isChain({ operator = '', args }: Node): boolean {
  return operator in PRECEDENCE && PRECEDENCE[operator] === PRECEDENCE[args?.[0]?.operator ?? ''];
}

/** In OPTIONAL { { … FILTER } }, Oxigraph shows the filter what is outside, unless the outer group has one too. */
function mayLeakFilter({ type, patterns = [] }: Node): boolean {
  const has = (wanted: string): boolean => patterns.some((pattern) => pattern.type === wanted);
  return type === 'optional' && has('group') && !has('filter');
}

type Modification = Extract<Sparql.UpdateOperation, { updateType: 'insertdelete' }>;

/** Oxigraph deletes and inserts solution by solution, so one may delete what another has just inserted. */
function deletesAndInserts(node: object): node is Modification {
  const { updateType, delete: deleted, insert } = node as Modification;
  return updateType === 'insertdelete' && deleted.length > 0 && insert.length > 0;
}

/** Notes the insertions in a graph of their own, and makes them when all deletions are done. */
function postponeInsertions(operation: Modification): Sparql.UpdateOperation[] {
  const term = <Type>(termType: string, value: string): Type => ({ termType, value }) as Type;
  const name = term<Sparql.IriTerm>('NamedNode', PENDING);
  const notes = operation.insert.flatMap((block) => {
    const graph = block.type === 'graph' ? block.name : operation.graph;
    return block.triples.map((triple) => ({ ...triple, ...(graph ? { graph } : { inDefault: name }) }));
  });
  const triples = notes.flatMap((note, index) =>
    Object.entries(note).map(([role, object]) => ({
      subject: term<Sparql.BlankTerm>('BlankNode', `pending${index}`),
      predicate: term<Sparql.IriTerm>('NamedNode', `${PENDING}:${role}`),
      object: object as Sparql.Term,
    })),
  );
  return [
    { ...operation, insert: [{ type: 'graph', name, triples }] },
    ...(parse(APPLY_PENDING) as Sparql.Update).updates,
  ];
}

export function needsRewriting(syntax: Syntax): boolean {
  return nodesIn(syntax).some((node) => isChain(node) || mayLeakFilter(node) || deletesAndInserts(node));
}

/** The query written out again, with whole IRIs. This changes `syntax`. */
export function rewrite(syntax: Syntax): string {
  for (const { patterns } of nodesIn(syntax).filter(mayLeakFilter))
    patterns!.push(...((parse(ALWAYS) as Sparql.Query).where as Node[]));
  if (syntax.type === 'update') {
    syntax.updates = syntax.updates.flatMap((each) => (deletesAndInserts(each) ? postponeInsertions(each) : each));
  }
  nodesIn(syntax).forEach(protectFromWriter);
  // Indenting would also reach into a string that holds U+2028.
  return new (loadSparqljs().Generator)({ indent: '' }).stringify({ ...syntax, prefixes: {} });
}

/** sparqljs's writer leaves out the parentheses in (a && b) IN (c), in ^(^p) and between the conditions of HAVING. */
function protectFromWriter(node: Node): void {
  const operation = (operator: string, ...args: Node[]): Node => ({ type: 'operation', operator, args });
  const { operator, args, pathType, items, having } = node;
  if ((operator === 'in' || operator === 'notin') && args?.[0]?.operator) args[0] = operation('coalesce', args[0]);
  if (pathType === '^' && items?.[0]?.pathType) node.items = [{ type: 'path', pathType: '/', items }];
  if (having) node.having = [having.reduce((all, condition) => operation('&&', all, condition))];
}
