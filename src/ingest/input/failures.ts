import { codeOf, InputError, messageOf } from '../../base/errors.js';

const MOST_NAMED = 20;

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'no permission to read it',
  EPERM: 'no permission to read it',
  ENOSPC: 'the disk is too full for a temporary copy',
};

export function asInputError(file: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const reason = SYSTEM_REASONS[codeOf(cause) ?? ''] ?? messageOf(cause);
  return new InputError({ file }, reason, { cause });
}

/** One error for all files that failed. It points at the first, and has them all as its cause. */
export function combined([first, ...others]: readonly [InputError, ...InputError[]]): InputError {
  if (others.length === 0) return first;
  const all = [first, ...others];
  const error = new InputError(first, '', { cause: new AggregateError(all) });
  const lines = all.slice(0, MOST_NAMED).map(({ message }) => `\n  ${message}`);
  if (all.length > MOST_NAMED) lines.push(`\n  and ${all.length - MOST_NAMED} more`);
  error.message = `${all.length} files could not be read:${lines.join('')}`;
  return error;
}
