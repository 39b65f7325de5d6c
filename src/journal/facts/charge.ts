import { flag } from '../../base/schema.js';
import type { Charge } from '../../pad/view.js';
import { sourcedColumn } from '../columns.js';
import type { JournalRecord } from '../record.js';
import { yesOrNo } from '../wording.js';
import type { FactDescriptor } from './descriptor.js';

export const hasCharge: FactDescriptor<boolean> = {
  schema: flag,
  read({ publishing }) {
    const charges = publishing.flatMap((policy) => policy.charges);
    if (charges.length > 0) return [charges.some(({ price }) => price !== 0)];
    // "No additional fee" leaves open what every author pays.
    return publishing.length > 0 && publishing.every(({ hasOpenAccessFee }) => hasOpenAccessFee) ? [true] : [];
  },
  section: 'Publishing',
  label: 'Any charge',
  text: yesOrNo,
  // The prices in the rows of `publishing` say it.
  rows: () => [],
  columns: [sourcedColumn('has_charge', yesOrNo)],
  filters: [
    {
      name: 'no_charge',
      title: 'Charge',
      description: 'A source says that publishing costs nothing.',
      choices: { true: 'No charge' },
      valuesOf: (isCharged) => (isCharged ? undefined : 'true'),
    },
  ],
  disagreements: [
    { topic: 'charge', title: 'whether there is a charge', label: 'Any charge' },
    {
      topic: 'price',
      title: 'price',
      currencies: (record) => pricesOf(record).flatMap(({ currency }) => currency ?? []),
      claims: (record, _, wanted) =>
        pricesOf(record).flatMap(({ price, currency }) => (currency === wanted ? String(price) : [])),
    },
  ],
  coverage: { topic: 'charge', title: 'Charge' },
};

/** A price of 0 is left out: against any other, it is already a disagreement on whether there is a charge. */
function pricesOf({ publishing }: JournalRecord): Charge[] {
  return publishing.flatMap(({ charges }) => charges.filter(({ price }) => price));
}
