// BullMQ and its Redis client are optional dependencies, so nothing else imports more of them than their types.
import { codeOf, PadflowError } from '../../base/errors.js';

export const loadBullmq = (): Promise<typeof import('bullmq')> => import('bullmq').catch(explain);
export const loadIoredis = (): Promise<Pick<typeof import('ioredis'), 'Redis'>> => import('ioredis').catch(explain);

function explain(cause: unknown): never {
  if (!String(codeOf(cause)).endsWith('MODULE_NOT_FOUND')) throw cause;
  throw new PadflowError(
    '--queue needs the optional packages bullmq and ioredis, which are not installed. ' +
      'Add them where padflow is installed: npm install --include=optional',
    { cause },
  );
}
