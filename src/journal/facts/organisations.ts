import { valueOf } from '../../base/rdf/term.js';
import { RDF_TYPE, term } from '../../base/rdf/vocabulary.js';
import { SOURCE_SCHEMES } from '../../pad/identifiers.js';
import type { Organisation } from '../../pad/view.js';
import { organisation } from '../../pad/view/schemas.js';
import { column, sourcedColumn, type Columns } from '../columns.js';
import type { JournalRecord } from '../record.js';
import { describeOrganisation } from '../wording.js';
import type { FactDescriptor } from './descriptor.js';
import { plainName } from './names.js';

const ORGANISATION: Omit<FactDescriptor<Organisation>, 'read' | 'label'> = {
  schema: organisation,
  sameness: ({ name, url, country }) => plainName(name ?? url ?? country ?? ''),
  blend: (kept, other) => ({ name: kept.name, url: kept.url ?? other.url, country: kept.country ?? other.country }),
  section: 'Journal',
  text: (each) => describeOrganisation({ ...each, name: nameOrId(each) }),
};

/** An organisation of which a source gives no name goes by its id there, as in `Wikidata Q42`. */
function nameOrId({ name, url = '' }: Organisation): string | undefined {
  if (name !== undefined) return name;
  const scheme = SOURCE_SCHEMES.find(({ namespace }) => namespace && url.startsWith(namespace));
  return scheme && `${scheme.label} ${url.slice(scheme.namespace!.length)}`;
}

/** The publishers of which a record has only a type and their IRI at the source. */
function unnamedPublishers({ id, node }: JournalRecord): Organisation[] {
  return node
    .nodes(term('dcterms:publisher'))
    .filter(({ claims }) => claims.length > 0 && claims.every(({ predicate }) => predicate === RDF_TYPE))
    .map((publisher) => ({ url: valueOf(publisher.term) }))
    .filter(({ url }) => !url.startsWith(id));
}

const everyPublisher = sourcedColumn('publisher', nameOrId);

/** An id is left out beside a name, where it would look like a second publisher. */
const publisherColumn: Columns<Organisation> = {
  names: everyPublisher.names,
  cells(facts, journal) {
    const named = facts.filter(({ value }) => value.name !== undefined);
    return everyPublisher.cells(named.length > 0 ? named : facts, journal);
  },
};

export const publishers: FactDescriptor<Organisation> = {
  ...ORGANISATION,
  read: (record) => [...record.platform.publishers, ...unnamedPublishers(record)],
  label: 'Publisher',
  columns: [publisherColumn, column('country', ({ country }) => country)],
};

export const publisherParents: FactDescriptor<Organisation> = {
  ...ORGANISATION,
  read: ({ node }) =>
    node
      .nodes(term('dcterms:publisher'))
      .flatMap((publisher) => publisher.nodes(term('schema:parentOrganization')))
      .map((parent) => ({ name: parent.text(term('schema:name')), url: valueOf(parent.term) })),
  label: "Publisher's parent",
  columns: [column('publisher_parent', (parent) => nameOrId(parent) ?? parent.url)],
};

export const societies: FactDescriptor<Organisation> = {
  ...ORGANISATION,
  read: ({ platform }) => platform.societies,
  label: 'Society',
  columns: [column('society', ({ name }) => name)],
};
