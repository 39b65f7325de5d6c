import { MappingError, messageOf, UsageError } from '../base/errors.js';
import type { Json } from '../base/json.js';
import type { Origin, Reject } from '../base/record.js';

/** The reject for a record on which a step threw. A fault of the mapping or the call would hit every record, so it is thrown on. */
export function rejectOf({ file, position, line }: Origin, step: string, error: unknown, content: Json): Reject {
  if (error instanceof MappingError || error instanceof UsageError) throw error;
  return { file, position, line, step, cause: messageOf(error), content };
}
