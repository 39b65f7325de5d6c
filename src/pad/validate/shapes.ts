import type * as RDF from '@rdfjs/types';
import { Parser, Store } from 'n3';
import SHACLValidator from 'rdf-validate-shacl';
import { MappingError, messageOf } from '../../base/errors.js';
import type { NamedText } from '../mapping.js';
import { compactTerm } from '../../base/rdf/compact.js';
import { fromRdfQuad, fromRdfTerm, toRdfQuad } from '../../base/rdf/rdfjs.js';
import { DEFAULT_GRAPH, type Statement } from '../../base/rdf/term.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import { compileShapes } from './compile.js';

const VIOLATION = 'http://www.w3.org/ns/shacl#Violation';
const SHOWN_RESULTS = 5;

export interface Verdict {
  /** The violations in words, if there are any. */
  readonly fault?: string;
  /** Results of a lesser severity. */
  readonly warnings: readonly string[];
}

type Result = Awaited<ReturnType<SHACLValidator['validate']>>['results'][number];

/** SHACL shapes, ready for one graph after another. */
export class Shapes {
  readonly #validator: SHACLValidator;
  readonly #conforms: ReturnType<typeof compileShapes>;

  constructor(shapes: NamedText | Iterable<RDF.Quad>) {
    const quads = 'text' in shapes ? parse(shapes) : [...shapes];
    this.#validator = new SHACLValidator(new Store(quads));
    this.#conforms = compileShapes(quads.map(fromRdfQuad));
  }

  /** Checks the union of the statements' graphs. */
  async check(statements: readonly Statement[]): Promise<Verdict> {
    return this.#conforms(statements) ? { fault: undefined, warnings: [] } : this.explain(statements);
  }

  /** The same by the library alone, which is far slower. */
  async explain(statements: readonly Statement[]): Promise<Verdict> {
    const data = new Store(statements.map((statement) => toRdfQuad({ ...statement, graph: DEFAULT_GRAPH })));
    const { results } = await this.#validator.validate(data);
    const isViolation = ({ severity }: Result): boolean => (severity?.value ?? VIOLATION) === VIOLATION;
    const violations = results.filter(isViolation).map(describe).sort();
    const more = violations.length > SHOWN_RESULTS ? `; and ${violations.length - SHOWN_RESULTS} more` : '';
    return {
      fault: violations.length > 0 ? violations.slice(0, SHOWN_RESULTS).join('; ') + more : undefined,
      warnings: results.filter((result) => !isViolation(result)).map(describe),
    };
  }
}

function parse({ file, text }: NamedText): RDF.Quad[] {
  try {
    return new Parser({ baseIRI: 'urn:padflow:shapes' }).parse(text);
  } catch (cause) {
    const line = (cause as { context?: { line?: number } }).context?.line;
    throw new MappingError({ file, line }, messageOf(cause), { cause });
  }
}

function describe({ focusNode, path, value, message, sourceConstraintComponent }: Result): string {
  const short = (term: RDF.Term): string => compactTerm(fromRdfTerm(term), PREFIXES);
  const where = [focusNode, path?.termType === 'NamedNode' && path, value && !value.equals(focusNode) && value];
  const why = message[0]?.value ?? `fails sh:${sourceConstraintComponent.value.replace(/.*#/, '')}`;
  return `${where.flatMap((term) => (term ? short(term) : [])).join(' ')}: ${why}`;
}
