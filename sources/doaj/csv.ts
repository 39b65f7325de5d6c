import {
  InputError,
  issnOf,
  readTable,
  RecordError,
  type Header,
  type InputFile,
  type JsonObject,
  type RawRecord,
  type ReadContext,
  type Row,
  type Table,
} from '../../src/ingest/source/kit.js';
import { subjectsOf } from './subjects.js';

/** Each field's column, under its present name first and then its earlier ones. */
const COLUMNS = {
  id: ['URL in DOAJ'],
  updated: ['Last updated Date'],
  title: ['Journal title'],
  alternativeTitle: ['Alternative title'],
  pissn: ['Journal ISSN (print version)'],
  eissn: ['Journal EISSN (online version)'],
  keywords: ['Keywords'],
  url: ['Journal URL'],
  publisher: ['Publisher'],
  publisherCountry: ['Country of publisher'],
  institution: ['Other organisation', 'Society or institution'],
  institutionCountry: ['Country of other organisation', 'Country of society or institution'],
  licenses: ['Journal license'],
  licenseTerms: ['URL for license terms'],
  authorRetains: ['Author holds copyright without restrictions'],
  hasApc: ['APC'],
  apcUrl: ['APC information URL'],
  apcAmount: ['APC amount'],
  hasOtherFees: ['Has other fees'],
  otherFeesUrl: ['Other fees information URL', 'Other submission fees information URL'],
  hasWaiver: ['Journal waiver policy (for developing country authors etc)'],
  waiverUrl: ['Waiver policy information URL'],
  openSince: ['When did the journal start to publish all content using an open license?'],
  review: ['Review process'],
  reviewUrl: ['Review process information URL'],
  languages: ['Languages in which the journal accepts manuscripts'],
  subjectCodes: ['LCC Codes'],
  subjects: ['Subjects'],
  weeks: ['Average number of weeks between article submission and publication'],
  preservation: ['Preservation Services'],
  nationalLibrary: ['Preservation Service: national library'],
  continues: ['Continues'],
  continuedBy: ['Continued By'],
} as const;

type Field = keyof typeof COLUMNS;

const FIELDS = Object.keys(COLUMNS) as Field[];

/** The CSV of 2021 did not yet tell since when a journal is open. */
const EXPECTED = FIELDS.filter((field) => field !== 'openSince');

/** The first CSV, which R and other tools save with dots for the spaces in its header. */
const isOf2014 = (header: Header): boolean =>
  header.has('Title Alternative', 'Title.Alternative') && header.has('EISSN') && header.has('Identifier');

function isHeader(header: Header): boolean {
  if (isOf2014(header)) return true;
  return header.has(...COLUMNS.id) || (header.has(...COLUMNS.title) && header.has(...COLUMNS.pissn, ...COLUMNS.eissn));
}

function oldLayout(file: InputFile, when: string): InputError {
  return new InputError(
    { file: file.name },
    `this is the DOAJ journal CSV of ${when}, which has no journal ids and is not supported; download a current one`,
  );
}

function checkVersion(file: InputFile, table: Table): void {
  if (isOf2014(table)) throw oldLayout(file, '2014 or earlier');
  if (table.has('Journal article processing charges (APCs)', 'Permanent article identifiers')) {
    throw oldLayout(file, 'May 2020 or earlier');
  }
  if (!table.has(...COLUMNS.id)) {
    throw new InputError({ file: file.name }, 'the column "URL in DOAJ" is missing, and it tells the journals apart');
  }
}

/** A comma within brackets parts nothing. */
const listOf = (text = ''): string[] =>
  text
    .split(/,(?![^(]*\))/)
    .map((part) => part.trim())
    .filter(Boolean);

/** A spreadsheet may have written a year as `2017.0` or `2,017`. */
function wholeNumberOf(text: string | undefined): number | string | undefined {
  const number = Number(text?.replace(/^(\d)[.,\s](\d{3})$/, '$1$2'));
  return Number.isInteger(number) ? number : text;
}

/** A row in the shape of DOAJ's JSON. Cells that need interpreting stay text, so that a rejected row can be mended. */
function recordOf(cell: (field: Field) => string | undefined): JsonObject {
  const issn = (field: Field): string | undefined => cell(field) && issnOf(cell(field)!);
  return {
    id: cell('id'),
    last_manual_update: cell('updated'),
    bibjson: {
      title: cell('title'),
      alternative_title: cell('alternativeTitle'),
      pissn: issn('pissn'),
      eissn: issn('eissn'),
      keywords: listOf(cell('keywords')),
      ref: { journal: cell('url'), license_terms: cell('licenseTerms') },
      publisher: { name: cell('publisher'), country: cell('publisherCountry') },
      institution: { name: cell('institution'), country: cell('institutionCountry') },
      license: listOf(cell('licenses')).map((type) => ({ type })),
      copyright: { author_retains: cell('authorRetains') },
      apc: { has_apc: cell('hasApc'), url: cell('apcUrl'), max: cell('apcAmount') },
      other_charges: { has_other_charges: cell('hasOtherFees'), url: cell('otherFeesUrl') },
      waiver: { has_waiver: cell('hasWaiver'), url: cell('waiverUrl') },
      // ISO has written some names with a comma, as in "Greek, Modern (1453-)".
      language: listOf(cell('languages')?.replace(/(?<=Greek|Bokmål|Nynorsk), (?=Modern \(|Norwegian;)/g, ' ')),
      subject: subjectsOf(cell('subjectCodes'), cell('subjects')),
      publication_time_weeks: wholeNumberOf(cell('weeks')),
      // The names of libraries often hold commas, so that cell stays whole.
      preservation: { service: listOf(cell('preservation')), national_library: cell('nationalLibrary') },
      replaces: listOf(cell('continues')).map(issnOf),
      is_replaced_by: listOf(cell('continuedBy')).map(issnOf),
      oa_start: wholeNumberOf(cell('openSince')),
      editorial: { review_process: listOf(cell('review')), review_url: cell('reviewUrl') },
    },
  };
}

/** Reads the journal CSV of 2021 or later, also after it has been through a spreadsheet. */
export async function* readCsv(file: InputFile, context: ReadContext): AsyncGenerator<readonly RawRecord[]> {
  let lastRow: { line: number; isCut: boolean } | undefined;
  yield* readTable(file, {
    what: 'DOAJ journals',
    isHeader,
    convert(table) {
      checkVersion(file, table);
      const columns = new Map(FIELDS.map((field) => [field, table.column(...COLUMNS[field])]));
      const missing = EXPECTED.filter((field) => columns.get(field) === -1).map((field) => `"${COLUMNS[field][0]}"`);
      if (missing.length > 0) context.notice(`${file.name}: no column ${missing.join(', ')}`, { isDataLoss: true });
      // DOAJ dates every journal, near the end of its row.
      const added = table.column('Added on Date');
      return ({ cells, line, width = Infinity }: Row) => {
        lastRow = { line, isCut: width <= added };
        if (lastRow.isCut)
          throw new RecordError(`the row has only ${width} of the header's ${table.names.length} cells`);
        return recordOf((field) => cells[columns.get(field)!] || undefined);
      };
    },
  });
  if (lastRow?.isCut)
    throw new InputError({ file: file.name, line: lastRow.line }, 'the file is cut off in its last row');
}
