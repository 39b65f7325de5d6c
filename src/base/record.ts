import type { Json } from './json.js';

/** Where a record came from. */
export interface Origin {
  /** A path or URL. A member of a zip or tar is written `archive.zip!member`. */
  readonly file: string;
  /** Which record of the file it is, counting from 1. */
  readonly position: number;
  /** The line or sheet row on which it starts, where the format has them. */
  readonly line?: number;
}

/** A record as a source emits it. */
export interface SourceRecord<Data = Json> extends Origin {
  readonly data: Data;
}

/** A record cut from its file. Parsing is left for later, so that a worker thread can do it. */
export interface RawRecord extends Origin {
  /** Bytes are the record's JSON text in UTF-8. Anything else is the record itself. */
  readonly content: Uint8Array | Json;
  /** Why the record is broken, if the reader can already tell. The flow rejects it. */
  readonly fault?: string;
}

/** A record that could not be converted: one line of the rejects file. */
export interface Reject extends Origin {
  /** The step that failed, such as `read`, `toQuads`, `constructPad`, `validate` or `store`. */
  readonly step: string;
  readonly cause: string;
  /** The record as its reader cut it out, or its text if that is not JSON. */
  readonly content: Json;
}

/** @internal */
export function describeOrigin({ file, position, line }: Origin): string {
  return `${file}, record ${position}${line === undefined ? '' : ` (line ${line})`}`;
}
