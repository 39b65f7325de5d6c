import { issnsOf, RecordError, textsIn, type Json } from '../../src/ingest/source/kit.js';

export interface Payment {
  readonly year: string;
  /** In cents, in which sums are exact. */
  readonly cents: number;
  readonly title?: string;
  /** The ISSN-L, or else the ISSN. */
  readonly journal: string;
  /** That one, and the row's `issn`. */
  readonly issns: readonly string[];
  /** The same for two rows that report one payment. A row without a DOI has none. */
  readonly id?: string;
}

/** Reads a row that has an amount. Throws a `RecordError` if it cannot be counted. */
export function paymentOf(row: Json): Payment {
  const { institution, period = '', euro = '', doi, title, issn = '', issn_l = '' } = textsIn(row);
  const year = /^(\d{4})(?:[.,]0+)?$/.exec(period)?.[1];
  if (!year) throw new RecordError(`the period ${JSON.stringify(period)} is not a year`);
  // A comma before three digits may part thousands, so it is refused.
  const cents = /^\d{1,9}(?:\.\d+|,\d\d?)?$/.test(euro) ? Math.round(Number(euro.replace(',', '.')) * 100) : 0;
  if (cents === 0) throw new RecordError(`the amount ${JSON.stringify(euro)} is not a number above 0`);
  const issns = [...issnsOf(issn_l), ...issnsOf(issn)];
  if (!issns[0]) throw new RecordError('the row has no ISSN');
  return {
    year,
    cents,
    title,
    journal: issns[0],
    issns,
    id: doi && [doi.toLowerCase(), institution, year, cents].join(),
  };
}
