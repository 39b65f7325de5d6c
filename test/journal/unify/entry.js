import { threadId } from 'node:worker_threads';

/** The entry of the index that the tests keep. */
export const entryOf = ({ records }) => ({
  pads: records
    .map(({ id }) => id)
    .sort()
    .join(' '),
  threadId,
});
