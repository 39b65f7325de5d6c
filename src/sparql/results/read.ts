import type * as RDF from '@rdfjs/types';
import { messageOf, PadflowError } from '../../base/errors.js';
import { redact } from '../../base/http/redact.js';
import { excerpt, type Reply } from '../../base/http/reply.js';
import type { SparqlRow } from '../answer.js';
import { SparqlCutShortError, SparqlError } from '../errors.js';
import { transportFailure } from '../failures.js';
import { trailerIn } from '../server-message.js';
import type { Parser, ResultsParser } from './parser.js';
import { QuadsParser } from './quads.js';

export const RESULTS_TYPES = 'application/sparql-results+json, application/sparql-results+xml;q=0.8';
// N-Triples is not first, because some stores write it in ASCII and lose the other characters.
export const QUADS_TYPES =
  'text/turtle, application/n-triples;q=0.9, application/n-quads;q=0.8, application/trig;q=0.8';

const QUADS_TYPE = /turtle|n-?triples|n-?quads|trig|n3|^text\/plain$|^$/;

/** Enough of the end of a reply to hold a stack trace. */
const TAIL_LENGTH = 65_536;

/** Reads the body of a good reply as it arrives, and fails unless it is a whole document. */
export class ReplyReader {
  readonly #reply: Reply;
  readonly #secrets: readonly string[];
  readonly #texts: AsyncGenerator<string, void>;
  #tail = '';

  constructor(reply: Reply, secrets: readonly string[]) {
    this.#reply = reply;
    this.#secrets = secrets;
    this.#texts = this.#decode();
  }

  /** The parser tells the variables or the boolean, once enough batches have been read. */
  async results(): Promise<{ parser: ResultsParser; batches: AsyncGenerator<SparqlRow[], void> }> {
    const start = await this.#start();
    if (start === '' && /json|xml/.test(this.#reply.type)) throw this.#cutShort('it is empty');
    const isXml = start.startsWith('<') && !/html/.test(this.#reply.type);
    if (!isXml && !start.startsWith('{')) throw await this.#unexpected('SPARQL results');
    const parser = isXml
      ? new (await import('./xml.js')).XmlResultsParser()
      : new (await import('./json.js')).JsonResultsParser();
    return { parser, batches: this.#parseResults(parser, start) };
  }

  async quads(): Promise<AsyncGenerator<RDF.Quad[], void>> {
    const start = await this.#start();
    if (!QUADS_TYPE.test(this.#reply.type)) throw await this.#unexpected('Turtle or N-Triples');
    return this.#parse(new QuadsParser(this.#reply.url), start);
  }

  async *#decode(): AsyncGenerator<string, void> {
    const isLatin1 = /charset="?(?:iso-8859-1|windows-1252)/i.test(this.#reply.header('content-type') ?? '');
    const decoder = new TextDecoder(isLatin1 ? 'latin1' : 'utf-8');
    let previous = '';
    try {
      for await (const chunk of this.#reply.chunks()) {
        const text = decoder.decode(chunk, { stream: true });
        this.#tail = previous + text;
        previous = text.length < TAIL_LENGTH ? this.#tail.slice(-TAIL_LENGTH) : text;
        yield text;
      }
    } catch (error) {
      throw transportFailure(error, this.#reply, this.#trailer());
    }
    yield decoder.decode();
  }

  /** The first piece that is more than white space. */
  async #start(): Promise<string> {
    for (let next = await this.#texts.next(); !next.done; next = await this.#texts.next()) {
      if (/\S/.test(next.value)) return next.value.trimStart();
    }
    return '';
  }

  async *#parseResults(parser: ResultsParser, start: string): AsyncGenerator<SparqlRow[], void> {
    yield* this.#parse(parser, start);
    if (parser.variables === undefined && parser.boolean === undefined) throw await this.#unexpected('SPARQL results');
  }

  async *#parse<Item>(parser: Parser<Item>, start: string): AsyncGenerator<Item[], void> {
    const attempt = async (step: () => Item[]): Promise<Item[]> => {
      try {
        return step();
      } catch (error) {
        await this.#readOn();
        throw this.#cutShort(messageOf(error));
      }
    };
    try {
      yield await attempt(() => parser.push(start));
      for await (const text of this.#texts) yield await attempt(() => parser.push(text));
      yield await attempt(() => parser.end());
    } finally {
      await this.#texts.return();
    }
  }

  /** The server's reason may be a little further on. */
  async #readOn(): Promise<void> {
    try {
      for (let length = 0; length < TAIL_LENGTH && !this.#trailer();) {
        const next = await this.#texts.next();
        if (next.done) return;
        length += next.value.length;
      }
    } catch (error) {
      if (!(error instanceof PadflowError)) throw error;
    }
  }

  #trailer(): string | undefined {
    return trailerIn(redact(this.#tail, this.#secrets));
  }

  #cutShort(cause: string): SparqlError {
    const { url: endpoint, status } = this.#reply;
    const serverMessage = this.#trailer();
    const detail = serverMessage ? '' : ` (${excerpt(redact(cause, this.#secrets))})`;
    return new SparqlCutShortError(`sent a reply that is cut short or broken${detail}`, {
      endpoint,
      status,
      serverMessage,
    });
  }

  async #unexpected(wanted: string): Promise<SparqlError> {
    await this.#texts.return();
    const { url: endpoint, status, type } = this.#reply;
    const got = /html/.test(type) ? 'a web page' : excerpt(type) || 'something else';
    const serverMessage = excerpt(redact(this.#tail, this.#secrets)) || undefined;
    const reason = `sent ${got} in place of ${wanted}, so it may not be a SPARQL endpoint`;
    return new SparqlError(reason, { endpoint, status, serverMessage });
  }
}
