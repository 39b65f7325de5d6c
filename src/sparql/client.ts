import type * as RDF from '@rdfjs/types';
import { UsageError } from '../base/errors.js';
import type { Reply } from '../base/http/reply.js';
import { parseHttpUrl } from '../base/http/request.js';
import type { SparqlAnswer, SparqlRow } from './answer.js';
import { Authenticator } from './auth.js';
import { SparqlError } from './errors.js';
import { checkReply, transportFailure } from './failures.js';
import {
  mergeOptions,
  type SparqlClientOptions,
  type SparqlRequestOptions,
  type SparqlValueOptions,
} from './options.js';
import { type Operation, protocolRequest } from './protocol.js';
import { QUADS_TYPES, ReplyReader, RESULTS_TYPES } from './results/read.js';
import { formOf, givesQuads, inQueryOrder, type QueryForm } from './syntax.js';
import type { SparqlText } from './template.js';
import { type ConvertedBy, rowConverter, type SparqlConverters, type SparqlValueRow } from './values.js';

/** Virtuoso 7.2.5 answers an ASK with a table of this one column, which has a row if the answer is yes. */
const VIRTUOSO_ASK = '__ASK_RETVAL';

/** A reply as the server wrote it. Read the body to its end, or leave the loop, to free the connection. */
export interface SparqlRawReply {
  readonly contentType: string;
  readonly body: AsyncIterable<Uint8Array>;
}

/**
 * A client of the SPARQL 1.1 Protocol. Rows and quads are read only as fast as they are taken, and leaving the loop
 * hangs up. A failure is a `SparqlError`; the client does not retry.
 */
export class SparqlClient<Converters extends SparqlConverters = Record<never, never>> {
  readonly #targets: Record<Operation, { url: URL; auth: Authenticator }>;
  readonly #defaults: SparqlValueOptions<SparqlConverters>;

  constructor({ endpoint, updateEndpoint = endpoint, credentials, ...defaults }: SparqlClientOptions<Converters>) {
    const [queryUrl, updateUrl] = [parseHttpUrl(endpoint), parseHttpUrl(updateEndpoint)];
    const auth = new Authenticator(queryUrl, credentials);
    const shared = updateUrl.origin === queryUrl.origin && !updateUrl.username;
    this.#targets = {
      query: { url: queryUrl, auth },
      update: { url: updateUrl, auth: shared ? auth : new Authenticator(updateUrl, credentials) },
    };
    this.#defaults = defaults;
  }

  /** Runs any query or update, telling which it is from the text. */
  async query(query: string | SparqlText, options?: SparqlRequestOptions): Promise<SparqlAnswer> {
    const text = String(query);
    const form = formOf(text);
    if (form === 'update') return this.update(text, options).then(() => ({ type: 'done' }));
    if (givesQuads(form)) return { type: 'quads', quads: flatten([], await this.#quads(text, options)) };
    if (form === 'ask') return { type: 'boolean', value: await this.ask(text, options) };

    const { parser, batches } = await this.#results(text, options);
    // The variables nearly always come first, but JSON lets them follow the rows.
    const early: SparqlRow[][] = [];
    while (parser.variables === undefined) {
      const next = await batches.next();
      if (next.done) return { type: 'boolean', value: parser.boolean! };
      early.push(next.value);
    }
    return { type: 'rows', variables: inQueryOrder(parser.variables, text), rows: flatten(early.flat(), batches) };
  }

  /** The rows of a SELECT, as RDF/JS terms. The request goes out when the first row is asked for. */
  async *select(query: string | SparqlText, options?: SparqlRequestOptions): AsyncGenerator<SparqlRow, void> {
    const { parser, batches } = await this.#results(expect(query, 'select'), options);
    for await (const rows of batches) yield* rows;
    if (parser.variables === undefined) throw new SparqlError('The endpoint answered a SELECT with a boolean');
  }

  /** The rows of a SELECT, as JavaScript values. */
  async *selectValues<Own extends SparqlConverters = Record<never, never>>(
    query: string | SparqlText,
    options?: SparqlValueOptions<Own>,
  ): AsyncGenerator<SparqlValueRow<ConvertedBy<Converters> | ConvertedBy<Own>>, void> {
    const converters = { ...this.#defaults.converters, ...options?.converters };
    const toValues = rowConverter(converters, mergeOptions(this.#defaults, options).prefixes);
    for await (const row of this.select(query, options)) {
      yield toValues(row) as SparqlValueRow<ConvertedBy<Converters> | ConvertedBy<Own>>;
    }
  }

  async ask(query: string | SparqlText, options?: SparqlRequestOptions): Promise<boolean> {
    const { parser, batches } = await this.#results(expect(query, 'ask'), options);
    let hasRow = false;
    for await (const rows of batches) hasRow ||= rows.some((row) => row[VIRTUOSO_ASK]?.value === '1');
    if (parser.variables?.[0] === VIRTUOSO_ASK) return hasRow;
    if (parser.boolean === undefined) throw new SparqlError('The endpoint answered an ASK with rows');
    return parser.boolean;
  }

  /** The statements of a CONSTRUCT or a DESCRIBE. */
  async *construct(query: string | SparqlText, options?: SparqlRequestOptions): AsyncGenerator<RDF.Quad, void> {
    for await (const quads of await this.#quads(expect(query, 'construct', 'describe'), options)) yield* quads;
  }

  async update(update: string | SparqlText, options?: SparqlRequestOptions): Promise<void> {
    const reply = await this.#send('update', expect(update, 'update'), '*/*', options);
    await reply.discard();
  }

  /** The reply to any query or update, unparsed, in the media type that `accept` asks for. */
  async raw(
    query: string | SparqlText,
    options: SparqlRequestOptions & { readonly accept?: string } = {},
  ): Promise<SparqlRawReply> {
    const text = String(query);
    const form = formOf(text);
    const accept = options.accept ?? (form === 'update' ? '*/*' : givesQuads(form) ? QUADS_TYPES : RESULTS_TYPES);
    const reply = await this.#send(form === 'update' ? 'update' : 'query', text, accept, options);
    return { contentType: reply.header('content-type') ?? '', body: bodyOf(reply) };
  }

  async #results(text: string, options?: SparqlRequestOptions): ReturnType<ReplyReader['results']> {
    return this.#reader(await this.#send('query', text, RESULTS_TYPES, options)).results();
  }

  async #quads(text: string, options?: SparqlRequestOptions): ReturnType<ReplyReader['quads']> {
    return this.#reader(await this.#send('query', text, QUADS_TYPES, options)).quads();
  }

  #reader(reply: Reply): ReplyReader {
    return new ReplyReader(reply, this.#targets.query.auth.secrets);
  }

  async #send(operation: Operation, text: string, accept: string, options?: SparqlRequestOptions): Promise<Reply> {
    const { url, auth } = this.#targets[operation];
    const request = await protocolRequest(url, operation, text, accept, mergeOptions(this.#defaults, options));
    const reply = await auth.request(...request).catch((error: unknown) => {
      throw transportFailure(error);
    });
    await checkReply(reply);
    return reply;
  }
}

/** Text of no known form is let through, for the server to say what is wrong with it. */
function expect(query: string | SparqlText, ...forms: QueryForm[]): string {
  const form = formOf(String(query));
  if (form === undefined || forms.includes(form)) return String(query);
  const method = form === 'describe' ? 'construct' : form;
  throw new UsageError(`${forms[0]}() cannot run ${form.toUpperCase()}; use ${method}() or query()`);
}

async function* flatten<Item>(early: Item[], batches: AsyncGenerator<Item[], void>): AsyncGenerator<Item, void> {
  try {
    yield* early;
    for await (const batch of batches) yield* batch;
  } finally {
    await batches.return();
  }
}

async function* bodyOf(reply: Reply): AsyncGenerator<Uint8Array, void> {
  try {
    yield* reply.chunks();
  } catch (error) {
    throw transportFailure(error, reply);
  }
}
