import type { SourceDescription } from '../../pad/description.js';
import type { PadView } from '../../pad/view.js';
import { connect } from './clusters.js';
import { keyOf } from './keys.js';
import { append, padKey, type Linking, type PadKeys } from './linking.js';

/** A PAD of a cluster, as far as it bears on whether the cluster is one journal. */
export interface MemberRecord extends PadKeys {
  /** The keys by which it links, its own `pad:` key among them. */
  readonly keys: readonly string[];
  /** Those of them that it calls an ISSN-L. */
  readonly linkingIssns: readonly string[];
  readonly names: readonly string[];
  readonly description: SourceDescription;
}

/** A sign that a cluster holds more than one journal. */
export interface Clash {
  /** The source that has several records in it. Without one, the cluster has several ISSN-Ls. */
  readonly source?: string;
  /** The ISSN-Ls or the records, as keys. */
  readonly keys: readonly string[];
}

export function memberRecordOf({ id, source, identifiers: stated, platform }: PadView, linking: Linking): MemberRecord {
  const identifiers = [...new Set(stated.map(keyOf))];
  const keys = identifiers.filter((key) => !linking.isIgnored(key, { id, source }));
  const linkingIssns = stated.filter(({ role }) => role === 'linking').map(keyOf);
  return {
    id,
    source,
    identifiers,
    keys: [...keys, padKey(id)],
    linkingIssns: linkingIssns.filter((key) => keys.includes(key)),
    names: platform.names,
    description: linking.sources.of(source),
  };
}

/** The groups that identifiers alone hold together. What a person merged on purpose is not suspect. */
export function partsOf(members: readonly MemberRecord[]): MemberRecord[][] {
  const joining = members.filter(({ description }) => description.role !== 'annotates');
  return connect(joining, ({ keys }) => keys);
}

export function clashesIn(part: readonly MemberRecord[]): Clash[] {
  const linkingIssns = new Set(part.flatMap((member) => member.linkingIssns));
  const records = new Map<string, string[]>();
  for (const { source, id, description } of part)
    if (description.oneRecordPerJournal) append(records, source, padKey(id));
  const clashes: Clash[] = [
    { keys: [...linkingIssns].sort() },
    ...[...records].map(([source, keys]) => ({ source, keys })),
  ];
  return clashes.filter(({ keys }) => keys.length > 1);
}

export function isSuspect(views: readonly PadView[], linking: Linking): boolean {
  if (views.length === 1 && views[0]!.identifiers.filter(({ role }) => role === 'linking').length < 2) return false;
  const members = views.map((view) => memberRecordOf(view, linking));
  return clashesIn(members).length > 0 && partsOf(members).some((part) => clashesIn(part).length > 0);
}
