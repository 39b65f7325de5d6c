import { MappingError, messageOf, UsageError } from '../errors.js';
import type { Json } from '../json.js';
import type { Origin, Reject } from '../source/record.js';

/** The reject for a record on which a step threw. A fault of the mapping or the call would hit every record, so it is thrown on. */
export function rejectOf({ file, position, line }: Origin, step: string, error: unknown, content: Json): Reject {
  if (error instanceof MappingError || error instanceof UsageError) throw error;
  return { file, position, line, step, cause: messageOf(error), content };
}
