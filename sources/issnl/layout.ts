import { issnOf, mendIssn, parseIssn, type Row } from '../../src/ingest/source/kit.js';

/** Where a table has its ISSNs. The register has two: one with a row for each ISSN, one with a row for each ISSN-L. */
export interface Layout {
  /** The column of the ISSN-L. */
  readonly link: number;
  /** The columns of the ISSNs that it links: from `first` up to, but not including, `end`. */
  readonly first: number;
  readonly end: number;
}

const ROW_PER_ISSN: Layout = { link: 1, first: 0, end: 1 };
const ROW_PER_GROUP: Layout = { link: 0, first: 1, end: Infinity };

/** A cell's ISSN in canonical form. A short number counts as an ISSN without its zeros only if its check digit fits. */
export const issnIn = (cell: string): string | undefined => mendIssn(cell) ?? parseIssn(issnOf(cell));

/** The layout that a row announces, if it is a header. */
export function layoutOfHeader({ cells }: Row): Layout | undefined {
  const names = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  const link = names.indexOf('issnl');
  const first = names.indexOf('issn');
  // OpenAPC's payments have both columns too.
  if (link < 0 || first < 0 || names.includes('euro')) return undefined;
  if (first < link) return { link, first, end: first + 1 };
  // A group's further ISSNs have no header of their own.
  const next = names.findIndex((name, index) => index > first && name !== '' && name !== 'issn');
  return { link, first, end: next < 0 ? Infinity : next };
}

/** The layout of a table without a header, from its first rows or else its name. */
export function layoutOfRows(rows: readonly Row[], fileName: string): Layout {
  if (rows.some(({ cells }) => cells[2] && issnIn(cells[2]))) return ROW_PER_GROUP;
  if (rows.some(({ cells }) => cells[2] && /^[a-z]{2}$/.test(cells[2]))) return ROW_PER_ISSN;
  return /issn-?l[-_ ]to[-_ ]issn/i.test(fileName) ? ROW_PER_GROUP : ROW_PER_ISSN;
}
