import { UsageError } from '../base/errors.js';
import { didYouMean } from '../base/text.js';
import type { Option } from './options.js';

/** Checks the value of a flag, variable or config key, and gives it its type. `where` names it in errors. */
export function convert({ type }: Option, given: unknown, where: string): unknown {
  if (type === 'paths' && Array.isArray(given))
    return given.flatMap((each) => convert({ type, help: '' }, each, where));
  if (!['string', 'number', 'boolean'].includes(typeof given) || given === '')
    throw new UsageError(`${where} needs a value`);
  const text = String(given);
  const refuse = (expected: string, hint = ''): never => {
    throw new UsageError(`${where} must be ${expected}, not "${text}".${hint}`);
  };
  if (typeof type === 'object')
    return type.includes(text) ? text : refuse(`one of ${type.join(', ')}`, didYouMean(text, type));
  switch (type) {
    case 'switch':
      return (
        /^(?:true|1|yes|on)$/i.test(text) || (/^(?:false|0|no|off)$/i.test(text) ? false : refuse('true or false'))
      );
    case 'count':
      return /^\d{1,15}$/.test(text) ? Number(text) : refuse('a whole number');
    case 'number':
      return Number(text) > 0 ? Number(text) : refuse('a number above 0');
    case 'paths':
      return [text];
    default:
      return text;
  }
}

/** Where a secret belongs, if this name of a flag or config key looks like one. */
export function secretHint(name: string): string | undefined {
  if (!/(?:^|-)(?:key|apikey|password|token|user)$/.test(name)) return undefined;
  return 'Secrets come only from the environment: PADFLOW_STORE_USER, PADFLOW_STORE_PASSWORD, PADFLOW_STORE_TOKEN or PADFLOW_<SOURCE>_KEY.';
}
