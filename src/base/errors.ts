/** A failure with a message meant for the user. The command line shows it without a stack trace. */
export class PadflowError extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** A wrong call or setting. */
export class UsageError extends PadflowError {}

/** One record cannot be converted. The flow rejects it and goes on. */
export class RecordError extends PadflowError {}

/** Where in a file something is wrong. Lines and columns count from 1. */
export interface FileLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A failure that points into a file, in its message and as data. */
export class FileError extends PadflowError implements FileLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;

  constructor({ file, line, column }: FileLocation, reason: string, options?: ErrorOptions) {
    super(`${[file, line, line && column].filter(Boolean).join(':')}: ${reason}`, options);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

/** An input cannot be read, or not to its end. */
export class InputError extends FileError {}

/** A context or a query is not valid. */
export class MappingError extends FileError {}

/** @internal */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** @internal The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | number | undefined {
  return (error as { code?: string | number } | null | undefined)?.code;
}
