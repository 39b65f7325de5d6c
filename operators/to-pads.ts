import path from 'node:path';
import { pipe, type OperatorFunction } from 'rxjs';
import type { FrameOptions } from '../src/pad/frame.js';
import type { Pad } from '../src/pad/pad.js';
import type { Source } from '../src/ingest/source/source.js';
import { constructPad } from './construct-pad.js';
import { contextualize, type ContextualizeOptions, type PlainRecord } from './contextualize.js';
import { toQuads } from './to-quads.js';

/** `contextualize`, `toQuads` and `constructPad` with a source's own mapping: the PADs that `padflow flow` makes. */
export function toPads<Data>(
  source: Source,
  options: ContextualizeOptions & FrameOptions = {},
): OperatorFunction<PlainRecord<Data>, Pad> {
  const { name, creator, license, key, mapping } = source;
  return pipe(
    contextualize<Data>(path.join(mapping, 'context.jsonld'), options),
    toQuads(),
    constructPad({ ...options, source: name, creator, license, key, queries: mapping }),
  );
}
