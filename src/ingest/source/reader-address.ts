import type { Reader } from '../input/reader.js';

/** Where another thread finds a reader: in a source folder, or among a module's `BUILT_IN_SOURCES`. */
export type ReaderAddress = { readonly folder: string } | { readonly module: string; readonly name: string };

/** Functions cannot be sent to a thread. A reader that a program has made itself has no address. */
export const readerAddresses = new WeakMap<Reader, ReaderAddress>();
