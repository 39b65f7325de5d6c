import SearchableMap from 'minisearch/SearchableMap';

/** How well a name fits, the best first. A journal's other names come just after its main one. */
const [SAME, START, WHOLE_WORDS, UNFINISHED] = [2, 4, 6, 8];
export const WORST_RANK = UNFINISHED + 1;

/** For each journal, 0 if it is not found, and else its rank. The lower comes first, and 1 is left for the caller. */
export type Ranks = Uint8Array;

const [LINE_END, SPACE] = [0x0a, 0x20];

/** Each word of a query has a bit of its own. */
const MOST_WORDS = 24;
const SMALL_WORDS = new Set('the of and for in on a an de la le des du der die fur und y e et'.split(' '));

/** One word of a query, with the numbers of the indexed words that it may stand for. */
interface Sought {
  readonly whole: number | undefined;
  readonly words: readonly number[];
}

/**
 * Finds journals, which are numbers here, by the words of their names. MiniSearch's radix tree leads from an unfinished
 * or misspelt word to the indexed ones. Their occurrences are in typed arrays, as a word like "journal" has very many.
 */
export class NameIndex {
  readonly #vocabulary = new SearchableMap<number>();
  /** The words of name `n` are in `#words`, from `#wordStarts[n]` up to the next name's start. */
  readonly #words: Int32Array;
  readonly #wordStarts: Int32Array;
  /** Likewise, the names in which each word occurs. */
  readonly #names: Int32Array;
  readonly #nameStarts: Int32Array;
  readonly #journalOfName: Int32Array;
  readonly #journalCount: number;

  /** For each journal its names, one a line, as `wordsOf` gives them. */
  constructor(journals: readonly string[]) {
    const numbers = new Map<string, number>();
    const words: number[] = [];
    const wordStarts = [0];
    const journalOfName: number[] = [];
    journals.forEach((names, journal) => {
      for (let start = 0, at = 0; at <= names.length; at++) {
        const code = at < names.length ? names.charCodeAt(at) : LINE_END;
        if (code !== SPACE && code !== LINE_END) continue;
        const word = names.slice(start, at);
        let number = numbers.get(word);
        if (number === undefined) numbers.set(word, (number = numbers.size));
        words.push(number);
        start = at + 1;
        if (code === SPACE) continue;
        wordStarts.push(words.length);
        journalOfName.push(journal);
      }
    });
    for (const [word, number] of numbers) if (word) this.#vocabulary.set(word, number);
    this.#journalCount = journals.length;
    this.#words = new Int32Array(words);
    this.#wordStarts = new Int32Array(wordStarts);
    this.#journalOfName = new Int32Array(journalOfName);
    [this.#names, this.#nameStarts] = invert(this.#words, this.#wordStarts, numbers.size);
  }

  /** The journals with a name that holds all the words, each perhaps unfinished. */
  find(words: string): Ranks {
    return this.#match(words.split(' ', MOST_WORDS).map((word) => this.#seek(word, 0)));
  }

  /** As `find`, but it allows for slips in spelling, and passes over words like "of". */
  findSimilar(words: string): Ranks {
    const telling = words.split(' ', MOST_WORDS).filter((word) => !SMALL_WORDS.has(word));
    const slipsIn = (word: string): number => (/\d/.test(word) || word.length < 4 ? 0 : word.length < 7 ? 1 : 2);
    return this.#match(telling.map((word) => this.#seek(word, slipsIn(word))));
  }

  #seek(word: string, slips: number): Sought {
    const words = word ? [...this.#vocabulary.atPrefix(word).values()] : [];
    if (slips > 0) for (const [number] of this.#vocabulary.fuzzyGet(word, slips).values()) words.push(number);
    return { whole: this.#vocabulary.get(word), words };
  }

  #match(query: readonly Sought[]): Ranks {
    const ranks = new Uint8Array(this.#journalCount);
    if (query.length === 0 || query.some(({ words }) => words.length === 0)) return ranks;
    const marks = this.#marksOf(query);
    const candidates = this.#namesWithRarest(query);
    const owners = this.#journalOfName;
    for (let block = 0; block < candidates.length; block++) {
      for (let bits = candidates[block]!; bits !== 0; bits &= bits - 1) {
        const name = block * 32 + 31 - Math.clz32(bits & -bits);
        const fit = fitOf(this.#words, this.#wordStarts[name]!, this.#wordStarts[name + 1]!, marks, query.length);
        if (fit === 0) continue;
        const journal = owners[name]!;
        const rank = name > 0 && owners[name - 1] === journal ? fit + 1 : fit;
        if (ranks[journal] === 0 || rank < ranks[journal]!) ranks[journal] = rank;
      }
    }
    return ranks;
  }

  /** The names that hold the query's rarest word, as a set of bits, which gives them in order and once each. */
  #namesWithRarest(query: readonly Sought[]): Int32Array {
    const starts = this.#nameStarts;
    const counts = query.map(({ words }) => words.reduce((sum, word) => sum + starts[word + 1]! - starts[word]!, 0));
    const set = new Int32Array(Math.ceil(this.#journalOfName.length / 32));
    for (const word of query[counts.indexOf(Math.min(...counts))]!.words) {
      for (let at = starts[word]!; at < starts[word + 1]!; at++) set[this.#names[at]! >> 5]! |= 1 << this.#names[at]!;
    }
    return set;
  }

  /** Two sets of bits for each indexed word: the query's words that may stand for it, and those that are it. */
  #marksOf(query: readonly Sought[]): Int32Array {
    const marks = new Int32Array(2 * this.#nameStarts.length);
    query.forEach(({ words, whole }, place) => {
      for (const word of words) marks[2 * word]! |= 1 << place;
      if (whole !== undefined) marks[2 * whole + 1]! |= 1 << place;
    });
    return marks;
  }
}

/** How well the words from `start` to `end` fit a query of `count` words: 0 if they do not. */
function fitOf(words: Int32Array, start: number, end: number, marks: Int32Array, count: number): number {
  const all = (1 << count) - 1;
  let begun = 0;
  let whole = 0;
  let inPlace = 0;
  for (let at = start, place = 1; at < end; at++, place <<= 1) {
    const mark = 2 * words[at]!;
    begun |= marks[mark]!;
    whole |= marks[mark + 1]!;
    inPlace |= marks[mark]! & place;
  }
  if (begun !== all) return 0;
  if (inPlace === all) return whole === all && end - start === count ? SAME : START;
  return whole === all ? WHOLE_WORDS : UNFINISHED;
}

/** From the words of each name to the names of each word, by a counting sort. */
function invert(words: Int32Array, wordStarts: Int32Array, wordCount: number): [Int32Array, Int32Array] {
  const starts = new Int32Array(wordCount + 1);
  for (const word of words) starts[word + 1]!++;
  for (let word = 0; word < wordCount; word++) starts[word + 1]! += starts[word]!;
  const next = starts.slice();
  const names = new Int32Array(words.length);
  for (let name = 0; name + 1 < wordStarts.length; name++) {
    for (let at = wordStarts[name]!; at < wordStarts[name + 1]!; at++) names[next[words[at]!]!++] = name;
  }
  return [names, starts];
}
