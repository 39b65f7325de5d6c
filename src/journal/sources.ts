import type { PadView } from '../pad/view.js';
import { byId, REGISTER } from './unify/clusters.js';
import { foldName } from './unify/names.js';
import type { JournalSource } from './model.js';
import { describeIdentifier, sourceTitle } from './wording.js';

/** Curated sources lead, and so their spelling of a name is the one shown. */
const LEADING = ['doaj', 'sherpa', 'openalex', 'wikidata'];

export function inReadingOrder(views: readonly PadView[]): PadView[] {
  const rank = ({ source }: PadView): number =>
    LEADING.includes(source) ? LEADING.indexOf(source) : LEADING.length + Number(source === REGISTER);
  return [...views].sort(
    (a, b) => rank(a) - rank(b) || Number(a.source > b.source) - Number(a.source < b.source) || byId(a, b),
  );
}

/** The name that most records give, or else an identifier. */
export function journalName(views: readonly PadView[]): string {
  const names = inReadingOrder(views).flatMap(({ platform }) => platform.names.slice(0, 1));
  if (names.length === 0) {
    const identifiers = views.flatMap((view) => view.identifiers);
    const identifier = identifiers.find(({ scheme }) => scheme === 'issn') ?? identifiers[0];
    return identifier ? describeIdentifier(identifier) : 'Unnamed journal';
  }
  if (names.length < 3) return names[0]!;
  const folded = names.map(foldName);
  const votes = new Map<string, number>();
  for (const name of folded) votes.set(name, (votes.get(name) ?? 0) + 1);
  const most = Math.max(...votes.values());
  return names[folded.findIndex((name) => votes.get(name) === most)]!;
}

/** The ISSN register has a record for each further ISSN, which a reader need not tell apart. */
export function withoutRegisterNumber(label: string): string {
  return label.startsWith(`${sourceTitle(REGISTER)} #`) ? sourceTitle(REGISTER) : label;
}

/** The records, each with a label that no other has. */
export function sourcesOf(views: readonly PadView[]): JournalSource[] {
  const titles = views.map(({ source, provenance }) => sourceTitle(source, provenance.creator));
  const seen = new Map<string, number>();
  return views.map(({ id, source, platform, provenance: { creator, license, date } }, index) => {
    const title = titles[index]!;
    seen.set(title, (seen.get(title) ?? 0) + 1);
    const isAlone = titles.indexOf(title) === titles.lastIndexOf(title);
    return {
      label: isAlone ? title : `${title} #${seen.get(title)}`,
      source,
      pad: id,
      name: platform.names[0],
      url: platform.iri.startsWith(id) ? undefined : platform.iri,
      creator,
      license,
      date,
    };
  });
}
