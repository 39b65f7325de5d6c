import type { Claims } from '../answers/claims.js';
import { gather, type Fact } from '../gather.js';
import type { JournalRecord } from '../record.js';
import type { FactContext } from './descriptor.js';
import { journalLicenses } from './licenses.js';
import { openAccessClaims } from './open-access.js';

const known = new WeakMap<FactContext['records'], Claims>();

/** What `claimsOf` calls a record. As in a journal's labels, records of one source differ only in their number. */
export function labelIn({ records }: FactContext, record: JournalRecord): string {
  return `${record.source} ${record.provenance.creator} #${records.indexOf(record)}`;
}

/** What the answers rest on, for the filters and disagreements, which are worked out before there is a `Journal`. */
export function claimsOf(context: FactContext): Claims {
  const { records } = context;
  let claims = known.get(records);
  if (claims) return claims;
  const labels = records.map((record) => labelIn(context, record));
  const said = <Value>(read: (record: JournalRecord) => readonly Value[]): [Value, string][] => {
    const pairs: [Value, string][] = [];
    records.forEach((record, at) => read(record).forEach((value) => pairs.push([value, labels[at]!])));
    return pairs;
  };
  const apart = <Value>(pairs: [Value, string][]): Fact<Value>[] =>
    pairs.map(([value, source]) => ({ value, sources: [source] }));
  claims = {
    openAccess: gather(said(openAccessClaims), String),
    licenses: gather(
      said((record) => journalLicenses(record, context)),
      ({ name }) => name,
    ),
    publishing: apart(said(({ publishing }) => publishing)),
    archiving: apart(said(({ policies }) => policies.filter((policy) => policy.kind === 'archiving'))),
  };
  known.set(records, claims);
  return claims;
}
