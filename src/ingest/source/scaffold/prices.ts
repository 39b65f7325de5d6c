import { currencyOf, splitCurrency } from '../../input/table/currencies.js';
import { pricesOf } from '../../input/table/prices.js';
import { type CellKind, yearOf } from '../cell-kinds.js';
import { type Field, isBeside, shareOf, wordsOf } from './fields.js';

const ARTICLE_CHARGE =
  /\bapcs?\b|\b(?:article|publi\w+|processing|oa|open access) (?:charge|fee|price|cost)|publikationsgeb/;
const MONEY = /\b(?:price|fee|charge|cost|amount|rate|preis|prix|precio|preço|prezzo|prijs|gebühr)s?\b/;
const NO_AMOUNT = /\b(?:year|date|currency|url|link|id|code|notes?|count|percent\w*|acceptance|rejection|exchange)\b/;
const NOT_THE_LIST_PRICE = new RegExp(
  [
    /(?<!non ?)member|discount|reduc|societ|referr|transfer|waive|student|promo|introduct|\bnet\b|negotiat/,
    /subscri|\bprint\b|\bonline only|institution|personal|individual|postage|shipping/,
    /\bpages?\b|colou?r|submission|\bother\b|additional|\bvat\b(?<!excl\w* vat|ex vat)/,
    /\b(?:paid|spent|total|average|mean|median|min|minimum|lower|old|previous|per use)\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
const FULL_PRICE = /\b(?:full|list|standard|regular|non ?members?)\b/;
const PRICE_YEAR =
  /^(?:(?:apc|price|fee|list|pricing) )*(?:year|jahr|année|año|ano|date)$|^(?:valid|effective) (?:from|date)$/;

/** A field with the list price of publishing an article. */
export interface PriceField {
  readonly field: Field;
  readonly kind: CellKind;
  /** What its name says. */
  readonly currency?: string;
  readonly year?: string;
  /** The fields that say it for each record. */
  readonly currencyField?: Field;
  readonly yearField?: Field;
}

const nameOf = ({ path }: Field): string => path.join(' ').replaceAll('_', ' ');

/** Whether a field holds sums of money, of whatever kind. */
export function isMoney(field: Field): boolean {
  const words = wordsOf(field);
  const isNamed = ARTICLE_CHARGE.test(words) || MONEY.test(words) || splitCurrency(nameOf(field)).currency;
  if (!isNamed || NO_AMOUNT.test(words)) return false;
  const prices = field.samples.flatMap((cell) => pricesOf(cell));
  const amounts = prices.flatMap(({ amount }) => amount ?? []);
  // A column of ones and zeros says whether there is a charge.
  return amounts.length * 10 >= prices.length && amounts.some((amount) => amount !== '1') && !isFlag(amounts);
}

const isFlag = (amounts: readonly string[]): boolean =>
  amounts.includes('1') && amounts.every((amount) => amount === '0' || amount === '1');

/**
 * One field for each currency and year. In a library's own list, a bare "Price" is likely that of a subscription,
 * so with `needsName` a field counts only if it is called an article charge.
 */
export function listPrices(fields: readonly Field[], needsName: boolean): PriceField[] {
  const isListPrice = (field: Field): boolean => {
    const words = wordsOf(field);
    if (NOT_THE_LIST_PRICE.test(words) || !isMoney(field)) return false;
    const isBareCurrency = words !== 'euro' && currencyOf(nameOf(field).replace(/\b20\d\d\b/, ''));
    return ARTICLE_CHARGE.test(words) || (!needsName && Boolean(MONEY.test(words) || isBareCurrency));
  };
  const candidates = fields.filter(isListPrice);
  const named = candidates.filter((field) => ARTICLE_CHARGE.test(wordsOf(field)) || FULL_PRICE.test(wordsOf(field)));
  const rank = (field: Field): number =>
    (ARTICLE_CHARGE.test(wordsOf(field)) ? 0 : 2) + (FULL_PRICE.test(wordsOf(field)) ? 0 : 1);

  const chosen = new Map<string, PriceField>();
  for (const field of (named.length > 0 ? named : candidates).sort((a, b) => rank(a) - rank(b))) {
    const price = describePrice(field, fields);
    const slot = JSON.stringify([price.currency ?? price.currencyField?.path ?? typedCurrency(field), price.year]);
    if (!chosen.has(slot)) chosen.set(slot, price);
  }
  return [...chosen.values()].sort((a, b) => fields.indexOf(a.field) - fields.indexOf(b.field));
}

export const typedCurrency = ({ samples }: Field): string | undefined =>
  samples.flatMap((cell) => pricesOf(cell)).find(({ currency }) => currency)?.currency;

function describePrice(field: Field, fields: readonly Field[]): PriceField {
  const name = nameOf(field);
  const { currency } = splitCurrency(name);
  const year = yearOf(name) ?? /['’](\d\d)\b/.exec(name)?.[1]?.replace(/^/, '20');
  const distance = (other: Field): number => Math.abs(fields.indexOf(other) - fields.indexOf(field) - 0.1);
  const nearest = fields.filter((other) => isBeside(other, field)).sort((a, b) => distance(a) - distance(b));
  const [mark, otherMark] = field.decimalMarks;
  return {
    field,
    kind: !mark || otherMark ? 'price' : mark === ',' ? 'price-decimal-comma' : 'price-decimal-point',
    currency,
    year,
    currencyField: currency ? undefined : nearest.find((other) => shareOf(other, currencyOf) > 0.5),
    yearField: year
      ? undefined
      : nearest.find((other) => PRICE_YEAR.test(wordsOf(other)) && shareOf(other, yearOf) > 0.5),
  };
}
