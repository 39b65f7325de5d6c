import type { Json } from '../base/json.js';
import type { Statement } from '../base/rdf/term.js';
import type { Scope } from './context/scope.js';
import type { Program } from './query/algebra.js';
import type { RecordGraph } from './record-graph.js';

/** `auto` compiles what it can and leaves the rest to the libraries; `general` uses only the libraries. */
export type EngineChoice = 'auto' | 'general';

export interface EngineOptions {
  /** The name of the context or query in errors and notices. */
  readonly file: string;
  readonly engine?: EngineChoice;
}

interface Prepared {
  readonly file: string;
  /** The feature that kept it from being compiled, if it fell back to the general engine. */
  readonly fallback?: string;
}

/** A JSON-LD context, ready for many records. Made by `prepareContext`. */
export interface PreparedContext extends Prepared {
  /** @internal Its rules, if it was compiled. */
  readonly scope?: Scope;
  /**
   * The statements of a record. Only the general engine answers with a promise.
   * `notice` hears of each record that a compiled context has to leave to it, in the same words for the same feature.
   */
  toStatements(record: Json, notice?: (message: string) => void): Statement[] | Promise<Statement[]>;
}

/** A SPARQL CONSTRUCT or update, ready for many records. Made by `prepareQuery`. */
export interface PreparedQuery extends Prepared {
  readonly kind: 'construct' | 'update';
  /** @internal What it was compiled from, if it was. */
  readonly program?: Program;
  /**
   * A CONSTRUCT appends its result to `output`, perhaps with repeats; an update changes `graph`.
   * New blank nodes differ from all that the graph holds and all that other queries on it made.
   */
  run(graph: RecordGraph, output: Statement[]): void;
}

/** The notice for a context or query that fell back, if it did. */
export function fallbackNotice({ file, fallback }: Prepared): string | undefined {
  return fallback && `${file}: ${fallback} is not compiled, so this file runs on the slower general engine`;
}

/** The notice for a record that fell back alone. */
export function recordFallbackNotice(file: string, feature: string): string {
  return `${file}: ${feature} is not compiled, so records with it run on the slower general engine`;
}
