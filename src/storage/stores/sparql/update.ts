import { graphsOf } from '../../../pad/pad.js';
import { guardBackslashes } from '../../../sparql/syntax.js';
import { DEFAULT_GRAPH, iri, type Statement } from '../../../base/rdf/term.js';
import { term } from '../../../base/rdf/vocabulary.js';
import type { Dialect } from '../kinds.js';
import { parseUnits } from '../write-unit.js';

const DURATION = term('xsd:duration');
const DURATION_SUFFIX = `^^${DURATION}`;

/** One SPARQL update that removes the graphs of the PADs in `clear`, and then inserts `nquads`. */
export function updateText(clear: readonly string[], nquads: string, dialect: Dialect): string {
  const { removal = 'DROP', quadsPerUpdate = Infinity } = dialect;
  const operations = clear.flatMap(graphsOf).map((graph) => `${removal} SILENT GRAPH ${iri(graph)}`);
  let statements = parseUnits(guardBackslashes(nquads));
  if (dialect.numericDurations) {
    const isDuration = ({ object }: Statement): boolean => object.endsWith(DURATION_SUFFIX);
    const durations = statements.filter(isDuration);
    if (durations.length > 0) operations.push(insertDurations(durations));
    statements = statements.filter((each) => !isDuration(each));
  }
  for (let start = 0; start < statements.length; start += quadsPerUpdate) {
    operations.push(insertData(statements.slice(start, start + quadsPerUpdate)));
  }
  return operations.join(';\n');
}

function insertData(statements: readonly Statement[]): string {
  let text = 'INSERT DATA {\n';
  let open = DEFAULT_GRAPH;
  for (const { subject, predicate, object, graph } of statements) {
    if (graph !== open) text += `${open && '}\n'}${graph && `GRAPH ${graph} {\n`}`;
    open = graph;
    text += `${subject} ${predicate} ${object} .\n`;
  }
  return `${text}${open && '}\n'}}`;
}

function insertDurations(statements: readonly Statement[]): string {
  const rows = statements.map(
    ({ graph, subject, predicate, object }) =>
      `(${graph} ${subject} ${predicate} ${object.slice(0, -DURATION_SUFFIX.length)})`,
  );
  const where = `VALUES (?g ?s ?p ?text) {\n${rows.join('\n')}\n} BIND(STRDT(?text, ${DURATION}) AS ?o)`;
  return `INSERT { GRAPH ?g { ?s ?p ?o } } WHERE { ${where} }`;
}
