import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '../base/errors.js';
import { encodeInto } from '../pad/encode.js';
import type { Converter } from './converter.js';
import { packConverted, roomAfter, unpackRecords, type PackedConverted, type PackedRecords } from './packing.js';

export type Reply = PackedConverted | { readonly failure: string };

/** The worker thread's side of a pool. */
export function serveChunks<Setup>(port: MessagePort, create: (setup: Setup) => Promise<Converter>): void {
  const answer = async (converter: Converter, records: PackedRecords): Promise<Converter> => {
    try {
      const converted = await converter.convert(unpackRecords(records), encodeInto(roomAfter(records)));
      const packed = packConverted(converted, records);
      port.postMessage(packed, [packed.buffer]);
    } catch (error) {
      port.postMessage({ failure: messageOf(error) } satisfies Reply);
    }
    return converter;
  };
  let ready: Promise<Converter> | undefined;
  port.on('message', (message: Setup | PackedRecords) => {
    ready = ready?.then((converter) => answer(converter, message as PackedRecords)) ?? create(message as Setup);
  });
}
