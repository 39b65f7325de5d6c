import { canonicalLiteral } from '../../../pad/literals.js';
import {
  datatypeOf,
  isLiteral,
  isPlainString,
  languageOf,
  literal,
  taggedLiteral,
  typedLiteral,
  valueOf,
  type Statement,
  type Term,
} from '../../../base/rdf/term.js';
import { expand } from '../../../base/rdf/vocabulary.js';

/** n10s keeps a language or a datatype as a suffix of the string. */
const SUFFIXED = /^(.*)(?:@([a-z]{1,8}(?:-[a-z\d]{1,8})*)|\^\^([a-z][a-z\d+.-]*:[^\s^]+))$/is;

/** The Cypher type that holds this literal's value whole. Any other literal is a string. */
function nativeTypeOf(object: Term): string {
  const canonical = canonicalLiteral(object) ?? object;
  const text = valueOf(canonical);
  switch (datatypeOf(canonical)) {
    case expand('xsd:boolean'):
      return /^(?:true|false)$/.test(text) ? 'BOOLEAN' : 'STRING';
    case expand('xsd:integer'):
      return /^-?\d{1,18}$/.test(text) ? 'INTEGER' : 'STRING';
    case expand('xsd:decimal'):
      return /^-?[\d.]{1,15}$/.test(text) ? 'FLOAT' : 'STRING';
    case expand('xsd:double'):
    case expand('xsd:float'):
      return Number.isFinite(Number(text)) ? 'FLOAT' : 'STRING';
    case expand('xsd:date'):
      return /^\d{4}-\d\d-\d\d$/.test(text) ? 'DATE' : 'STRING';
    case expand('xsd:dateTime'):
      if (!/^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)?$/.test(text)) return 'STRING';
      return /(?:Z|[+-]\d\d:\d\d)$/.test(text) ? 'ZONED DATETIME' : 'LOCAL DATETIME';
    default:
      return 'STRING';
  }
}

function asString(object: Term): Term {
  const text = valueOf(object);
  const keepsItself = languageOf(object) || (isPlainString(object) && !SUFFIXED.test(text));
  return keepsItself ? object : literal(`${text}^^${datatypeOf(object)}`);
}

/**
 * Spells literals so that n10s loses none. It drops all values of a property if their types differ, and cannot tell
 * the text `a@en` from `a` in English; such values go as strings with their datatype as a suffix.
 */
export function withSafeLiterals(statements: readonly Statement[]): Statement[] {
  const propertyOf = ({ subject, predicate, graph }: Statement): string => subject + predicate + graph;
  const types = new Map<string, string>();
  for (const each of statements.filter(({ object }) => isLiteral(object))) {
    const type = nativeTypeOf(each.object);
    types.set(propertyOf(each), (types.get(propertyOf(each)) ?? type) === type ? type : 'STRING');
  }
  return statements.map((each) => {
    if (!isLiteral(each.object)) return each;
    const isNative = types.get(propertyOf(each)) !== 'STRING';
    return { ...each, object: isNative ? canonicalLiteral(each.object)! : asString(each.object) };
  });
}

const DATATYPES: Partial<Record<string, string>> = {
  BOOLEAN: expand('xsd:boolean'),
  INTEGER: expand('xsd:integer'),
  FLOAT: expand('xsd:decimal'),
  DATE: expand('xsd:date'),
  'LOCAL DATETIME': expand('xsd:dateTime'),
  'ZONED DATETIME': expand('xsd:dateTime'),
};

/** The literal for a value, given as Cypher's `toString` and `valueType` show it. */
export function literalOf(text: string, valueType: string): Term {
  const datatype = DATATYPES[valueType.replace(' NOT NULL', '')];
  if (datatype === DATATYPES.FLOAT && text.includes('E')) return typedLiteral(text, expand('xsd:double'));
  if (datatype) return typedLiteral(text, datatype);
  const [, value = text, language, suffix] = SUFFIXED.exec(text) ?? [];
  return language ? taggedLiteral(value, language) : typedLiteral(value, suffix ?? expand('xsd:string'));
}
