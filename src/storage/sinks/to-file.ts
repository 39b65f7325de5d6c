import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { UsageError } from '../../base/errors.js';
import type { Sink } from '../../flow/sink.js';
import { isPad } from '../../pad/pad.js';
import { formatNamed, formatOfFile, type RdfFormat } from '../../base/rdf/formats.js';
import { formatStatements } from '../../base/rdf/nquads.js';
import type { Statement } from '../../base/rdf/term.js';
import { writeRdf } from '../../base/rdf/write.js';
import { statementsOfItem, type QuadItem } from '../../pad/items.js';
import { FirstOfEachKey } from './first-of-each-key.js';
import { writeAll } from './output.js';

export interface FileOptions {
  /** The default is the format that the file's name tells, and else N-Quads. */
  readonly format?: RdfFormat;
  /** For the formats that have them. The default is the model's. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/**
 * Writes PADs, or records' quads, to a file, or with `-` to standard output. Of two PADs with one id the first is
 * kept. A format without named graphs gets their union.
 */
export function toFile(file: string, { format: named, prefixes }: FileOptions = {}): Sink<QuadItem> {
  if (/\.(?:gz|zip)$/i.test(file)) throw new UsageError(`toFile does not compress, so it cannot write ${file}`);
  const format = named ? formatNamed(named) : (formatOfFile(file) ?? 'nquads');
  return {
    open() {
      const first = new FirstOfEachKey();
      const batches = new PassThrough({ objectMode: true, highWaterMark: 1 });
      const written = writeAll(
        file,
        format === 'nquads' ? nquadsOf(batches) : writeRdf(groupsOf(batches), format, prefixes),
      );
      const failed = new AbortController();
      written.catch(() => failed.abort());
      return {
        async write(items) {
          if (batches.write(items.filter((item) => !isPad(item) || first.admits(item)))) return;
          await once(batches, 'drain', { signal: failed.signal }).catch(() => written);
        },
        async close() {
          batches.end();
          await written;
          return { duplicates: first.duplicates };
        },
      };
    },
  };
}

async function* nquadsOf(batches: AsyncIterable<QuadItem[]>): AsyncGenerator<string | Uint8Array> {
  for await (const items of batches)
    for (const item of items) yield isPad(item) ? item.nquads : formatStatements(statementsOfItem(item));
}

async function* groupsOf(batches: AsyncIterable<QuadItem[]>): AsyncGenerator<readonly Statement[]> {
  for await (const items of batches) for (const item of items) yield statementsOfItem(item);
}
