import { setImmediate as nextTurn } from 'node:timers/promises';
import { Observable, type Subscriber } from 'rxjs';
import { currentScope, type Reporter, type Scope } from './scope.js';

export interface PacedContext {
  readonly reporter: Reporter;
  /** Aborted on unsubscription, for a producer that may be waiting on a stream or a server. */
  readonly signal: AbortSignal;
}

type Producer<T> = (context: PacedContext) => AsyncIterable<Iterable<T>> | Iterable<Iterable<T>>;

/** How long a producer that never waits may keep timers, signals and replies from being handled. */
const TURN_MS = 20;

/**
 * An Observable that takes the next item only while the flow has room for it. Items come in groups, to spare a
 * promise for each. Unsubscribing ends the iteration, which runs the producer's `finally` blocks.
 */
export function paced<T>(produce: Producer<T>): Observable<T> {
  return new Observable<T>((subscriber) => {
    const unsubscribed = new AbortController();
    pump(produce, subscriber, currentScope(), unsubscribed.signal).then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );
    return () => unsubscribed.abort();
  });
}

async function pump<T>(
  produce: Producer<T>,
  subscriber: Subscriber<T>,
  { gate, reporter }: Scope,
  signal: AbortSignal,
): Promise<void> {
  let wake = (): void => {};
  signal.addEventListener('abort', () => wake());
  const room = (): Promise<void> => new Promise((resolve) => void gate.opened().then((wake = resolve)));

  let turnStarted = performance.now();
  for await (const group of produce({ reporter, signal })) {
    while (!gate.isOpen && !signal.aborted) await room();
    if (signal.aborted) return;
    for (const item of group) {
      subscriber.next(item);
      while (!gate.isOpen && !signal.aborted) await room();
      if (signal.aborted) return;
    }
    if (performance.now() - turnStarted > TURN_MS) {
      await nextTurn();
      turnStarted = performance.now();
    }
  }
}
