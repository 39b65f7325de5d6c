export type Chunks = AsyncIterable<Buffer>;

/** A stream whose start has been looked at. */
export interface Peeked {
  readonly head: Buffer;
  /** Why the stream broke off within the head. `chunks` throws it too, after the bytes that did come. */
  readonly failure?: { readonly error: unknown };
  /** The whole stream, head included. Leaving it does not close the stream. */
  readonly chunks: Chunks;
  close(): Promise<void>;
}

export async function peek(stream: Chunks, isEnough: (head: Buffer) => boolean): Promise<Peeked> {
  const iterator = stream[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  let failure: Peeked['failure'];
  try {
    while (!isEnough(head)) {
      const next = await iterator.next();
      if (next.done) break;
      head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
    }
  } catch (error) {
    failure = { error };
  }

  async function* chunks(): Chunks {
    if (head.length > 0) yield head;
    if (failure) throw failure.error;
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
  }
  return { head, failure, chunks: chunks(), close: async () => void (await iterator.return?.()) };
}
