import type { Json } from '../../base/json.js';

/** A file's bytes: a buffer, a Node stream, a web stream, or any other async iterable of chunks. */
export type Bytes = Uint8Array | AsyncIterable<Uint8Array | string>;

/** A file that is not on disk. Its name is for messages. */
export interface NamedInput {
  readonly name: string;
  readonly content: string | Bytes;
}

/**
 * What a reader can read. A string is the path of a file or folder, an http(s) URL, or `-` for standard input.
 * `{ value }` is JSON that is already parsed, and `{ files }` a series of files that arrive one by one.
 */
export type Input =
  | string
  | URL
  | Bytes
  | NamedInput
  | { readonly value: Json | object }
  | { readonly files: AsyncIterable<NamedInput> | Iterable<NamedInput> };
