// The entry of a converter pool's threads.
import { moving, offer } from '../base/thread.js';
import type { Reader } from '../ingest/input/reader.js';
import type { ReaderAddress } from '../ingest/source/reader-address.js';
import type { Source } from '../ingest/source/source.js';
import { encodeInto } from '../pad/encode.js';
import { TextCodec } from '../storage/archive/text-codec.js';
import { Converter, type ConvertedSource, type ConvertOptions } from './converter.js';
import { packConverted, roomAfter, unpackRecords, type PackedConverted, type PackedRecords } from './packing.js';

export interface Setup {
  readonly source: Omit<ConvertedSource, 'reader'>;
  /** Left out if the records need no shaping. */
  readonly reader?: ReaderAddress;
  readonly options: ConvertOptions;
  /** That of the archive, if the PADs are to be compressed for it. */
  readonly dictionary?: Uint8Array;
}

async function loadReader(address: ReaderAddress): Promise<Reader> {
  if ('folder' in address) {
    const { loadSourceFolder } = await import('../ingest/source/folder.js');
    return (await loadSourceFolder(address.folder)).reader;
  }
  const { BUILT_IN_SOURCES } = (await import(address.module)) as { BUILT_IN_SOURCES: readonly Source[] };
  return BUILT_IN_SOURCES.find(({ name }) => name === address.name)!.reader;
}

async function createConverter({ source, reader, options }: Setup): Promise<Converter> {
  return new Converter({ ...source, reader: reader ? await loadReader(reader) : {} }, options);
}

let converter: Promise<Converter>;
let codec: TextCodec | undefined;

const api = {
  async setUp(setup: Setup): Promise<void> {
    codec = setup.dictionary && new TextCodec(setup.dictionary);
    await (converter = createConverter(setup));
  },
  async convert(records: PackedRecords): Promise<PackedConverted> {
    const converted = await (await converter).convert(unpackRecords(records), encodeInto(roomAfter(records)));
    const packed = packConverted(converted, records, codec);
    return moving(packed, packed.buffer);
  },
};

export type ConverterApi = typeof api;
offer(api);
