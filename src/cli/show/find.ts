import { PadflowError } from '../../base/errors.js';
import type { Journals } from '../../journal/journals.js';
import { mendIssn, parseIssn } from '../../pad/issn.js';
import { certainKey, uuidIn } from '../../journal/unify/keys.js';

/** The journals that a text may mean: one, if it leaves no doubt. */
export function findJournals(journals: Journals, text: string): { uuids: readonly string[]; others: number } {
  const identified = journals.byIdentifier(text);
  const kept = identified.filter((uuid) => journals.has(uuid));
  if (kept.length > 0 && (certainKey(text) ?? uuidIn(text))) return { uuids: kept, others: 0 };

  // A number may be a Scopus id as well as the name of a journal.
  const { uuids: named, exact } = journals.byName(text);
  const sure = [...new Set([...kept, ...named.slice(0, exact)])];
  if (sure.length === 1) return { uuids: sure, others: named.length - exact };
  if (sure.length + named.length > 0) return { uuids: [...new Set([...sure, ...named])], others: 0 };
  throw new PadflowError(whyNone(journals, text, identified.length > 0));
}

function whyNone(journals: Journals, text: string, isLeftOut: boolean): string {
  const advice = journals.isOutOfDate ? ' The archive has changed since it was unified, so run: padflow unify' : '';
  if (isLeftOut && !journals.isOutOfDate) {
    return `the journal "${text}" has no policy, so unify --with-policy left it out. To see it, unify without that flag`;
  }
  if (mendIssn(text) && !parseIssn(text))
    return `no journal matches "${text}", which is not a valid ISSN. Check its digits.`;
  return `no journal matches "${text}".${advice || (certainKey(text) ? '' : ' Try an ISSN, or fewer words of the name.')}`;
}
