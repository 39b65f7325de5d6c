import type { Term } from '../../base/rdf/term.js';
import { booleanTerm, isTyped, xsdSuffix, xsdTypeOf } from './functions/literals.js';
import { numberTerm } from './functions/numbers.js';
import { evaluateOnOxigraph } from './oxigraph.js';

/** Literals that Oxigraph is sure to store unchanged, whether they are valid or not. */
const UNCHANGED = new RegExp(
  `^"(?:${[
    ['0|-?[1-9]\\d*', 'integer'],
    ['true|false', 'boolean'],
    ['\\d{4}-\\d\\d-\\d\\d', 'date'],
    ['\\d{4}-\\d\\d-\\d\\dT(?!24)\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{0,8}[1-9])?Z?', 'dateTime'],
    ['\\d{4}', 'gYear'],
    ['\\d{4}-\\d\\d', 'gYearMonth'],
  ]
    .map(([text, type]) => `(?:${text})${xsdSuffix(type!).replace(/[.^]/g, '\\$&')}`)
    .join('|')})$`,
);

const REWRITTEN_TYPES =
  /^(?:boolean|decimal|double|float|int|long|short|byte|unsigned.*|.*[iI]nteger|date.*|time|g[A-Z].*|.*[dD]uration)$/;

/**
 * Oxigraph stores numbers, booleans, dates and durations as values, so `"007"^^xsd:int` is `7` to every query.
 * The compiled engine must see what Oxigraph sees. This works out the usual cases, and asks it about the others.
 */
export function storedForm(term: Term): Term {
  if (!isTyped(term) || UNCHANGED.test(term)) return term;
  const type = xsdTypeOf(term);
  if (type === undefined || !REWRITTEN_TYPES.test(type)) return term;
  const text = term.slice(1, term.lastIndexOf('"'));
  return (text === '' ? term : respell(text, type)) ?? evaluateOnOxigraph(term) ?? term;
}

function respell(text: string, type: string): Term | undefined {
  switch (type) {
    case 'boolean':
      return text === '0' || text === '1' ? booleanTerm(text === '1') : undefined;
    case 'int':
    case 'long':
    case 'integer':
      return /^[+-]?\d{1,15}$/.test(text) ? numberTerm('integer', Number(text)) : undefined;
    case 'decimal':
      return text.length <= 15 && /^[+-]?\d+(?:\.\d+)?$/.test(text) ? numberTerm(type, Number(text)) : undefined;
    case 'double':
      return /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? numberTerm(type, Number(text)) : undefined;
    case 'duration':
      return respellDuration(text);
    default:
      return undefined;
  }
}

function respellDuration(text: string): Term | undefined {
  const match = /^P(?=\d)(?:(\d{1,6})Y)?(?:(\d{1,6})M)?(?:(\d{1,6})D)?$/.exec(text);
  if (!match) return undefined;
  const months = Number(match[1] ?? 0) * 12 + Number(match[2] ?? 0);
  const part = (count: number, unit: string): string => (count > 0 ? count + unit : '');
  const parts = part(Math.floor(months / 12), 'Y') + part(months % 12, 'M') + part(Number(match[3] ?? 0), 'D');
  return `"P${parts || 'T0S'}${xsdSuffix('duration')}`;
}
