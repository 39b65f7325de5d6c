import { PadflowError, UsageError } from '../../base/errors.js';
import { redactUrl } from '../../base/http/redact.js';
import { withRetry } from '../../base/http/retry.js';
import { PREFIXES } from '../../base/rdf/vocabulary.js';
import type { SparqlAnswer } from '../../sparql/answer.js';
import { SparqlClient } from '../../sparql/client.js';
import { checkAllowed, EmbeddedStore, needsNamedGraphs } from '../../sparql/embedded.js';
import { SparqlAuthError, SparqlConnectionError, SparqlNotFoundError, SparqlServerError } from '../../sparql/errors.js';
import { formOf } from '../../sparql/syntax.js';
import { addressesOf } from '../../storage/stores/sparql/addresses.js';
import { formatSeconds, plural } from '../../base/text.js';
import { isBehind } from '../../journal/unify/archive/tables.js';
import { requireArchive } from '../data-folder.js';
import type { Invocation } from '../invocation.js';
import { isStoreFlagged, storeOptionsOf } from '../mirror.js';

/** Where queries go. */
export interface Target {
  readonly name: string;
  /** Whether a running query heeds its signal. */
  readonly canInterrupt: boolean;
  /** Why this query may have found nothing. */
  hintWhenEmpty?(text: string): string | undefined;
  query(text: string, signal?: AbortSignal): SparqlAnswer | Promise<SparqlAnswer>;
}

const RETRIES = 2;
const LONGEST_WAIT = 60_000;
/** From about here on, loading takes long enough to need a word. */
const MANY_QUADS = 200_000;

const UNION_SETTINGS: Partial<Record<string, string>> = {
  fuseki: 'set tdb2:unionDefaultGraph',
  oxigraph: 'start the server with --union-default-graph',
};

function withAdvice(error: unknown): unknown {
  const advised = (advice: string): Error =>
    new PadflowError(`${(error as Error).message}\n${advice}`, { cause: error });
  if (error instanceof SparqlAuthError)
    return advised('Check PADFLOW_STORE_USER and PADFLOW_STORE_PASSWORD, or PADFLOW_STORE_TOKEN.');
  return error instanceof SparqlNotFoundError ? advised('Check --endpoint and --store.') : error;
}

function endpointTarget(call: Invocation): Target | undefined {
  const { settings, terminal } = call;
  const options = storeOptionsOf(call, { unified: settings.unified ?? false });
  if (!options) return undefined;
  const { store, retries = RETRIES } = options;
  const addressed = addressesOf(options);
  const client = new SparqlClient({ ...addressed, timeout: options.timeout, prefixes: PREFIXES });
  const name = redactUrl(addressed.endpoint);
  if (!settings.flags.endpoint && !settings.flags['unified-endpoint'])
    terminal.notice(`asking ${name}, as the settings say`);

  return {
    name,
    canInterrupt: true,
    hintWhenEmpty(text) {
      const setting = UNION_SETTINGS[store ?? ''];
      if (!setting || needsNamedGraphs(text)) return undefined;
      return `PADs are in named graphs. To see them without GRAPH ?g { … }, ${setting}`;
    },
    query: (text, signal) =>
      withRetry(() => client.query(text, { signal }), {
        // An update that got no answer may have been applied.
        attempts: formOf(text) === 'update' ? 1 : retries + 1,
        shouldRetry: (error) =>
          error instanceof SparqlConnectionError ||
          (error instanceof SparqlServerError && error.transient && error.status !== 500),
        onRetry: (error, delay) =>
          terminal.notice(`${(error as Error).message}; trying again in ${formatSeconds(delay / 1000)}`),
        longestWait: LONGEST_WAIT,
        signal,
      }).catch((error: unknown) => {
        throw withAdvice(error);
      }),
  };
}

async function archiveTarget(call: Invocation, onlyQuery?: string): Promise<Target> {
  const { settings, terminal } = call;
  if (onlyQuery !== undefined) checkAllowed(onlyQuery);
  const { folder } = requireArchive(call);
  const { withArchive } = await import('../../storage/archive/archive.js');
  return withArchive(folder, {}, async (archive) => {
    const table = settings.unified ? archive.unified : archive.pads;
    const part = isNarrowed(call) ? (await import('./narrow.js')).narrowedPads(call, archive) : undefined;
    const { pads, quads } = part ?? table.total();
    if ((settings.unified || part) && isBehind(archive))
      terminal.alert('the journals are behind their sources. Run: padflow unify');

    function* announced(): ReturnType<typeof table.all> {
      if (quads >= MANY_QUADS) terminal.say(`Loading ${plural(quads, 'quad')} into memory…`);
      yield* (part ?? table).all();
    }
    const namedGraphs = onlyQuery === undefined || needsNamedGraphs(onlyQuery);
    const store = await EmbeddedStore.load(announced(), { quadCount: quads, namedGraphs });
    return {
      name: `${plural(pads, settings.unified ? 'unified PAD' : 'PAD')} in ${folder}`,
      canInterrupt: false,
      query: (text) => store.query(text),
    };
  });
}

const isNarrowed = ({ settings, filters }: Invocation): boolean => settings.about !== undefined || filters.length > 0;

/** The endpoint, if one is set and no journals are picked, or else the archive. Of the archive, only what `onlyQuery` needs is loaded. */
export async function openTarget(call: Invocation, onlyQuery?: string): Promise<Target> {
  if (!isNarrowed(call)) return endpointTarget(call) ?? archiveTarget(call, onlyQuery);
  if (isStoreFlagged(call, { unified: call.settings.unified ?? false }))
    throw new UsageError('--about and the filters pick journals from the archive, so they do not go with an endpoint');
  return archiveTarget(call, onlyQuery);
}
