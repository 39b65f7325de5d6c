import { fileURLToPath } from 'node:url';
import type { OperatorFunction } from 'rxjs';
import { prepareContext } from '../src/engine/context/prepare.js';
import { fallbackNotice, type EngineChoice } from '../src/engine/engine.js';
import { recordStep } from '../src/flow/record-step.js';
import type { Json } from '../src/base/json.js';
import { readContextFile } from '../src/pad/mapping.js';
import type { SourceRecord } from '../src/base/record.js';
import type { ContextualRecord } from '../src/pad/stages.js';

export interface ContextualizeOptions {
  readonly engine?: EngineChoice;
  /** Lets the context, and any that it or a record names, be loaded from the web. */
  readonly allowRemote?: boolean;
}

/** A record that has not been given a context or a graph yet. */
export type PlainRecord<Data> = SourceRecord<Data> & { readonly context?: never; readonly quads?: never };

/**
 * Gives each record a JSON-LD context: the context itself, with or without its `@context` wrapper, the path of a
 * file that holds it, or its web address. A context that is not valid throws a `MappingError` at once.
 */
export function contextualize<Data = Json>(
  context: object | string | URL,
  options: ContextualizeOptions = {},
): OperatorFunction<PlainRecord<Data>, ContextualRecord<Data>> {
  const { file, content } = locate(context);
  const prepared = prepareContext(content, { ...options, file });
  const attached = { file, prepared };
  return recordStep('contextualize', (record: SourceRecord<Data>) => ({ ...record, context: attached }), [
    fallbackNotice(prepared),
  ]);
}

function locate(context: object | string | URL): { file: string; content: Json } {
  if (typeof context !== 'string' && !(context instanceof URL))
    return { file: 'the context', content: context as Json };
  const address = String(context);
  if (/^https?:/i.test(address)) return { file: address, content: address };
  const file = address.startsWith('file:') ? fileURLToPath(address) : address;
  return { file, content: readContextFile(file) };
}
