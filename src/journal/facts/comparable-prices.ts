import { named, noted, number, shape, text } from '../../base/schema.js';
import { comparablePrice, describeComparable } from '../answers/comparable.js';
import { costAnswer } from '../answers/cost.js';
import { numberColumn } from '../columns.js';
import type { ConvertedPrice } from '../rates.js';
import type { FactDescriptor } from './descriptor.js';

const CURRENCIES = ['EUR', 'USD'];

export const comparablePrices: FactDescriptor<ConvertedPrice> = {
  schema: named(
    'ConvertedPrice',
    shape({
      price: number,
      currency: text,
      'rateDate?': noted(text, 'The day of the exchange rate. Without it, the price is as its source states it.'),
    }),
  ),
  read: () => [],
  derive(claims, rates) {
    const cost = costAnswer(claims);
    return CURRENCIES.flatMap((currency) => comparablePrice(cost, rates, currency) ?? []);
  },
  section: 'Publishing',
  label: 'Converted',
  // A price as stated already has its row.
  text: (price) => price.rateDate && describeComparable(price),
  columns: CURRENCIES.map((wanted) =>
    numberColumn(`apc_${wanted.toLowerCase()}_approx`, ({ price, currency }) =>
      currency === wanted ? price : undefined,
    ),
  ),
};
