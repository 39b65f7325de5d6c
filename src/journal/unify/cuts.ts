import { PAD_SCHEME } from './keys.js';
import { append } from './linking.js';
import { foldName } from './names.js';
import { compareRanks } from './ranks.js';
import { clashesIn, partsOf, type Clash, type MemberRecord } from './suspicions.js';

/** An identifier that stops linking in one record, or else everywhere. */
export interface Cut {
  readonly key: string;
  readonly record?: MemberRecord;
}

/** Trying a cut takes a pass over the cluster, so on a very long chain only this many are tried. */
const MOST_TRIED = 60;
const MOST_OFFERED = 3;

/**
 * The links whose removal would part what clashes. Often several would, so the one that leaves the soundest
 * journals is chosen; more than one is given only where the records cannot tell them apart.
 */
export function findCuts(part: readonly MemberRecord[], { keys: [from, to] }: Clash): Cut[] {
  // Whatever parts the two lies on every path between them, and so on the shortest.
  const candidates = linksBetween(part, from!, to!).slice(0, MOST_TRIED);
  const scored = candidates.flatMap((cut) => {
    const parts = partsOf(without(part, cut));
    const left = parts.flatMap(clashesIn);
    if (left.some(({ keys }) => keys.includes(from!) && keys.includes(to!))) return [];
    // One journal has two ISSN-Ls when a single record gives a wrong one, and then there is nothing to part.
    const isStray = left.length === 0 && part.filter(({ keys }) => keys.includes(cut.key)).length === 1;
    return parts.length > 1 || isStray ? [{ cut, harm: harmOf(cut, parts) }] : [];
  });
  scored.sort((a, b) => compareRanks(a.harm, b.harm));
  const best = scored.filter(({ harm }) => compareRanks(harm, scored[0]!.harm) === 0);
  return best.slice(0, MOST_OFFERED).map(({ cut }) => cut);
}

function linksBetween(part: readonly MemberRecord[], from: string, to: string): Cut[] {
  const holders = new Map<string, MemberRecord[]>();
  for (const member of part) for (const key of member.keys) append(holders, key, member);
  const reachedBy = new Map<string, { key: string; record: MemberRecord } | undefined>([[from, undefined]]);
  for (const key of reachedBy.keys()) {
    for (const record of holders.get(key)!) {
      for (const next of record.keys) if (!reachedBy.has(next)) reachedBy.set(next, { key, record });
    }
  }
  const links: Cut[] = [];
  for (let key = to, step = reachedBy.get(to); step; key = step.key, step = reachedBy.get(key)) {
    links.push({ key, record: step.record }, { key }, { key: step.key, record: step.record });
  }
  return [...links, { key: from }].filter(({ key }) => !key.startsWith(`${PAD_SCHEME}:`));
}

function without(part: readonly MemberRecord[], { key: cut, record }: Cut): MemberRecord[] {
  const rest = (keys: readonly string[]): string[] => keys.filter((key) => key !== cut);
  return part.map((member) =>
    record && member !== record
      ? member
      : { ...member, keys: rest(member.keys), linkingIssns: rest(member.linkingIssns) },
  );
}

/** What speaks against a cut, the weightiest first. */
function harmOf({ key, record }: Cut, parts: readonly MemberRecord[][]): number[] {
  const names = parts.flatMap((part) => [...new Set(part.flatMap((member) => member.names.map(foldName)))]);
  const namesTornApart = names.length - new Set(names).size;
  const clashesLeft = parts.flatMap(clashesIn).reduce((sum, { keys }) => sum + keys.length - 1, 0);
  const sameScheme = record?.keys.filter((other) => other.startsWith(key.slice(0, key.indexOf(':') + 1)));
  return [
    namesTornApart,
    clashesLeft,
    Number(parts.length === 1),
    Number(!record),
    Number(record !== undefined && record.description.role === 'joins'),
    // A record is seldom wrong in its ISSN-L, or in the only identifier that it has of a kind.
    Number(record?.linkingIssns.includes(key) === true || sameScheme?.length === 1),
  ];
}
