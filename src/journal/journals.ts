import type { Archive } from '../storage/archive/archive.js';
import { viewPad } from '../pad/view.js';
import { isBehind, UnifyTables } from './unify/archive/tables.js';
import { PAD_SCHEME, possibleKeys, uuidIn } from './unify/keys.js';
import { Linking } from './unify/linking.js';
import { foldName } from './unify/names.js';
import { describeJournal } from './journal.js';
import type { Journal } from './model.js';

/** What a search by name found, the best first. */
export interface NameMatches {
  readonly uuids: readonly string[];
  /** How many of them have the very name. */
  readonly exact: number;
}

/** The journals of an archive, by the uuids of their unified PADs. It is cheap to make, so make one for each task. */
export class Journals {
  readonly #archive: Archive;
  readonly #tables: UnifyTables;
  readonly #linking: Linking;

  /** There are none until the archive has been unified. */
  static of(archive: Archive): Journals | undefined {
    const tables = UnifyTables.find(archive);
    return tables && new Journals(tables);
  }

  private constructor(tables: UnifyTables) {
    this.#archive = tables.archive;
    this.#tables = tables;
    this.#linking = new Linking(tables.state?.overrides?.lines);
  }

  /** Whether source PADs have changed since the last unification, or that was cut short. */
  get isOutOfDate(): boolean {
    return isBehind(this.#archive);
  }

  /** Whether a journal has a unified PAD. `--with-policy` leaves some without, and look-ups still find those. */
  has(uuid: string): boolean {
    return this.#archive.unified.entry(uuid) !== undefined;
  }

  get(uuid: string): Journal | undefined {
    const pads = this.#tables.padsOf(uuid);
    if (pads.length === 0) return undefined;
    const id = this.#archive.unified.entry(uuid)?.id ?? pads[0]!.id.replace(/pad\/[^/]+$/, `job/pad/${uuid}`);
    return describeJournal(id, pads.map(viewPad), this.#linking);
  }

  /** Every journal that has a unified PAD. */
  *all(): Generator<Journal> {
    yield* this.#each(this.#tables.names.getKeys());
  }

  /** As `all`, in the order of their names. Memory holds those names. */
  *inNameOrder(): Generator<Journal> {
    const lines = Array.from(this.#tables.names.getRange(), ({ key, value }) => `${value.split('\n', 1)[0]}\n${key}`);
    yield* this.#each(lines.sort().map((line) => line.slice(line.indexOf('\n') + 1)));
  }

  /** The journals that may be several, and then the others on which sources disagree. */
  *inConflict(): Generator<Journal> {
    const { suspect, disputed } = this.#tables;
    yield* this.#each(new Set([...suspect.getKeys(), ...disputed.getKeys()]));
  }

  /** The journal to which a uuid leads: its own, one that lost a merge, or that of one of its source PADs. */
  byUuid(text: string): string | undefined {
    const uuid = uuidIn(text);
    if (!uuid || this.#tables.cluster(uuid)) return uuid;
    return this.#tables.redirects.get(uuid) ?? this.#byKey(`${PAD_SCHEME}:${uuid}`)[0];
  }

  /**
   * The journals with an identifier in any usual spelling, or with a PAD's id. There are several only for a number
   * that fits several schemes, or an identifier that is ignored wherever it stands.
   */
  byIdentifier(text: string): string[] {
    const found = this.byUuid(text.trim());
    return found ? [found] : [...new Set(possibleKeys(text.trim()).flatMap((key) => this.#byKey(key)))];
  }

  /** The journals with a name that holds all the words, each perhaps unfinished. It reads every journal's names. */
  byName(text: string): NameMatches {
    const wanted = withoutArticle(foldName(text));
    if (wanted === '') return { uuids: [], exact: 0 };
    const words = wanted.split(' ');
    const found: { uuid: string; rank: number }[] = [];
    for (const { key, value } of this.#tables.names.getRange()) {
      if (!words.every((word) => value.includes(word))) continue;
      const rank = Math.min(...value.split('\n').map((name) => rankOf(withoutArticle(name), wanted, words)));
      if (rank < Infinity) found.push({ uuid: key, rank });
    }
    found.sort((a, b) => a.rank - b.rank);
    return { uuids: found.map(({ uuid }) => uuid), exact: found.filter(({ rank }) => rank === 0).length };
  }

  #byKey(key: string): string[] {
    const holders = this.#tables.holdersOf(key).flatMap((slot) => this.#tables.member(slot) ?? []);
    const rightful = holders.filter((holder) => holder.journal && !this.#linking.isIgnored(key, holder));
    return (rightful.length > 0 ? rightful : holders).flatMap(({ journal }) => journal ?? []);
  }

  *#each(uuids: Iterable<string>): Generator<Journal> {
    for (const uuid of uuids) {
      const journal = this.get(uuid);
      if (journal) yield journal;
    }
  }
}

function withoutArticle(name: string): string {
  return name.startsWith('the ') ? name.slice(4) : name;
}

/** 0 for the very name; then names that start with the text; then the shorter before the longer. */
function rankOf(name: string, wanted: string, words: readonly string[]): number {
  if (name === wanted) return 0;
  // Scripts that are written without spaces have no start of a word to look for.
  const holds = (word: string): boolean => ` ${name}`.includes(word >= '\u0e00' ? word : ` ${word}`);
  if (!words.every(holds)) return Infinity;
  return name.length + (name.startsWith(wanted) ? 0 : 1000);
}
