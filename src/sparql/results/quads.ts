import { EventEmitter } from 'node:events';
import type * as RDF from '@rdfjs/types';
import { Parser as N3Parser, type Quad } from 'n3';
import type { Parser } from './parser.js';

/** Reads N-Triples, N-Quads, Turtle and TriG. */
export class QuadsParser implements Parser<RDF.Quad> {
  readonly #input = new EventEmitter();
  readonly #quads: RDF.Quad[] = [];
  #error?: Error;

  constructor(baseIRI?: string) {
    // Given an emitter, N3 parses each piece before `emit` returns.
    new N3Parser({ baseIRI }).parse(this.#input, (error: Error | null, quad: Quad | null) => {
      if (error) this.#error ??= error;
      else if (quad) this.#quads.push(quad);
    });
  }

  push(text: string): RDF.Quad[] {
    this.#input.emit('data', text);
    return this.#take();
  }

  end(): RDF.Quad[] {
    this.#input.emit('end');
    return this.#take();
  }

  #take(): RDF.Quad[] {
    if (this.#error) throw this.#error;
    return this.#quads.splice(0);
  }
}
