import { isQueryTooLarge } from './request-policy.js';

/**
 * Asks an endpoint about some items at a time, each batch only when the last answer has been taken.
 * A batch that times out or is cut short is halved, and later batches grow back slowly.
 */
export async function* inBatches<Item, Answer>(
  items: readonly Item[],
  largest: number,
  ask: (batch: readonly Item[]) => Promise<Answer>,
): AsyncGenerator<Answer, void, undefined> {
  let size = largest;
  for (let start = 0; start < items.length;) {
    const batch = items.slice(start, start + Math.floor(size));
    let answer: Answer;
    try {
      answer = await ask(batch);
    } catch (error) {
      if (batch.length === 1 || !isQueryTooLarge(error)) throw error;
      size = Math.ceil(batch.length / 2);
      continue;
    }
    yield answer;
    start += batch.length;
    size = Math.min(largest, size * 1.03);
  }
}
