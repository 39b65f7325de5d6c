import type * as Sparql from '@traqula/rules-sparql-1-1';
import { isValidIri } from '../../base/rdf/iri.js';
import { iri, literal, taggedLiteral, typedLiteral, type Term } from '../../base/rdf/term.js';
import {
  reversePath,
  type Expression,
  type Group,
  type Operand,
  type Path,
  type Pattern,
  type Slot,
  type Values,
} from './algebra.js';
import { isLanguageTag } from './functions/terms.js';
import { storedForm } from './stored-form.js';
import { triplesOf } from './syntax-tree.js';
import { Unsupported } from '../unsupported.js';
import { maybeBound } from './variables.js';

/** Translates the WHERE clause of one operation, and gives its variables their slots. */
export class PatternTranslator {
  readonly #slots = new Map<string, Slot>();
  /** The run of triples in which each blank node label occurs. */
  readonly #labels = new Map<string, object>();
  /** Set while the inside of GRAPH ?variable is translated. */
  #graphVariable: string | undefined;

  get slotCount(): number {
    return this.#slots.size;
  }

  slot(name: string): Slot {
    if (name === this.#graphVariable) throw new Unsupported(`${name} inside GRAPH ${name}`);
    if (!this.#slots.has(name)) this.#slots.set(name, this.#slots.size);
    return this.#slots.get(name)!;
  }

  group(syntax: readonly Sparql.Pattern[], graph: Operand): Group {
    const patterns: Pattern[] = [];
    const filters: Expression[] = [];
    for (const item of syntax) {
      if (item.subType === 'filter') filters.push(this.#expression(item.expression, graph));
      else if (item.subType === 'bgp') patterns.push(...this.#triples(item, graph));
      else patterns.push(this.#pattern(item, graph, patterns));
    }
    // GRAPH ?g is compiled by matching ?g as a fourth term of each triple. Only a triple then binds ?g, so one must be first.
    if (typeof graph === 'number' && !['quad', 'group', 'union'].includes(patterns[0]?.type ?? '')) {
      throw new Unsupported('a group in GRAPH ?variable that does not start with a triple');
    }
    return { type: 'group', patterns, filters };
  }

  #pattern(
    item: Exclude<Sparql.Pattern, Sparql.PatternFilter | Sparql.PatternBgp>,
    graph: Operand,
    before: Pattern[],
  ): Pattern {
    switch (item.subType) {
      case 'group':
        return this.group(item.patterns, graph);
      case 'union':
        return { type: 'union', groups: item.patterns.map((branch) => this.group(branch.patterns, graph)) };
      case 'minus':
        if (typeof graph === 'number') throw new Unsupported('MINUS in GRAPH ?variable');
        return { type: 'minus', group: this.group(item.patterns, graph) };
      case 'optional':
        return { type: 'optional', group: this.group(item.patterns, graph) };
      case 'graph':
        return this.#graph(item, graph);
      case 'values':
        return this.#values(item);
      case 'bind': {
        const slot = this.slot(`?${item.variable.value}`);
        if (before.flatMap(maybeBound).includes(slot)) throw new Unsupported('BIND to a variable that is in use');
        return { type: 'bind', slot, expression: this.#expression(item.expression, graph) };
      }
      default:
        throw new Unsupported('a subquery');
    }
  }

  #graph({ name, patterns }: Sparql.PatternGraph, outer: Operand): Group {
    if (typeof outer === 'number') throw new Unsupported('GRAPH in GRAPH ?variable');
    const graph = this.#operand(name);
    if (typeof graph === 'number') this.#graphVariable = `?${name.value}`;
    const group = this.group(patterns, graph);
    this.#graphVariable = undefined;
    if (!needsTriple(group)) throw new Unsupported('GRAPH with no triple that must match');
    return group;
  }

  #values({ variables, values }: Sparql.PatternValues): Values {
    const names = variables.map(({ value }) => value);
    const rows = values.map((row) => names.map((name) => row[name] && storedForm(constantOf(row[name]))));
    return { type: 'values', slots: names.map((name) => this.slot(`?${name}`)), rows };
  }

  #triples(block: Sparql.PatternBgp, graph: Operand): Pattern[] {
    return triplesOf(block).flatMap(({ subject, predicate, object }): Pattern[] => {
      for (const term of [subject, object]) {
        if (term.subType !== 'blankNode') continue;
        if ((this.#labels.get(term.label) ?? block) !== block)
          throw new Unsupported('a blank node label in two places');
        this.#labels.set(term.label, block);
      }
      const [from, to] = [this.#operand(subject), this.#operand(object)];
      if (predicate.type === 'path') return this.#walk(from, pathOf(predicate), to, graph);
      return [{ type: 'quad', subject: from, predicate: this.#operand(predicate), object: to, graph }];
    });
  }

  /** Sequences and inverses become plain triples, which the planner may put in any order. */
  #walk(subject: Operand, path: Path, object: Operand, graph: Operand): Pattern[] {
    if (path.type === 'link') {
      const ends = path.inverse ? { subject: object, object: subject } : { subject, object };
      return [{ type: 'quad', ...ends, predicate: path.predicate, graph }];
    }
    if (path.type === 'sequence') {
      const stops = [subject, ...path.paths.slice(1).map(() => this.slot(`stop ${this.slotCount}`)), object];
      return path.paths.flatMap((step, at) => this.#walk(stops[at]!, step, stops[at + 1]!, graph));
    }
    if (typeof graph === 'number') throw new Unsupported('a path with |, ?, * or + in GRAPH ?variable');
    return [{ type: 'path', subject, path, object, graph }];
  }

  #operand(term: Sparql.Term): Operand {
    if (term.subType === 'variable') return this.slot(`?${term.value}`);
    return term.subType === 'blankNode' ? this.slot(`_:${term.label}`) : storedForm(constantOf(term));
  }

  #expression(syntax: Sparql.Expression, graph: Operand): Expression {
    if (syntax.type === 'term') return this.#operand(syntax);
    if (syntax.subType === 'aggregate' || ('distinct' in syntax && syntax.distinct))
      throw new Unsupported('an aggregate');
    if (syntax.subType === 'patternOperation') {
      const exists = { exists: this.group(syntax.args.patterns, graph) };
      return syntax.operator === 'exists' ? exists : { operator: '!', args: [exists] };
    }
    const operator = syntax.subType === 'operation' ? syntax.operator : syntax.function.value;
    const args = syntax.args.map((arg) => this.#expression(arg, graph));
    return operator === 'notin' ? { operator: '!', args: [{ operator: 'in', args }] } : { operator, args };
  }
}

/** An IRI or a literal. The parser lets ill-formed ones through; the general engine will say where they are. */
export function constantOf(term: Sparql.TermIri | Sparql.TermLiteral): Term {
  if (term.subType === 'namedNode') return iri(checkedIri(term));
  const { value, langOrIri } = term;
  if (langOrIri === undefined) return literal(value);
  if (typeof langOrIri !== 'string') return typedLiteral(value, checkedIri(langOrIri));
  if (!isLanguageTag(langOrIri)) throw new Unsupported(`the language tag ${langOrIri}`);
  return taggedLiteral(value, langOrIri);
}

function checkedIri({ value }: Sparql.TermIri): string {
  if (!isValidIri(value)) throw new Unsupported(`the IRI <${value}>`);
  return value;
}

function pathOf(syntax: Sparql.Path): Path {
  if (syntax.type === 'term') return { type: 'link', predicate: constantOf(syntax), inverse: false };
  const pathType = syntax.subType;
  if (pathType === '!') throw new Unsupported('a negated property set');
  const paths = syntax.items.map(pathOf);
  if (pathType === '^') return reversePath(paths[0]!);
  if (pathType === '/' || pathType === '|') return { type: pathType === '/' ? 'sequence' : 'alternative', paths };
  return { type: 'repeat', path: paths[0]!, zero: pathType !== '+', many: pathType !== '?' };
}

function needsTriple(pattern: Pattern): boolean {
  if (pattern.type === 'group') return pattern.patterns.some(needsTriple);
  if (pattern.type === 'union') return pattern.groups.every(needsTriple);
  return pattern.type === 'quad' || pattern.type === 'path';
}
