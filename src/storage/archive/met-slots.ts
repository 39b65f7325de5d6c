const PAGE_SLOTS = 1 << 16;
const UNMET = 0;
const MET = 1;
const FIRST_DATE = 2;

/** The stored PADs that a run has met, by slot. Each takes two bytes, outside the heap. */
export class MetSlots {
  readonly #pages: (Uint16Array | undefined)[] = [];
  /** The dates of the few files that gave their PADs one. */
  readonly #dates: string[] = [];

  has(slot: number): boolean {
    return this.#markOf(slot) !== UNMET;
  }

  /** The date that the slot was added with, if any. */
  dateOf(slot: number): string | undefined {
    const mark = this.#markOf(slot);
    return mark < FIRST_DATE ? undefined : this.#dates[mark - FIRST_DATE];
  }

  /** The dates that the slots now have, in order. */
  dates(): string[] {
    const isUsed = (index: number): boolean => this.#pages.some((page) => page?.includes(FIRST_DATE + index));
    return this.#dates.filter((_, index) => isUsed(index)).sort();
  }

  add(slot: number, date?: string): void {
    if (date !== undefined && !this.#dates.includes(date)) this.#dates.push(date);
    const page = (this.#pages[Math.floor(slot / PAGE_SLOTS)] ??= new Uint16Array(PAGE_SLOTS));
    page[slot % PAGE_SLOTS] = date === undefined ? MET : FIRST_DATE + this.#dates.indexOf(date);
  }

  #markOf(slot: number): number {
    return this.#pages[Math.floor(slot / PAGE_SLOTS)]?.[slot % PAGE_SLOTS] ?? UNMET;
  }
}
