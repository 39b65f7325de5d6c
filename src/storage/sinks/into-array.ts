import type { Sink } from '../../flow/sink.js';

/** With a bare `[]`, whose type TypeScript takes for `never[]`, the sink accepts any items. */
export function intoArray(items: never[]): Sink<unknown>;
/** Appends a flow's items to `items`. It is named apart from RxJS's `toArray`, so that one file can import both. */
export function intoArray<T>(items: T[]): Sink<T>;
export function intoArray<T>(items: T[]): Sink<T> {
  return {
    open: () => ({
      write(batch) {
        for (const item of batch) items.push(item);
      },
      close() {},
    }),
  };
}
