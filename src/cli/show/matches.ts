import type { Journal } from '../../journal/model.js';
import type { OutlineRow } from '../../journal/rows.js';
import { withoutRegisterNumber } from '../../journal/sources.js';
import { keyOf, spellKey } from '../../journal/unify/keys.js';
import { describeOrganisation } from '../../journal/wording.js';
import { uuidOf } from '../../pad/pad.js';

/** A journal in a list of several. */
export interface Match {
  readonly id: string;
  readonly name: string;
  /** One by which `show` finds it. */
  readonly identifier: string;
  readonly publisher?: string;
  readonly sources: readonly string[];
}

export function matchOf({ id, name, identifiers, publishers, sources }: Journal): Match {
  const identifier = identifiers.find(({ value }) => !value.isIgnored);
  return {
    id,
    name,
    identifier: identifier ? spellKey(keyOf(identifier.value)) : uuidOf(id),
    publisher: publishers[0] && describeOrganisation(publishers[0].value),
    sources: [...new Set(sources.map(({ label }) => withoutRegisterNumber(label)))],
  };
}

export function matchRow({ identifier, name, publisher, sources }: Match): OutlineRow {
  return { label: identifier, text: publisher ? `${name} – ${publisher}` : name, sources };
}
