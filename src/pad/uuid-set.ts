/**
 * A set of name-based uuids in 16 to 32 bytes each, a fifth of what a `Set` of strings takes, and with no ceiling at
 * 16 million. It keeps 95 of each uuid's hashed bits, which even a billion PADs will not share by chance.
 */
export class UuidSet {
  /** Three words a slot, open addressing. The last word's lowest bit is set in a slot that is taken. */
  #slots = new Int32Array(3 * 1024);
  #size = 0;

  /** Adds a uuid, and says whether it was new. */
  add(uuid: string): boolean {
    const isNew = insert(this.#slots, wordOf(uuid, 0, 4), wordOf(uuid, 28, 32), wordOf(uuid, 9, 24) | 1);
    if (isNew && ++this.#size * 4 > this.#slots.length) this.#grow();
    return isNew;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += 3)
      if (old[at + 2]) insert(this.#slots, old[at]!, old[at + 1]!, old[at + 2]!);
  }
}

/** The four hex digits from `high` on, and the four from `low` on. */
function wordOf(uuid: string, high: number, low: number): number {
  let word = 0;
  for (let digit = 0; digit < 8; digit++) {
    const code = uuid.charCodeAt(digit < 4 ? high + digit : low + digit - 4);
    word = (word << 4) | ((code & 0xf) + (code >> 6) * 9);
  }
  return word;
}

function insert(slots: Int32Array, a: number, b: number, c: number): boolean {
  // The number of slots is a power of two.
  let at = (a & (slots.length / 3 - 1)) * 3;
  for (; slots[at + 2]; at = (at + 3) % slots.length) {
    if (slots[at] === a && slots[at + 1] === b && slots[at + 2] === c) return false;
  }
  slots[at] = a;
  slots[at + 1] = b;
  slots[at + 2] = c;
  return true;
}
