import { Archive } from '../archive/archive.js';
import { ArchiveWriter } from '../archive/writer.js';
import type { Sink } from '../../flow/sink.js';
import type { Pad } from '../../pad/pad.js';

export interface ArchiveOptions {
  /** The name of a source whose PADs are removed unless this run met them. The flow must read all of that source. */
  readonly prune?: string;
  /** Prunes even over half of the source, or although records were rejected. */
  readonly force?: boolean;
}

/**
 * Keeps PADs in the archive in `folder`, such as `data/archive`, and counts the added, changed and unchanged ones.
 * Of two records with one key in a run, the one with the later source date wins.
 */
export function toArchive(folder: string, { prune, force }: ArchiveOptions = {}): Sink<Pad> {
  return {
    open(reporter) {
      const archive = Archive.open(folder, { write: true });
      const archiveWriter = new ArchiveWriter(archive);
      return {
        write: (pads) => archiveWriter.write(pads),
        async close({ complete, rejected }) {
          try {
            if (prune && complete && (!rejected || force)) archiveWriter.prune(prune, { force });
            else if (prune && complete) reporter.notice('nothing was pruned, as rejected records may have had PADs');
            return archiveWriter.totals;
          } finally {
            await archive.close();
          }
        },
      };
    },
  };
}
