import { Observable, type OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.js';
import { isPad } from '../src/pad/pad.js';

export interface BatchOptions {
  /** The most items in a batch. The default is 1,000. */
  readonly size?: number;
  /** A batch is full once its PADs' N-Quads reach this many bytes. The default is 4 MiB. */
  readonly bytes?: number;
  /** A batch that is not full leaves after this many milliseconds, so a slow source shows results. The default is 1,000. */
  readonly wait?: number;
}

/** Gathers items into arrays for a sink. The last batch is passed on even when the source fails. */
export function batch<T>(options: number | BatchOptions = {}): OperatorFunction<T, T[]> {
  const {
    size = 1000,
    bytes = 4 << 20,
    wait = 1000,
  }: BatchOptions = typeof options === 'number' ? { size: options } : options;
  if (!(size >= 1 && bytes >= 1 && wait >= 0)) throw new UsageError('batch needs a size and bytes of at least 1');
  return (source) =>
    new Observable<T[]>((subscriber) => {
      let items: T[] = [];
      let weight = 0;
      let timer: NodeJS.Timeout | undefined;
      const flush = (): void => {
        clearTimeout(timer);
        const full = items;
        items = [];
        weight = 0;
        if (full.length > 0) subscriber.next(full);
      };
      subscriber.add(() => clearTimeout(timer));
      return source.subscribe({
        next(item) {
          items.push(item);
          if (isPad(item)) weight += item.nquads.length;
          if (items.length >= size || weight >= bytes) flush();
          else if (items.length === 1 && wait !== Infinity) timer = setTimeout(flush, wait);
        },
        error(error: unknown) {
          flush();
          subscriber.error(error);
        },
        complete() {
          flush();
          subscriber.complete();
        },
      });
    });
}
