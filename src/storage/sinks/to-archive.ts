import { PadflowError } from '../../base/errors.js';
import { formatNumber, plural } from '../../base/text.js';
import { DATA_LOSS } from '../../base/notice.js';
import type { Sink, SinkTotals } from '../../flow/sink.js';
import { Tally } from '../../flow/tally.js';
import { conversionTime } from '../../pad/frame.js';
import { uuidOf, type Pad } from '../../pad/pad.js';
import { Archive } from '../archive/archive.js';
import type { CachedTotals } from '../archive/flow-cache.js';
import { updatedNote } from '../archive/source-note.js';
import { ArchiveWriter } from '../archive/writer.js';

export interface ArchiveOptions {
  /**
   * The name of a source whose PADs are removed unless this run met them. The flow must read all of that source.
   * A rejected record keeps its PAD.
   */
  readonly prune?: string;
  /** Prunes even over half of the source, or although the key of a rejected record could not be read. */
  readonly force?: boolean;
  /** @internal The flow reads only a part of its source, although it comes to its end. */
  readonly isPartial?: boolean;
  /** @internal Hears why a prune was held back, which is otherwise a notice. */
  readonly onHeldBack?: (message: string) => void;
  /** @internal The `Skipping` that `toPads` was given. */
  readonly skipping?: { readonly repeated: CachedTotals | undefined; remember(totals: CachedTotals): void };
}

/**
 * Keeps PADs in the archive in `folder`, such as `data/archive`, and counts the added, changed and unchanged ones.
 * Of two records with one key in a run, the one with the later source date wins.
 */
export function toArchive(folder: string, options?: ArchiveOptions): Sink<Pad>;
/** @internal An archive that the caller has opened stays open. */
export function toArchive(archive: Archive, options?: ArchiveOptions): Sink<Pad>;
export function toArchive(place: string | Archive, options: ArchiveOptions = {}): Sink<Pad> {
  const { prune, force, isPartial, onHeldBack, skipping } = options;
  return {
    open(reporter) {
      const archive = typeof place === 'string' ? Archive.open(place, { write: true }) : place;
      const tally = reporter?.tally ?? new Tally();
      const writer = new ArchiveWriter(archive, (name) => tally.sources.get(name)?.fileDateKey !== undefined);
      let isPruned = false;

      const pruneSource = (source: string, rejected: number): void => {
        if (tally.replaysRejects)
          throw new PadflowError('nothing was pruned, as a rejects file holds only a part of a source');
        const keyless = rejected - tally.rejectedIds.length;
        if (keyless <= 0 || force) {
          // The run that this one repeats has pruned.
          if (skipping?.repeated) return;
          const { removed, before } = writer.prune(source, { force, spared: new Set(tally.rejectedIds.map(uuidOf)) });
          isPruned = true;
          if (removed * 10 <= before) return;
          const share = `${formatNumber(removed)} of its ${plural(before, 'PAD')}`;
          return reporter.notice(`${source}: the prune removed ${share}, which is over a tenth`, DATA_LOSS);
        }
        const why = `${plural(keyless, 'rejected record')} had no readable key, and may still have a PAD`;
        const message = `${source}: nothing was pruned: ${why}`;
        if (onHeldBack) onHeldBack(message);
        else reporter.notice(`${message}. The option force prunes all the same`);
      };

      return {
        write: (pads) => writer.write(pads),
        async close({ complete, rejected = tally.rejected }) {
          const failures: unknown[] = [];
          const attempt = (step: () => void): void => {
            try {
              step();
            } catch (error) {
              failures.push(error);
            }
          };
          if (prune && complete) attempt(() => pruneSource(prune, rejected));
          const repeated = complete ? skipping?.repeated : undefined;
          const totals = (tally.totals = repeated ? countAgain(repeated, tally) : writer.totals);
          attempt(() => writer.end({ isWhole: complete && !isPartial }));
          if (complete && !isPartial && !tally.replaysRejects) {
            const { delivered, quads } = tally;
            attempt(() => skipping?.remember({ delivered, quads, duplicates: totals.duplicates, isPruned }));
          }
          attempt(() => noteSources(archive, tally, writer, complete && failures.length === 0));
          if (archive !== place) await archive.close();
          if (failures.length > 0) throw failures[0];
          return totals;
        },
      };
    },
  };
}

/** Counts the PADs of a run that was skipped whole. */
function countAgain({ delivered, quads, duplicates }: CachedTotals, tally: Tally): Required<SinkTotals> {
  Object.assign(tally, { delivered, quads });
  return { added: 0, changed: 0, unchanged: delivered - duplicates.pads, removed: 0, duplicates };
}

function noteSources(archive: Archive, tally: Tally, writer: ArchiveWriter, complete: boolean): void {
  const summary = tally.summary();
  if (tally.sources.size === 0 || (summary.read === 0 && !complete)) return;
  const rejects = summary.rejected > 0 ? tally.rejectsFile : undefined;
  const lastRun = { ...summary, rejects, ended: conversionTime().toISOString(), complete };
  archive.transaction(() => {
    for (const [name, source] of tally.sources) {
      const updated = updatedNote(source, archive.sources.get(name));
      const note = writer.hasMet(name) ? { ...updated, fileDates: writer.fileDatesOf(name) } : updated;
      // The counts of a flow of several sources are those of none of them.
      archive.sources.putSync(name, tally.sources.size === 1 ? { ...note, lastRun } : note);
    }
  });
}
