import type { License, PadView, PublicationPolicy } from '../../pad/view.js';
import { append } from './linking.js';

/** A matter on which two records of a journal cannot both be right. */
export interface Dispute {
  readonly topic: 'open-access' | 'charge' | 'price' | 'license';
  /** For a price, in which currency. */
  readonly currency?: string;
  /** What each record that speaks to it says: `yes` or `no`, prices, or licences. */
  readonly claims: readonly RecordClaim[];
}

export interface RecordClaim {
  readonly pad: string;
  readonly values: readonly string[];
}

interface Publishing {
  readonly pad: string;
  readonly policies: readonly PublicationPolicy[];
  readonly licenses: readonly License[];
}

export function findDisputes(views: readonly PadView[]): Dispute[] {
  if (views.length < 2) return [];
  const records = views.flatMap(({ id, platform, policies: all }): Publishing[] => {
    const policies = all.filter((policy) => policy.kind === 'publication');
    const licenses = [...platform.licenses, ...policies.flatMap((policy) => policy.licenses)];
    return policies.length + licenses.length > 0 ? [{ pad: id, policies, licenses }] : [];
  });
  if (records.length < 2) return [];

  const claimsOf = (valuesOf: (record: Publishing) => readonly string[]): RecordClaim[] =>
    records.map((record) => ({ pad: record.pad, values: valuesOf(record) })).filter(({ values }) => values.length > 0);
  const openAccess = claimsOf(({ policies }) => answers(openAccessClaims(policies)));
  const isOpen = openAccess.some(({ values }) => values.includes('yes'));
  // In a subscription journal, the licence of the articles that were paid open is not the journal's.
  const licenses = claimsOf((record) =>
    isOpen || !record.policies.some(isLimited) ? unique(record.licenses.map(({ name }) => name)) : [],
  );

  const disputes: Dispute[] = [
    { topic: 'open-access', claims: openAccess },
    { topic: 'charge', claims: claimsOf(({ policies }) => answers(chargeClaims(policies))) },
    ...[...pricesByCurrency(records)].map(([currency, claims]): Dispute => ({ topic: 'price', currency, claims })),
    { topic: 'license', claims: licenses },
  ];
  return disputes.filter(({ topic, claims }) =>
    twoShareNothing(claims.map(({ values }) => (topic === 'license' ? values.map(licenseFamily) : values))),
  );
}

/** Whether a policy opens only some articles: those that are paid for, old enough, or meet a condition. */
export function isLimited({ hasOpenAccessFee, embargo = 'P0D', conditions }: PublicationPolicy): boolean {
  return hasOpenAccessFee === true || embargo !== 'P0D' || conditions.length > 0;
}

/** What one record says of the whole journal being open access. A hybrid journal's paid route says nothing of that. */
export function openAccessClaims(policies: readonly PublicationPolicy[]): boolean[] {
  const isHybrid = policies.some(({ hasOpenAccessFee }) => hasOpenAccessFee);
  return policies.flatMap((policy) =>
    policy.isOpenAccess && (isHybrid || isLimited(policy)) ? [] : (policy.isOpenAccess ?? []),
  );
}

/** What one record says of there being a charge. "No additional fee" leaves open what every author pays. */
export function chargeClaims(policies: readonly PublicationPolicy[]): boolean[] {
  const charges = policies.flatMap((policy) => policy.charges);
  if (charges.length > 0) return [charges.some(({ price }) => price !== 0)];
  return policies.length > 0 && policies.every(({ hasOpenAccessFee }) => hasOpenAccessFee) ? [true] : [];
}

function pricesByCurrency(records: readonly Publishing[]): Map<string, RecordClaim[]> {
  const claims = new Map<string, RecordClaim[]>();
  for (const { pad, policies } of records) {
    const prices = new Map<string, string[]>();
    for (const { price, currency } of policies.flatMap(({ charges }) => charges)) {
      // A price of 0 against any other is already a disagreement on whether there is a charge.
      if (price && currency) append(prices, currency, String(price));
    }
    for (const [currency, values] of prices) append(claims, currency, { pad, values: unique(values) });
  }
  return claims;
}

/** Versions are often not stated, and no two sources have one name for a publisher's own licence. */
function licenseFamily(name: string): string {
  return /^CC(?:0| [A-Z-]+)/.exec(name)?.[0] ?? (/public domain/i.test(name) ? 'CC0' : 'other');
}

/** Lists that overlap agree: a source may know only some of the prices or licences on offer. */
function twoShareNothing(lists: readonly (readonly string[])[]): boolean {
  if (lists.length < 2) return false;
  const distinct = [...new Map(lists.map((values) => [values.join(), values])).values()];
  return distinct.some((a) => distinct.some((b) => !a.some((value) => b.includes(value))));
}

const answers = (claims: readonly boolean[]): string[] => unique(claims.map((claim) => (claim ? 'yes' : 'no')));
const unique = (values: readonly string[]): string[] => [...new Set(values)];
