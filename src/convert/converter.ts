import path from 'node:path';
import { prepareContext } from '../engine/context/prepare.js';
import { fallbackNotice, type EngineChoice, type PreparedContext } from '../engine/engine.js';
import { RecordError } from '../base/errors.js';
import { rejectOf } from '../flow/reject.js';
import { parseRawRecord, rejectContent } from '../ingest/input/parse-record.js';
import type { Json } from '../base/json.js';
import { PadBuilder, type Programs } from '../pad/builder.js';
import type { Encode } from '../pad/encode.js';
import type { FrameOptions } from '../pad/frame.js';
import { readContextFile } from '../pad/mapping.js';
import type { Pad } from '../pad/pad.js';
import type { Origin, RawRecord, Reject } from '../base/record.js';
import type { Source } from '../ingest/source/source.js';
import { fastPathFor, type FastPath } from './fast-path.js';

/** Plain data, so that it can be sent to a worker thread. */
export interface ConvertOptions extends FrameOptions {
  readonly engine?: EngineChoice;
  readonly allowRemote?: boolean;
  /** Rejects PADs that fail the model's shapes. */
  readonly validate?: boolean;
  readonly programs?: Programs;
}

/** What came of a chunk of records. */
export interface Converted {
  readonly read: number;
  readonly pads: readonly Pad[];
  readonly rejects: readonly Reject[];
  readonly warnings: readonly (readonly [Origin, string])[];
  /** Why records fell back to the general engine. */
  readonly notices: readonly string[];
}

/** Something that converts chunks: one converter, or a pool of them in worker threads. */
export interface ChunkConverter {
  /** How many chunks it should be given at once. */
  readonly concurrency: number;
  convert(records: readonly RawRecord[]): Promise<Converted>;
}

/** Says what is wrong with a PAD, if anything. */
type PadCheck = (pad: Pad) => Promise<string | undefined>;

/** Does for a source's raw records what `contextualize`, `toQuads` and `constructPad` do, without a stream between the steps. */
export class Converter implements ChunkConverter {
  readonly concurrency = 1;
  readonly rawContext: Json;
  readonly context: PreparedContext;
  readonly builder: PadBuilder;
  readonly #fastPath: FastPath | undefined;

  static async create(source: Source, options: ConvertOptions): Promise<Converter> {
    const check = options.validate ? (await import('../pad/validate/model.js')).modelCheck() : undefined;
    return new Converter(source, options, check);
  }

  private constructor(
    readonly source: Source,
    options: ConvertOptions,
    readonly check: PadCheck | undefined,
  ) {
    const { name, creator, license, key, mapping } = source;
    const file = path.join(mapping, 'context.jsonld');
    this.rawContext = readContextFile(file);
    this.context = prepareContext(this.rawContext, { file, engine: options.engine, allowRemote: options.allowRemote });
    this.builder = new PadBuilder({ ...options, source: name, creator, license, key, queries: mapping });
    this.#fastPath = fastPathFor(source, this.context.scope);
  }

  get notices(): string[] {
    return [fallbackNotice(this.context) ?? [], this.builder.notices].flat();
  }

  async convert(records: readonly RawRecord[], encode?: Encode): Promise<Converted> {
    const pads: Pad[] = [];
    const rejects: Reject[] = [];
    const warnings: [Origin, string][] = [];
    const notices = new Set<string>();
    const notice = (message: string): void => void notices.add(message);
    for (const raw of records) {
      let step = 'read';
      try {
        const short = this.#fastPath?.(raw);
        const data = short?.picked ?? parseRawRecord(raw, this.source.reader);
        step = 'toQuads';
        const statements = short?.statements ?? this.context.toStatements(data, notice);
        const ready = statements instanceof Promise ? await statements : statements;
        step = 'constructPad';
        const built = this.builder.build(data, ready, { encode });
        step = 'validate';
        const fault = built.pad && this.check && (await this.check(built.pad));
        if (fault) throw new RecordError(fault);
        if (built.pad) pads.push(built.pad);
        for (const warning of built.warnings)
          warnings.push([{ file: raw.file, position: raw.position, line: raw.line }, warning]);
      } catch (error) {
        rejects.push(rejectOf(raw, step, error, rejectContent(raw)));
      }
    }
    return { read: records.length, pads, rejects, warnings, notices: [...notices] };
  }

  /** The id of the PAD that a rejected record would have given, if its key can still be read. */
  idOfReject({ content, ...origin }: Reject): string | undefined {
    try {
      return this.builder.idOf(parseRawRecord({ ...origin, content }, this.source.reader));
    } catch {
      return undefined;
    }
  }
}
