// The entry of a worker thread.
import { parentPort } from 'node:worker_threads';
import { Converter, type ConvertOptions } from '../../convert/converter.js';
import { serveChunks } from '../../convert/serve.js';
import { findSource } from '../find-source.js';

export interface ThreadData {
  /** The source as `--source` names it. */
  readonly source: string;
  readonly options: ConvertOptions;
}

serveChunks(parentPort!, async ({ source, options }: ThreadData) =>
  Converter.create(await findSource(source), options),
);
