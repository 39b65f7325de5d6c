import {
  dateOf,
  fieldReader,
  isJsonObject,
  readTable,
  RecordError,
  type Header,
  type InputFile,
  type Json,
  type ReadContext,
  type Reader,
  type Row,
  type Table,
} from '../../src/ingest/source/kit.js';
import { combine } from './combine.js';
import { INDEX_COLUMNS, isAgreement, listNamer, slugOf } from './lists.js';

/** A sheet has two independent lists side by side: journals, and institutions. */
const SHEET_COLUMNS = {
  title: ['Journal Name'],
  issn: ['ISSN (Print)'],
  eissn: ['ISSN (Online)'],
  journalLeft: ['Journal Last Seen'],
  name: ['Institution Name'],
  ror: ['ROR ID'],
  institutionLeft: ['Institution Last Seen'],
};

const isIndex = (header: Header): boolean => header.has('ESAC ID') && header.has('End Date');
const isSheet = (header: Header): boolean => header.has('ISSN (Online)') && header.has('ROR ID');

function readableDate(cell = ''): string | undefined {
  try {
    return dateOf(cell);
  } catch (error) {
    if (error instanceof RecordError) return undefined;
    throw error;
  }
}

function indexReader(table: Table, file: InputFile, context: ReadContext): (row: Row) => Json | undefined {
  const fieldsOf = fieldReader(table, INDEX_COLUMNS);
  const nameOf = listNamer();
  return (row) => {
    const { id = '', relationship, correspondingOnly, ...cells } = fieldsOf(row);
    if (!isAgreement(id)) return undefined;
    const end = readableDate(cells.end);
    if (!end) context.notice(`${file.name}:${row.line}: ${id} has no readable end date`);
    return {
      list: nameOf(id, relationship),
      id,
      relationship,
      correspondingOnly,
      end,
      reviewed: readableDate(cells.reviewed),
    };
  };
}

function sheetReader(table: Table, file: InputFile): (row: Row) => Json {
  const fieldsOf = fieldReader(table, SHEET_COLUMNS);
  const sheet = slugOf(file.baseName.replace(/(?:\.(?:[ct]sv|txt|xlsx|gz))+$/i, ''));
  // Whatever stands under "Last Seen" means that it has left, so a cell that is no date is kept as it is.
  const leftOn = (cell?: string): string | undefined => readableDate(cell) ?? cell;
  return (row) => {
    const fields = fieldsOf(row);
    return {
      ...fields,
      sheet,
      journalLeft: leftOn(fields.journalLeft),
      institutionLeft: leftOn(fields.institutionLeft),
    };
  };
}

export const reader: Reader = {
  read: (file, context) =>
    readTable(file, {
      what: "the Journal Checker Tool's index of agreements, or an agreement's sheet",
      isHeader: (header) => isIndex(header) || isSheet(header),
      convert: (table) => (isIndex(table) ? indexReader(table, file, context) : sheetReader(table, file)),
    }),
  combine,
  shape(record) {
    if (isJsonObject(record)) return record;
    throw new RecordError('the record is neither a journal nor an agreement');
  },
};
