// Random SPARQL expressions. `dice` has `below(n)` and `pick(array)`; first choices are the simplest.

const words = (text) => text.trim().split(/\s+/);
const quoted = (texts) => texts.map((text) => JSON.stringify(text));
const typed = (type, texts) => words(texts).map((text) => `"${text}"^^xsd:${type}`);

const TEXTS = [
  'a',
  '',
  'b',
  'ab',
  'abcab',
  'A b',
  ' a\tb ',
  'a\nb\r\n',
  'q"\\n',
  'é',
  'ΑΣ ßİſ',
  '😀a𝒜',
  '\uffee',
  '٣1',
  "a!*'(%)~/",
  '\u0085\ufeff\b',
];
const LEXICAL =
  words(`1 007 -0 +5 1.50 1. .5 1e3 1E-9 INF nan true TRUE 0 2020 2020-02-29 2021-02-29 2020-13-01 2020-01-01T10:00:00Z
  2020-01-01T24:00:00 2020-01-01T10:00:00.50+00:00 P0D P14M P2W PT90M -P1D 99999999999999999999 en EN-gb e x-y *`);
const REFERENCES =
  words(`http://e/a urn:x http://e/a%zz http://e/é?q#f http://[::1]/ http://[1]/ http://e:x/ http://e/[a] a:b#c#d
  x/y ../x ./x x/../y /x //h/x #f ?q 1:x x//y http://u@h@e/`);

export const STRINGS = [...quoted(TEXTS), '"a"@en', '"ab"@en', '"a"@en-GB', '""@fr', '"😀b"@fr'];
export const NUMBERS = [
  ...words(
    '1 2 0 3 -1 7 007 10 1.5 -2.5 0.0 2.50 0.1 0.000001 0.0000001 123456789.123456 1e0 2.5e0 -2.5e0 0.1e0 -0e0 1e21 1e-7',
  ),
  ...words(
    '999999999999999 9007199254740993 9223372036854775807 99999999999999999999 0.333333333333333333 1.2345678901234567e15',
  ),
  ...typed('int', '+5 x'),
  ...typed('byte', '3'),
  ...typed('float', '1.5 0.1 NaN'),
  ...typed('double', 'NaN INF 1.0E0'),
];
const TIMES = [
  ...typed('date', '2020-02-29 2021-03-01 2021-02-29 2020-02-29+00:00 2020-00-10 2020-01-00'),
  ...typed(
    'dateTime',
    '2020-02-29T00:00:00 2020-02-29T10:00:00Z 2021-01-01T09:00:00Z 2020-02-29T11:00:00.50+01:00 2020-02-28T24:00:00 2020-02-28T10:00:60',
  ),
  ...typed('duration', 'P0D P12M P1Y P30D PT36H P2W'),
  ...typed('gYear', '2020 0000'),
];
const OTHERS = [
  'true',
  'false',
  ':a',
  ':b',
  '"1"^^xsd:boolean',
  '"x"^^xsd:boolean',
  '"a"^^:t',
  '"b"^^:t',
  '"a"^^xsd:anyURI',
];
export const CONSTANTS = [...STRINGS, ...NUMBERS, ...TIMES, ...OTHERS];

const TYPES = words(
  'integer decimal double boolean string date dateTime duration gYear float time gYearMonth dayTimeDuration yearMonthDuration',
);
const ATOMS = [
  ...String.raw`a b . \d \w \s \S \W \D [ab] [^a] [a-c] [\w-] [^\s,] [-a] \p{L} \P{Lu} é s 😀 \n \. \\ \/ - " ^ $ \b \B [[:alpha:]] ( {`.split(
    ' ',
  ),
  ' ',
];

function regex(dice, depth) {
  const piece = () => {
    const group = depth > 0 && dice.below(4) === 3;
    const atom = group ? `${dice.pick(['(', '(?:'])}${regex(dice, depth - 1)})` : dice.pick(ATOMS);
    return atom + dice.pick(['', '', '', '', '', '+', '*', '?', '{2}', '{0,2}', '+?', '*?', '??']);
  };
  const branch = () => Array.from({ length: dice.pick([1, 1, 2, 2, 3, 0]) }, piece).join('');
  return dice.below(4) === 3 ? `${branch()}|${branch()}` : branch();
}

/** An expression that is meant to give a `kind` of value. One argument in ten is of any kind, for the errors. */
export function randomExpression(dice, kind, depth, { variable, exists }) {
  const of = (wanted) => randomExpression(dice, dice.below(10) === 9 ? 'any' : wanted, depth - 1, { variable, exists });
  const call = (names, ...kinds) => `${dice.pick(words(names))}(${kinds.map(of).join(', ')})`;
  const pattern = () =>
    dice.below(6) === 5 ? `STR(${JSON.stringify(regex(dice, 2))})` : JSON.stringify(regex(dice, 2));
  const flags = () => dice.pick(['', '', '', ', "i"', ', "s"', ', "m"', ', "im"', ', "q"']);
  const compare = (side) => `(${of(side)} ${dice.pick(words('= != < > <= >='))} ${of(side)})`;
  const lexical = () => dice.pick(quoted(LEXICAL));
  const sign = () => dice.pick(words('+ - * /'));

  if (kind === 'any') kind = dice.pick(['string', 'number', 'boolean', 'time', 'other']);
  if (depth <= 0 || dice.below(5) === 0) {
    if (dice.below(3) === 0) return variable(kind);
    return dice.pick(
      { string: STRINGS, number: NUMBERS, boolean: ['true', 'false'], time: TIMES, other: OTHERS }[kind],
    );
  }
  const choices = {
    string: [
      () => call('STR xsd:string', 'any'),
      () => call('UCASE LCASE ENCODE_FOR_URI LANG MD5 SHA1 SHA256 SHA384 SHA512 CONCAT', 'string'),
      () => call('CONCAT STRBEFORE STRAFTER', 'string', 'string'),
      () => call('CONCAT', 'string', 'string', 'string'),
      () =>
        `SUBSTR(${of('string')}, ${dice.pick(['1', '2', '3', of('number')])}${dice.pick(['', ', 1', `, ${of('number')}`])})`,
      () =>
        `REPLACE(${of('string')}, ${pattern()}, ${dice.pick(quoted(['-', '', '[$0]', '$1|$2', '${1}a$1a', '$$\\$', '"']))}${flags()})`,
      () => `STRLANG(${of('string')}, ${lexical()})`,
    ],
    number: [
      () => `(${of('number')} ${sign()} ${of('number')})`,
      () => `(${of('number')} ${sign()} ${of('number')} ${sign()} ${of('number')})`,
      () => call('ABS CEIL FLOOR ROUND - + xsd:integer xsd:decimal xsd:double', 'number'),
      () => call('STRLEN', 'string'),
      () => call('YEAR MONTH DAY HOURS MINUTES SECONDS', 'time'),
    ],
    boolean: [
      () => compare(dice.pick(['string', 'number', 'time', 'any'])),
      () => compare(dice.pick(['string', 'number', 'time', 'any'])),
      () => `BOUND(${variable('any')})`,
      () => `(${of('boolean')} ${dice.pick(['&&', '||'])} ${of('boolean')})`,
      () => `(!(${of('boolean')}))`,
      () =>
        `(${of('any')} ${dice.pick(['IN', 'NOT IN'])} (${Array.from({ length: 1 + dice.below(3) }, () => of('any'))}))`,
      () => call('isIRI isURI isBlank isLiteral isNumeric xsd:boolean', 'any'),
      () => call('sameTerm', 'any', 'any'),
      () => call('CONTAINS STRSTARTS STRENDS', 'string', 'string'),
      () => `LANGMATCHES(LANG(${of('string')}), ${dice.pick(quoted(['en', '*', 'EN-GB', 'e', '']))})`,
      () => `REGEX(${of('string')}, ${pattern()}${flags()})`,
      ...(exists ? [exists] : []),
    ],
    time: [() => call('xsd:date xsd:dateTime TZ TIMEZONE', 'time'), () => `(${of('time')} - ${of('time')})`],
    other: [
      () => `xsd:${dice.pick(TYPES)}(${dice.pick([lexical(), lexical(), of('any')])})`,
      () => `STRDT(${dice.pick([lexical(), lexical(), of('string')])}, xsd:${dice.pick([...TYPES, 'int', 'anyURI'])})`,
      () => `${dice.pick(['IRI', 'URI'])}(${dice.pick([dice.pick(quoted(REFERENCES)), of('string')])})`,
      () => call('DATATYPE', 'any'),
    ],
  }[kind];
  return dice.pick([...choices, () => call('IF', 'boolean', kind, kind), () => call('COALESCE', kind, kind)])();
}
