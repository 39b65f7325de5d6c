// Random graphs and queries. The vocabulary is tiny, so that patterns match and variables collide.
import { CONSTANTS, NUMBERS, randomExpression, STRINGS } from './random-expressions.js';

const NODES = [':a', ':b', ':c', '_:in1', '_:in2'];
const PREDICATES = [':p', ':q', ':r'];
const LITERALS = ['"a"', '1', '01', '"a"@en', 'true', '2', '""'];
const VARIABLES = ['?a', '?b', '?c', '?d', '?e'];
const GRAPHS = [':g', ':a'];

const several = (count, make) => Array.from({ length: count }, make);

/** TriG, with repeats. One graph in ten is large enough for the index to use its maps. */
export function randomGraph(dice) {
  const isLarge = dice.below(10) === 9;
  const node = () => (isLarge && dice.below(4) > 0 ? `:n${dice.below(30)}` : dice.pick(NODES));
  const triple = () => `${node()} ${dice.pick(PREDICATES)} ${dice.below(3) === 2 ? dice.pick(LITERALS) : node()} .`;
  const named = GRAPHS.map((name) => `${name} { ${several(dice.below(6), triple).join(' ')} }`);
  return [...several(isLarge ? 110 : 6 + dice.below(12), triple), ...named].join('\n');
}

/** One expression, on variables of each kind and one that is never bound. */
export function randomExpressionCase(dice) {
  const data = `:s :string ${dice.pick(STRINGS)} ; :number ${dice.pick(NUMBERS)} ; :any ${dice.pick([...CONSTANTS, '_:in1'])} .`;
  const variable = (kind) =>
    ['string', 'number'].includes(kind) && dice.below(8) < 7
      ? `?${kind}`
      : dice.pick(['?any', '?any', '?any', '?unbound']);
  const expression = randomExpression(dice, 'any', 1 + dice.below(3), { variable });
  const base = dice.pick(['', 'BASE <http://e/x/y>', 'BASE <http://e/x/?q#f>', 'BASE <http://e>']);
  const where = `:s :string ?string ; :number ?number ; :any ?any BIND (${expression} AS ?value)`;
  return { data, query: `${base} CONSTRUCT { :s :is ?value } { ${where} }` };
}

function randomPath(dice, depth) {
  if (depth === 0) return dice.pick(PREDICATES);
  const inner = () => randomPath(dice, dice.below(depth));
  return dice.pick([
    () => `(${inner()}/${inner()})`,
    () => `(${inner()}|${inner()})`,
    () => `(^${inner()})`,
    () => `(${inner()}${dice.pick(['?', '*', '+'])})`,
  ])();
}

function randomGroup(dice, depth, room) {
  const variable = () => dice.pick(VARIABLES);
  const constant = () => dice.pick([':a', ':b', ...LITERALS]);
  const group = () => randomGroup(dice, depth - 1, room);
  const exists = () => `${dice.pick(['EXISTS', 'NOT EXISTS'])} ${group()}`;
  const test = () =>
    dice.pick([
      () => `${dice.pick(['', '!'])}BOUND(${variable()})`,
      () => `${variable()} ${dice.pick(['!=', '=', '!='])} ${dice.pick([variable, constant])()}`,
      () => `${dice.pick(['isIRI', '!isBlank', '!isLiteral'])}(${variable()})`,
      () => `(${test()}) ${dice.pick(['||', '&&'])} (${test()})`,
      () => randomExpression(dice, 'boolean', 1, { variable, exists: depth > 0 && exists }),
    ])();
  const triple = () => {
    // Without a limit, cross products would run into millions.
    if (room.triples-- <= 0) return `:a :p ${variable()} .`;
    const subject = dice.pick([variable(), variable(), variable(), variable(), ':a', '[]']);
    const predicate = dice.pick([...PREDICATES, ...PREDICATES, variable(), randomPath(dice, 2)]);
    return `${subject} ${predicate} ${dice.pick([variable, variable, variable, variable, constant])()} .`;
  };
  const values = () => {
    const names = [...new Set(several(1 + dice.below(2), variable))];
    const row = () => `(${names.map(() => dice.pick([':a', ':b', ':c', 'UNDEF', constant()])).join(' ')})`;
    return `VALUES (${names.join(' ')}) { ${several(dice.pick([2, 1, 3, 4, 2, 3, 0]), row).join(' ')} }`;
  };
  const bind = () => {
    const free = VARIABLES.filter((name) => !text.includes(name));
    const value = dice.pick([
      constant,
      variable,
      () => `COALESCE(${variable()}, :b)`,
      () => `STR(${variable()})`,
      test,
    ]);
    return free.length > 0 ? `BIND (${value()} AS ${dice.pick(free)})` : '';
  };
  const flat = [triple, triple, triple, () => `FILTER (${test()})`, values, bind];
  const nested = [
    () => `OPTIONAL ${group()}`,
    () => `OPTIONAL ${group()}`,
    () => `${group()} UNION ${group()}`,
    group,
    () => `FILTER ${exists()}`,
    () => `MINUS { ${variable()} ${dice.pick(PREDICATES)} ${variable()} . ${group().slice(1)}`,
    () => `GRAPH ${dice.pick([...GRAPHS, '?g', variable()])} ${group()}`,
  ];
  let text = dice.below(4) < 3 ? triple() : '';
  for (let count = dice.below(depth + 2); count > 0; count--)
    text += ` ${dice.pick(depth > 0 ? [...flat, ...nested] : flat)()}`;
  return `{ ${text} }`;
}

const randomWhere = (dice) => randomGroup(dice, 1 + dice.below(3), { triples: 4 });

/** Each solution becomes a blank node of its own, so even the number of equal solutions must be right. */
export function randomConstruct(dice) {
  const solution = [...VARIABLES, '?g'].map((name) => `:${name.slice(1)} ${name}`).join(' ; ');
  return `CONSTRUCT { [] a :Solution ; ${solution} . ?a ?b ?c . :some :thing 01 } WHERE ${randomWhere(dice)}`;
}

export function randomUpdate(dice) {
  const quads = (subjects, predicates, objects, graphs) =>
    several(1 + dice.below(2), () => {
      const triple = `${dice.pick(subjects)} ${dice.pick(predicates)} ${dice.pick(objects)} .`;
      return dice.below(4) === 3 ? `GRAPH ${dice.pick(graphs)} { ${triple} }` : triple;
    }).join(' ');
  const data = (...blank) => quads([':a', ':b', ...blank], PREDICATES, [':b', ':c', ...LITERALS], GRAPHS);
  const template = (...blank) =>
    quads(['?a', '?b', ':a', ...blank], [...PREDICATES, '?c'], [...VARIABLES, '01', ...blank], [...GRAPHS, '?d']);
  const operations = [
    () => `INSERT { ${template('[]')} } WHERE ${randomWhere(dice)}`,
    () => `DELETE { ${template()} } WHERE ${randomWhere(dice)}`,
    () => `DELETE { ${template()} } INSERT { ${template('[]')} } WHERE ${randomWhere(dice)}`,
    () => `INSERT DATA { ${data('[]')} }`,
    () => `DELETE DATA { ${data()} }`,
    () => `DELETE WHERE { ${template()} }`,
  ];
  return several(1 + dice.below(3), () => dice.pick(operations)()).join(' ;\n');
}
