import type { Observable } from 'rxjs';
import type { RawRecord } from '../../base/record.js';
import { paced, type PacedContext } from '../../flow/paced.js';
import type { Unparsed } from '../../ingest/input/observe.js';
import type { StoredFile } from '../../ingest/input/open.js';
import type { Pad } from '../../pad/pad.js';
import type { Archive } from '../../storage/archive/archive.js';
import {
  FlowCache,
  type CachedFile,
  type CachedRun,
  type CachedTotals,
  type Notice,
} from '../../storage/archive/flow-cache.js';
import type { ChunkConverter, Converted, ConvertedSource, ConvertOptions } from '../converter.js';
import { isRepeatable, mappingDigest, setupDigest } from '../digests.js';
import { convertChunks, cut } from '../flow.js';
import { FileDigests } from './file-digests.js';
import { KnownRecords } from './known-records.js';

export interface SkippingOptions {
  /** Converts everything, and only fills the cache. */
  readonly full?: boolean;
  /** Whether the sink prunes. */
  readonly prune?: boolean;
}

/** A chunk's number in the cache, with its records unless it is already there. */
interface Chunk {
  readonly number: number;
  readonly records?: readonly RawRecord[];
}

type OpenFile = { digest?: string; start: number; end: number; notices: Notice[] };

/**
 * Spares one flow into the archive the work that the source's last complete flow did. Give it to `toPads` and to
 * `toArchive`, with nothing but `batch` between them. It skips the whole input, or else files, or else records.
 */
export class Skipping {
  /** Set if all the input is skipped. No PADs then reach the sink, which reports these totals. */
  repeated: CachedTotals | undefined;
  readonly #archive: Archive;
  readonly #cache: FlowCache;
  readonly #options: SkippingOptions;
  readonly #digests = new FileDigests();
  #known: KnownRecords | undefined;
  /** Set once all the input is read. */
  #run: CachedRun | undefined;

  constructor(archive: Archive, source: string, options: SkippingOptions = {}) {
    this.#archive = archive;
    this.#cache = new FlowCache(archive, source);
    this.#options = options;
  }

  /** For `toPads`: the PADs of an input, with a `KnownPad` for each that need not be made. */
  pads(input: Unparsed, source: ConvertedSource, options: ConvertOptions, converter: ChunkConverter): Observable<Pad> {
    const convert = ({ number, records }: Chunk): Promise<Converted> =>
      records
        ? this.#known!.convert(records, number, converter)
        : Promise.resolve(this.#known!.replay(number, { withPads: !this.repeated }));
    return paced((context) => this.#chunks(input, source, options, context)).pipe(
      convertChunks({ concurrency: converter.concurrency, convert }, { counts: true }),
    );
  }

  /** For `toArchive`, once it has written all of a complete run. */
  remember(totals: CachedTotals): void {
    if (this.#run && !this.#digests.areOutdated) this.#cache.commit(this.#run, totals);
  }

  async *#chunks(
    input: Unparsed,
    source: ConvertedSource,
    options: ConvertOptions,
    context: PacedContext,
  ): AsyncGenerator<Chunk[]> {
    const cache = this.#cache;
    const mapping = await mappingDigest(source, options);
    const setup = setupDigest(mapping, options);
    const mayReuse = !this.#options.full && cache.last?.setup === setup && isRepeatable(source, options);
    const last = mayReuse ? cache.last : undefined;
    const chunks = last?.files.flatMap(numbersOf) ?? [];
    this.#known = new KnownRecords({ source, mapping, pads: this.#archive.pads, cache, chunks });

    const signal = input.signal ? AbortSignal.any([input.signal, context.signal]) : context.signal;
    const digest = await this.#digests.ofInput(input.list(), signal);
    const { totals } = cache;
    if (digest && digest === last?.input && totals && (totals.isPruned || !this.#options.prune)) {
      this.repeated = totals;
      for (const file of last.files) yield replayed(file, context);
    } else {
      const files = yield* this.#read(input, last?.files ?? [], context, signal);
      this.#run = { setup, input: digest, files };
    }
  }

  /** Reads the files that cannot be skipped, and returns what is to be cached of all. */
  async *#read(
    { read, reader }: Unparsed,
    lastFiles: readonly CachedFile[],
    context: PacedContext,
    signal: AbortSignal,
  ): AsyncGenerator<Chunk[], CachedFile[]> {
    const byDigest = new Map(lastFiles.map((file) => [file.digest, file]));
    let next = this.#cache.firstFreeChunk;
    let open: OpenFile = { start: next, end: next, notices: [] };
    const files: CachedFile[] = [open];
    const skipped: CachedFile[] = [];

    const skips = async (file: StoredFile): Promise<boolean> => {
      const digest = await this.#digests.ofFile(file, signal);
      const cached = digest === undefined ? undefined : byDigest.get(digest);
      const isSkipped =
        cached && cached.end > cached.start && numbersOf(cached).every((each) => this.#known!.canReplay(each));
      if (isSkipped) skipped.push(cached);
      files.push(isSkipped ? cached : (open = { digest, start: next, end: next, notices: [] }));
      return Boolean(isSkipped);
    };
    const notice = (...told: Notice): void => {
      open.notices.push(told[1] ? told : [told[0]]);
      context.reporter.notice(...told);
    };
    const takeSkipped = (): Chunk[] => skipped.splice(0).flatMap((file) => replayed(file, context));

    try {
      // A record that is combined from rows may draw on any file.
      const groups = read(
        { ...context, reporter: { ...context.reporter, notice } },
        reader.combine ? undefined : skips,
      );
      for await (const group of groups) {
        const chunks = Array.from(cut(group), (records) => ({ number: next++, records }));
        open.end = next;
        yield [...takeSkipped(), ...chunks];
      }
    } finally {
      // Also the files after one that failed count as read.
      if (!signal.aborted) yield takeSkipped();
    }
    return files;
  }
}

function numbersOf({ start, end }: CachedFile): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index);
}

function replayed(file: CachedFile, { reporter }: PacedContext): Chunk[] {
  for (const notice of file.notices) reporter.notice(...notice);
  return numbersOf(file).map((number) => ({ number }));
}
