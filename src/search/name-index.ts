import SearchableMap from 'minisearch/SearchableMap';

/** How well a name fits, the best first. A journal's other names come just after its main one. */
const FIT = { same: 0, start: 2, wholeWords: 4, unfinished: 6 };
const RANKS = 8;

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

  /** For each journal its names, one a line, as `wordsOf` gives them. */
  constructor(journals: readonly string[]) {
    const numbers = new Map<string, number>();
    const words: number[] = [];
    const wordStarts = [0];
    const journalOfName: number[] = [];
    journals.forEach((names, journal) => {
      for (const name of names.split('\n')) {
        for (const word of name.split(' ')) {
          let number = numbers.get(word);
          if (number === undefined) numbers.set(word, (number = numbers.size));
          words.push(number);
        }
        wordStarts.push(words.length);
        journalOfName.push(journal);
      }
    });
    for (const [word, number] of numbers) if (word) this.#vocabulary.set(word, number);
    this.#words = Int32Array.from(words);
    this.#wordStarts = Int32Array.from(wordStarts);
    this.#journalOfName = Int32Array.from(journalOfName);
    [this.#names, this.#nameStarts] = invert(this.#words, this.#wordStarts, numbers.size);
  }

  /** The journals with a name that holds all the words, each perhaps unfinished, in lists from the best fit down. */
  find(words: string): number[][] {
    return this.#match(words.split(' ', MOST_WORDS).map((word) => this.#seek(word, 0)));
  }

  /** As `find`, but it allows for slips in spelling, and passes over words like "of". */
  findSimilar(words: string): number[][] {
    const telling = words.split(' ', MOST_WORDS).filter((word) => !SMALL_WORDS.has(word));
    const slipsIn = (word: string): number => (/\d/.test(word) || word.length < 4 ? 0 : word.length < 7 ? 1 : 2);
    return this.#match(telling.map((word) => this.#seek(word, slipsIn(word))));
  }

  #seek(word: string, slips: number): Sought {
    const words = word ? [...this.#vocabulary.atPrefix(word).values()] : [];
    if (slips > 0) for (const [number] of this.#vocabulary.fuzzyGet(word, slips).values()) words.push(number);
    return { whole: this.#vocabulary.get(word), words };
  }

  #match(query: readonly Sought[]): number[][] {
    const ranked = Array.from({ length: RANKS }, (): number[] => []);
    if (query.length === 0 || query.some(({ words }) => words.length === 0)) return ranked;
    const fitOf = this.#fitter(query);
    const candidates = this.#namesWithRarest(query);
    let [journal, best] = [-1, RANKS];
    for (let block = 0; block < candidates.length; block++) {
      for (let bits = candidates[block]!; bits !== 0; bits &= bits - 1) {
        const name = block * 32 + 31 - Math.clz32(bits & -bits);
        const owner = this.#journalOfName[name]!;
        if (owner !== journal) {
          if (best < RANKS) ranked[best]!.push(journal);
          journal = owner;
          best = RANKS;
        }
        best = Math.min(best, fitOf(name) + Number(name > 0 && this.#journalOfName[name - 1] === owner));
      }
    }
    if (best < RANKS) ranked[best]!.push(journal);
    return ranked;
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

  /** Tells how well a name fits the query: `RANKS` if it does not. */
  #fitter(query: readonly Sought[]): (name: number) => number {
    const [words, starts] = [this.#words, this.#wordStarts];
    const begins = new Int32Array(this.#nameStarts.length);
    const equals = new Int32Array(this.#nameStarts.length);
    query.forEach((sought, place) => {
      for (const word of sought.words) begins[word]! |= 1 << place;
      if (sought.whole !== undefined) equals[sought.whole]! |= 1 << place;
    });
    const all = (1 << query.length) - 1;
    return (name) => {
      const start = starts[name]!;
      const length = starts[name + 1]! - start;
      let begun = 0;
      let whole = 0;
      let inPlace = 0;
      for (let place = 0; place < length; place++) {
        const word = words[start + place]!;
        begun |= begins[word]!;
        whole |= equals[word]!;
        if (place < query.length) inPlace |= begins[word]! & (1 << place);
      }
      if (begun !== all) return RANKS;
      if (inPlace === all) return whole === all && length === query.length ? FIT.same : FIT.start;
      return whole === all ? FIT.wholeWords : FIT.unfinished;
    };
  }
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
