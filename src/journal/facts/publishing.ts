import type { PublicationPolicy } from '../../pad/view.js';
import { publicationPolicy } from '../../pad/view/schemas.js';
import { sourcedColumn, type Columns } from '../columns.js';
import type { Fact } from '../gather.js';
import type { Journal } from '../model.js';
import { markDisputed, rowsOf, type OutlineRow } from '../rows.js';
import { capitalise, describeCharge, describeOwners } from '../wording.js';
import type { FactDescriptor } from './descriptor.js';
import { isLimited } from './open-access.js';
import { brief, fineTerms, policyKey } from './policy.js';

export const publishing: FactDescriptor<PublicationPolicy> = {
  schema: publicationPolicy,
  read: (record) => record.publishing,
  sameness: policyKey,
  section: 'Publishing',
  label: 'Publication policy',
  rows: publishingRows,
  columns: [
    sourcedColumn('paid_open_access_option', ({ hasOpenAccessFee }) => (hasOpenAccessFee ? 'yes' : '')),
    sourcedColumn('apc', ({ charges }) =>
      charges.map(({ price, currency = '' }) => (price ? `${price} ${currency}`.trim() : '')),
    ),
    ...['USD', 'EUR', 'GBP'].map(priceColumn),
    sourcedColumn('copyright_owner', ({ copyrightOwners }) => describeOwners(copyrightOwners)),
  ],
  filters: [
    {
      name: 'copyright',
      title: 'Copyright owner',
      description: 'Who keeps the copyright: author, publisher, journal, society or institution.',
      label: (owner) => capitalise(describeOwners([owner])),
      prefix: 'Copyright: ',
      valuesOf: ({ copyrightOwners }) => copyrightOwners,
    },
  ],
};

function publishingRows(facts: readonly Fact<PublicationPolicy>[], journal: Journal): OutlineRow[] {
  const { openAccess, disagreements } = journal;
  const routes = facts.filter(({ value }) => isLimited(value));
  const general = facts.filter(({ value }) => !isLimited(value));
  // Beside "open access: no", a bare "charge" would read as what every author pays.
  const isClosed = openAccess.length > 0 && openAccess.every(({ value }) => !value);
  const charge = isClosed ? 'Open access charge' : 'Charge';
  const prices = rowsOf(charge, facts, ({ charges }) => charges.map(describeCharge));
  return [
    ...markDisputed(routes.map(routeRow), disagreements, ({ topic }) => topic === 'charge'),
    ...markDisputed(
      prices.sort((a, b) => (a.text < b.text ? -1 : 1)),
      disagreements,
      ({ topic, currency }, { text }) => topic === 'charge' || (topic === 'price' && text.startsWith(`${currency} `)),
    ),
    ...rowsOf(charge, general, ({ hasOpenAccessFee }) =>
      hasOpenAccessFee === false ? 'no additional fee for open access' : '',
    ),
    ...rowsOf('Copyright', general, ({ copyrightOwners }) => describeOwners(copyrightOwners)),
    ...rowsOf('Note', general, ({ description, notes }) => [description ?? '', ...notes]),
    ...rowsOf('See', facts, ({ charges, urls }) => [...charges.flatMap(({ url }) => url ?? []), ...urls]),
  ];
}

function routeRow({ value, sources }: Fact<PublicationPolicy>): OutlineRow {
  const text = brief(value.isOpenAccess ? 'open access' : 'published', value);
  return { label: value.hasOpenAccessFee ? 'Paid option' : 'Option', text, sources, details: fineTerms(value) };
}

/** One number to compute with: that of the leading source. `apc` has every source's. */
function priceColumn(currency: string): Columns<PublicationPolicy> {
  return {
    names: [`apc_${currency.toLowerCase()}`],
    cells(facts) {
      const [first] = facts.flatMap(({ value: { charges } }) => {
        if (charges.length > 0 && charges.every((charge) => charge.price === 0)) return 0;
        return charges.flatMap((charge) => (charge.currency === currency && charge.price) || []);
      });
      return [first?.toString() ?? ''];
    },
  };
}
