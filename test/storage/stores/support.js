import oxigraph from 'oxigraph';
import { padText } from '#src/pad/pad';
import { mirror } from '#src/storage/stores/mirror';
import { issns, named, record, withLibrary } from '../../helpers/journals.js';
import { sparqlServer } from '../../helpers/sparql-server.js';

export const journal = (number, name = `Journal ${number}`, source = 'one') =>
  record(source, number, [named(name), issns(number)]);

export const journals = (count) => Array.from({ length: count }, (_, index) => journal(index + 1));

const linesIn = (store) => store.dump({ format: 'nq' }).split('\n').sort();

/** The store has these PADs, or lines of N-Quads, and nothing else. */
export function holdsExactly(t, { store }, items) {
  const expected = new oxigraph.Store();
  expected.load(items.map((item) => (item.nquads ? padText(item) : item)).join(''), { format: 'nq' });
  t.deepEqual(linesIn(store), linesIn(expected));
}

export const isWrite = ({ query }) => query === undefined;

export const answer = (response, status, text = '', headers = {}) => response.writeHead(status, headers).end(text);

/** A store to which the sink and the mirror speak as to Oxigraph's server. `server.intercept` can change at any time. */
export async function store(t, options) {
  const server = await sparqlServer(t, { ...options, intercept: (...exchange) => server.intercept?.(...exchange) });
  return Object.assign(server, {
    options: { endpoint: server.origin, store: 'oxigraph' },
    /** The writes since the last call. */
    takeWrites: () => server.requests.splice(0).filter(isWrite),
  });
}

/** A test with an archive, a store, and `sync` from the one to the other. */
export const withMirror = (body, storeOptions) =>
  withLibrary(async (t, library) => {
    const server = await store(t, storeOptions);
    const [rejects, notices] = [[], []];
    const sync = (options) =>
      mirror(library.archive, {
        ...server.options,
        onReject: (reject) => rejects.push(reject),
        onNotice: (notice) => notices.push(notice),
        ...options,
      });
    await body(t, { ...library, server, sync, rejects, notices });
  });
