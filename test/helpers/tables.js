import { csvEncoder } from '#src/base/table/text';
import { Journals } from '#src/journal/journals';
import { chooseTable } from '#src/journal/tables';

/** The journals' table as lines of CSV. */
export function tableOf(journals, filters) {
  const { names, rowsOf } = chooseTable({ filters });
  const csv = csvEncoder(names);
  return [csv.start(), ...Array.from(rowsOf(journals), csv.row)];
}

export const journalTable = (archive, options) => tableOf(Journals.require(archive, options).inNameOrder());
