// Compiles the common part of SHACL to closures, which only say whether a graph conforms. The library says why not.
import { validateTerm } from 'rdf-validate-datatype';
import { toRdfTerm } from '../../base/rdf/rdfjs.js';
import { datatypeOf, isBlankNode, isIri, isLiteral, valueOf, type Statement, type Term } from '../../base/rdf/term.js';
import { expand, RDF_TYPE } from '../../base/rdf/vocabulary.js';
import { listOf, pathOf, shacl, SHACL, TermGraph, Undecided } from './term-graph.js';

/** Whether a node is as a shape wants it. */
type NodeTest = (node: Term, data: TermGraph) => boolean;
/** Whether the values that a shape's path reaches from a node are. */
type ValuesTest = (values: readonly Term[], data: TermGraph, focus: Term) => boolean;

const TARGETS: Readonly<Record<string, (target: Term, data: TermGraph) => Iterable<Term>>> = {
  targetNode: (node) => [node],
  targetClass: (type, data) => data.subjects(RDF_TYPE, type),
  targetSubjectsOf: (property, data) => data.allSubjects(property),
  targetObjectsOf: (property, data) => data.allObjects(property),
};
const NO_CONSTRAINT = ['path', 'message', 'severity', 'name', 'description', 'order', 'group', ...Object.keys(TARGETS)];
const KINDS = new Map([
  [shacl('IRI'), isIri],
  [shacl('Literal'), isLiteral],
  [shacl('BlankNode'), isBlankNode],
]);
const NUMBER_TYPES = [expand('xsd:integer'), expand('xsd:decimal')];
const SUBCLASS = '<http://www.w3.org/2000/01/rdf-schema#subClassOf>';
/** With these, shapes have targets or parts that do not stand beside them. */
const INDIRECT = [SUBCLASS, '<http://www.w3.org/2002/07/owl#imports>', '<http://www.w3.org/2000/01/rdf-schema#Class>'];

/** A test that is true only if the library would have no result for a graph. For shapes that use more, it never is. */
export function compileShapes(statements: readonly Statement[]): (data: readonly Statement[]) => boolean {
  if (statements.some(({ predicate, object }) => INDIRECT.includes(predicate) || INDIRECT.includes(object)))
    return () => false;
  const shapes = new TermGraph(statements);
  const tests = unlessUndecided(() =>
    Object.entries(TARGETS).flatMap(([name, nodesOf]) =>
      shapes.allSubjects(shacl(name)).map((shape) => {
        const [test, targets] = [shapeTest(shape, shapes, []), shapes.objects(shape, shacl(name))];
        return (data: TermGraph) => targets.every((each) => [...nodesOf(each, data)].every((node) => test(node, data)));
      }),
    ),
  );
  return (given) => {
    if (!tests) return false;
    const data = new TermGraph(given);
    return data.allSubjects(SUBCLASS).length === 0 && unlessUndecided(() => tests.every((test) => test(data))) === true;
  };
}

function unlessUndecided<T>(decide: () => T): T | undefined {
  try {
    return decide();
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
}

/** `within` are the shapes that led to this one. */
function shapeTest(shape: Term, shapes: TermGraph, within: readonly Term[]): NodeTest {
  if (within.includes(shape)) throw new Undecided();
  const [path] = shapes.objects(shape, shacl('path'));
  const valuesOf = path === undefined ? (node: Term) => [node] : pathOf(path, shapes);
  const inner = (other: Term): NodeTest => shapeTest(other, shapes, [...within, shape]);
  const tests = shapes.predicatesOf(shape).flatMap((predicate) => {
    const name = valueOf(predicate).slice(SHACL.length);
    if (predicate !== shacl(name) || NO_CONSTRAINT.includes(name)) return [];
    return shapes.objects(shape, predicate).map((parameter): ValuesTest => {
      const together = path === undefined ? undefined : valuesTest(name, parameter);
      if (together) return together;
      const test = valueTest(name, parameter, shapes, inner);
      return (values, data) => values.every((value) => test(value, data));
    });
  });
  return (node, data) => {
    const values = valuesOf(node, data);
    return tests.every((test) => test(values, data, node));
  };
}

/** The constraints that concern a property's values together. */
function valuesTest(name: string, parameter: Term): ValuesTest | undefined {
  const count = Number(valueOf(parameter));
  switch (name) {
    case 'minCount':
      return (values) => values.length >= count;
    case 'maxCount':
      return (values) => values.length <= count;
    case 'hasValue':
      return (values) => values.includes(parameter);
    case 'disjoint':
      return (values, data, focus) => !data.objects(focus, parameter).some((other) => values.includes(other));
    case 'equals':
      return (values, data, focus) => {
        const others = data.objects(focus, parameter);
        return others.length === values.length && others.every((other) => values.includes(other));
      };
    default:
      return undefined;
  }
}

function valueTest(name: string, parameter: Term, shapes: TermGraph, inner: (shape: Term) => NodeTest): NodeTest {
  const text = valueOf(parameter);
  switch (name) {
    case 'node':
    case 'property':
      return inner(parameter);
    case 'not': {
      const test = inner(parameter);
      return (value, data) => !test(value, data);
    }
    case 'or': {
      const tests = listOf(parameter, shapes).map(inner);
      return (value, data) => tests.some((test) => test(value, data));
    }
    case 'in': {
      const allowed = listOf(parameter, shapes);
      return (value) => allowed.includes(value);
    }
    case 'pattern': {
      const pattern = new RegExp(text);
      return (value) => !isBlankNode(value) && pattern.test(valueOf(value));
    }
    case 'hasValue':
      return (value) => value === parameter;
    case 'class':
      return (value, data) => data.objects(value, RDF_TYPE).includes(parameter);
    case 'datatype':
      return (value) => isLiteral(value) && datatypeOf(value) === text && validateTerm(toRdfTerm(value));
    case 'minLength':
      return (value) => !isBlankNode(value) && valueOf(value).length >= Number(text);
    case 'minInclusive':
      return (value) => numberOf(value) >= numberOf(parameter);
    case 'minExclusive':
      return (value) => numberOf(value) > numberOf(parameter);
    case 'nodeKind':
      if (KINDS.has(parameter)) return KINDS.get(parameter)!;
  }
  throw new Undecided();
}

function numberOf(value: Term): number {
  if (!isLiteral(value) || !NUMBER_TYPES.includes(datatypeOf(value)) || !validateTerm(toRdfTerm(value)))
    throw new Undecided();
  return Number(valueOf(value));
}
