import path from 'node:path';
import { defer, finalize, isObservable, map, type Observable, type OperatorFunction } from 'rxjs';
import { UsageError } from '../src/base/errors.js';
import type { Json } from '../src/base/json.js';
import type { RawRecord, SourceRecord } from '../src/base/record.js';
import { Converter } from '../src/convert/converter.js';
import { chunksOf, convertChunks } from '../src/convert/flow.js';
import { InThread } from '../src/convert/in-thread.js';
import { ConverterPool, MOST_WORKERS } from '../src/convert/pool.js';
import type { Skipping } from '../src/convert/skip/skipping.js';
import { ofSource } from '../src/flow/of-source.js';
import { currentScope } from '../src/flow/scope.js';
import { unparsedOf, type Unparsed } from '../src/ingest/input/observe.js';
import { readerAddresses } from '../src/ingest/source/reader-address.js';
import type { Source } from '../src/ingest/source/source.js';
import { conversionTime, type FrameOptions } from '../src/pad/frame.js';
import type { Pad } from '../src/pad/pad.js';
import { batch } from './batch.js';
import { constructPad } from './construct-pad.js';
import { contextualize, type ContextualizeOptions, type PlainRecord } from './contextualize.js';
import { toQuads } from './to-quads.js';

export interface ToPadsOptions extends ContextualizeOptions, FrameOptions {
  /** How many threads convert. The default is 1, the calling thread. The PADs and their order are the same for any number. */
  readonly workers?: number;
  /** @internal Rejects PADs that fail the model's shapes. */
  readonly validate?: boolean;
  /** @internal The workers, where the caller has started them early so that they load their code while it does. */
  readonly pool?: ConverterPool;
  /** @internal PADs that nothing needs any longer, in their order. Their bytes are then used again. */
  readonly written?: Observable<readonly Pad[]>;
  /** @internal Skips what the archive at the end of the flow already has. */
  readonly skipping?: Skipping;
  /** @internal That archive's dictionary, with which the workers compress the PADs for it. */
  readonly dictionary?: Uint8Array;
}

const PARSED_CHUNK = { size: 256, wait: 10 };

/**
 * Makes the PADs that `contextualize`, `toQuads` and `constructPad` make with a source's own mapping. It is fastest
 * directly after `fromSource`, where it takes the records unparsed and does all three steps in one.
 */
export function toPads<Data>(source: Source, given: ToPadsOptions = {}): OperatorFunction<PlainRecord<Data>, Pad> {
  const { name, creator, license, key, mapping, decidingKeys, fileDateKey, reader } = source;
  const {
    workers = 1,
    written,
    skipping,
    engine,
    allowRemote,
    validate,
    base,
    docCreator,
    sourceCode,
    unhashed,
  } = given;
  if (!Number.isInteger(workers) || workers < 0 || workers > MOST_WORKERS)
    throw new UsageError(`toPads needs a whole number of workers, at most ${MOST_WORKERS}`);
  const converted = given.converted ?? conversionTime();
  const settings = {
    engine,
    allowRemote,
    validate,
    base,
    docCreator,
    sourceCode,
    unhashed,
    converted,
    traced: !!skipping,
  };
  const converter = new Converter(source, settings);
  const options = { ...settings, programs: converter.builder.programs };
  const address = readerAddresses.get(reader);
  const isThreaded = workers > 1 && typeof key !== 'function';

  const fused = (input: Unparsed | Observable<RawRecord[]>): Observable<Pad> =>
    defer(() => {
      const isUnparsed = !isObservable(input);
      for (const notice of converter.notices) currentScope().reporter.notice(notice);
      const pool = isThreaded ? (given.pool ?? new ConverterPool(workers)) : undefined;
      const plain = { name, creator, license, key, mapping, decidingKeys, fileDateKey };
      pool?.setUp({ source: plain, reader: isUnparsed ? address : undefined, options, dictionary: given.dictionary });
      const reusing = written && (pool ?? new InThread(converter));
      const recycling = written?.subscribe((pads) => reusing!.recycle(pads.filter(hasText)));
      const chunkConverter = reusing ?? pool ?? converter;
      const pads =
        isUnparsed && skipping
          ? skipping.pads(input, source, settings, chunkConverter)
          : (isUnparsed ? chunksOf(input) : input).pipe(convertChunks(chunkConverter, { counts: isUnparsed }));
      return pads.pipe(
        map((pad) => (pool && !written && hasText(pad) ? withOwnBytes(pad, pool) : pad)),
        finalize(() => {
          recycling?.unsubscribe();
          void pool?.close();
        }),
        ofSource(source, (reject) =>
          isUnparsed || reject.step === 'read' ? converter.idOfReject(reject) : converter.builder.idOf(reject.content),
        ),
      );
    });

  return (records) => {
    const unparsed = unparsedOf.get(records);
    if (address && unparsed?.reader === reader) return fused(unparsed);
    if (isThreaded) return fused(records.pipe(map(asRaw), batch(PARSED_CHUNK)));
    return records.pipe(
      contextualize<Data>(path.join(mapping, 'context.jsonld'), options),
      toQuads(),
      constructPad({ ...options, source: name, creator, license, key, queries: mapping }),
      ofSource(source),
    );
  };
}

/** A PAD that was skipped has none. */
const hasText = ({ nquads }: Pad): boolean => nquads.length > 0;

function asRaw({ data, file, position, line }: SourceRecord<unknown>): RawRecord {
  return { content: data as Json, file, position, line };
}

/** A program may keep a PAD, which must not keep the buffer of its whole chunk with it. */
function withOwnBytes(pad: Pad, pool: ConverterPool): Pad {
  const own = { ...pad, nquads: Buffer.from(pad.nquads) };
  pool.recycle([pad]);
  return own;
}
