interface Link<T> {
  readonly item: T;
  next: Link<T> | undefined;
}

/** First in, first out. `Array.shift` takes linear time on a long array. */
export class Queue<T> {
  #head: Link<T> | undefined;
  #tail: Link<T> | undefined;
  size = 0;

  get first(): T | undefined {
    return this.#head?.item;
  }

  push(item: T): void {
    const link: Link<T> = { item, next: undefined };
    if (this.#tail) this.#tail.next = link;
    else this.#head = link;
    this.#tail = link;
    this.size++;
  }

  /** Removes the first item, which must exist. */
  shift(): T {
    const { item, next } = this.#head!;
    this.#head = next;
    if (!next) this.#tail = undefined;
    this.size--;
    return item;
  }
}
