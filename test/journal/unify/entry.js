import { threadId } from 'node:worker_threads';

/** The entry of the index that the tests keep. */
export const entryOf = ({ views }) => ({ pads: views.map(({ id }) => id).join(' '), threadId });
