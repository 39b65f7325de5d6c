import type { Organisation } from '../../pad/view.js';
import { organisation } from '../../pad/view/schemas.js';
import { column, sourcedColumn } from '../columns.js';
import { describeOrganisation } from '../wording.js';
import type { FactDescriptor } from './descriptor.js';
import { plainName } from './names.js';

const ORGANISATION: Omit<FactDescriptor<Organisation>, 'read' | 'label'> = {
  schema: organisation,
  sameness: ({ name, url, country }) => plainName(name ?? url ?? country ?? ''),
  blend: (kept, other) => ({ name: kept.name, url: kept.url ?? other.url, country: kept.country ?? other.country }),
  section: 'Journal',
  text: describeOrganisation,
};

export const publishers: FactDescriptor<Organisation> = {
  ...ORGANISATION,
  read: ({ platform }) => platform.publishers,
  label: 'Publisher',
  columns: [sourcedColumn('publisher', ({ name }) => name), column('country', ({ country }) => country)],
};

export const societies: FactDescriptor<Organisation> = {
  ...ORGANISATION,
  read: ({ platform }) => platform.societies,
  label: 'Society',
  columns: [column('society', ({ name }) => name)],
};
