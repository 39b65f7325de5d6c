import type { Archive } from '../../storage/archive/archive.js';
import type { ArchiveWriter } from '../../storage/archive/writer.js';
import type { Sink } from '../../flow/sink.js';
import type { Pad } from '../../pad/pad.js';
import { FirstOfEachKey } from '../../storage/sinks/first-of-each-key.js';
import type { Output } from '../../storage/sinks/output.js';

/** Where the sources of one `flow` go. It stays open from the first of them to the last. */
export type Destination = { readonly output: Output } | { readonly archive: Archive };

/** Hears of PADs whose bytes a sink has no more use for. */
type Written = (pads: readonly Pad[]) => void;

export function streamSink(output: Output, written: Written): Sink<Pad> {
  return {
    open() {
      const first = new FirstOfEachKey();
      return {
        async write(pads) {
          await output.write(pads.filter((pad) => first.admits(pad)).map(({ nquads }) => nquads));
          written(pads);
        },
        close: () => ({ duplicates: first.duplicates }),
      };
    },
  };
}

export function archiveSink(archiveWriter: ArchiveWriter, written: Written): Sink<Pad> {
  const write = (pads: readonly Pad[]): void => {
    archiveWriter.write(pads);
    written(pads);
  };
  return { open: () => ({ write, close: () => archiveWriter.totals }) };
}
