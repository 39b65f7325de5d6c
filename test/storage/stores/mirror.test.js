import test from 'ava';
import { graphsOf, padText } from '#src/pad/pad';
import { mirrorStatus } from '#src/storage/stores/status';
import { answer, holdsExactly, isWrite, journal, journals, store, withMirror } from './support.js';

const FOREIGN = '<urn:s> <urn:p> "in the default graph" .\n<urn:s> <urn:p> "elsewhere" <urn:graph> .\n';

test(
  'only what the store has not acknowledged is sent, and other graphs stay',
  withMirror(
    async (t, { server, archive, put, remove, sync }) => {
      const [changed, pruned, ...kept] = journals(15);
      put(changed, pruned, ...kept);
      t.like(await sync(), { added: 15, unchanged: 0, quads: 15 * changed.quadCount });
      server.takeWrites();
      t.like(await sync(), { added: 0, unchanged: 15 });
      t.deepEqual(server.takeWrites(), []);

      const fresh = [journal(1, 'Renamed'), journal(16)];
      put(...fresh);
      remove(pruned);
      t.like(mirrorStatus(archive), [{ endpoint: server.origin, pads: 13, pending: 3 }]);
      t.like(await sync(), { added: 1, replaced: 1, dropped: 1, unchanged: 13 });
      t.like(mirrorStatus(archive), [{ pads: 15, pending: 0 }]);
      holdsExactly(t, server, [FOREIGN, ...kept, ...fresh]);

      const writes = server.takeWrites();
      t.false(writes.some(({ body }) => kept.some(({ id }) => body.includes(id))));
      const replacing = writes.filter(({ body }) => body.includes(changed.id));
      t.is(replacing.length, 1, 'one request, and so one transaction');
      t.regex(replacing[0].update, /^DROP[^]*INSERT DATA[^]*Renamed/);
    },
    { data: FOREIGN },
  ),
);

test(
  'each store has its own sync state, whatever the spelling of its address',
  withMirror(async (t, { server, put, sync }) => {
    put(...journals(3));
    await sync();
    const second = await store(t);
    t.like(await sync(second.options), { added: 3 });
    const respelled = `${server.origin.replace('//', '//user:secret@')}/`;
    t.like(await sync({ endpoint: respelled }), { endpoint: server.origin, unchanged: 3 });
  }),
);

test(
  'batches keep to their bytes and their number in flight, and hold whole PADs',
  withMirror(async (t, { server, put, sync }) => {
    const pads = [...journals(40), journal(41, 'long '.repeat(4000))];
    const batchBytes = 4 * pads[0].nquads.length;
    let [inFlight, mostInFlight, release] = [0, 0];
    server.intercept = async (request, response) => {
      if (!isWrite(request) || server.store.size === 0) return;
      mostInFlight = Math.max(mostInFlight, ++inFlight);
      response.on('finish', () => inFlight--);
      // Writes wait until three are there at once; from then on none does.
      if (mostInFlight < 3) await new Promise((resolve) => (release = [release ?? [], resolve].flat()));
      else for (const resolve of release) resolve();
    };
    put(...pads);
    await sync({ batchBytes, concurrency: 3 });
    t.is(mostInFlight, 3);
    for (const { body } of server.takeWrites()) {
      const inside = pads.filter(({ id }) => body.includes(id));
      t.true(inside.every((pad) => body.includes(padText(pad))));
      t.true(inside.length === 1 || body.length <= batchBytes);
    }
    holdsExactly(t, server, pads);
  }),
);

test(
  'a new archive replaces what an earlier one left in the store',
  withMirror(
    async (t, { server, put, sync }) => {
      put(...journals(20));
      await sync();
      holdsExactly(t, server, journals(20));
    },
    { data: padText(journal(7, 'An old name')) },
  ),
);

test(
  'a run that fails is finished by the next, which sends no acknowledged PAD again',
  withMirror(async (t, { server, put, sync }) => {
    put(...journals(25));
    server.intercept = (request, response) => isWrite(request) && server.store.size > 0 && answer(response, 503);
    await t.throwsAsync(sync({ retries: 0 }), { message: /503.*Gave up after 1 try/ });
    server.intercept = undefined;
    const { unchanged, added, replaced } = await sync();
    t.deepEqual([unchanged, added + replaced], [10, 15]);
    holdsExactly(t, server, journals(25));
  }),
);

test(
  'a PAD that was taken but never acknowledged is still dropped when it is pruned',
  withMirror(async (t, { server, put, remove, sync }) => {
    put(journal(1));
    server.intercept = (request, response) => {
      if (!isWrite(request)) return false;
      server.store.load(request.body, { format: 'nq' });
      return response.destroy();
    };
    await t.throwsAsync(sync({ retries: 0 }));
    server.intercept = undefined;
    remove(journal(1));
    t.like(await sync(), { dropped: 1 });
    holdsExactly(t, server, []);
  }),
);

test(
  'a request that lands after a later one is undone by the next run',
  withMirror(async (t, { server, put, sync }) => {
    let late;
    server.intercept = (request, response) => isWrite(request) && !late && (late = request) && response.destroy();
    put(journal(1));
    await sync();
    put(journal(1, 'Renamed'));
    await sync();
    server.store.load(late.body, { format: 'nq' });
    t.like(await sync(), { replaced: 1 });
    holdsExactly(t, server, [journal(1, 'Renamed')]);
  }),
);

test(
  'verify repairs a lost graph, a stale quad, and a changed value, and drops an orphan only by force',
  withMirror(
    async (t, { server, put, sync }) => {
      const pads = journals(8);
      put(...pads);
      await sync();
      const [[assertion], [, provenance], [third]] = pads.map(({ id }) => graphsOf(id));
      server.store.update(`
        INSERT DATA { GRAPH <${assertion}> { <urn:s> <urn:p> "stale" } } ; DROP GRAPH <${provenance}> ;
        WITH <${third}> DELETE { ?s ?p ?o } INSERT { ?s ?p "Other" } WHERE { ?s ?p ?o FILTER(?o = "Journal 3") }`);
      const withoutDocinfo = padText(journal(9)).replace(/^.*docinfo> \.\n/gm, '');
      server.store.load(withoutDocinfo, { format: 'nq' });

      t.like(await sync({ verify: true }), {
        added: 0,
        replaced: 3,
        repaired: 3,
        dropped: 0,
        orphans: 1,
        unchanged: 5,
      });
      holdsExactly(t, server, [FOREIGN, withoutDocinfo, ...pads]);
      t.like(await sync({ verify: true, force: true }), { dropped: 1, orphans: 0 });
      holdsExactly(t, server, [FOREIGN, ...pads]);
      server.takeWrites();
      t.like(await sync({ verify: true }), { unchanged: 8 });
      t.deepEqual(server.takeWrites(), []);
    },
    { data: FOREIGN, rowLimit: 50 },
  ),
);

test(
  'what a store has lost is sent again, be it all or a part, source PADs or unified ones',
  withMirror(
    async (t, { server, archive, put, sync, unify }) => {
      put(...journals(12));
      await unify();
      const tables = [archive.pads, archive.unified];
      const syncBoth = async () => [await sync(), await sync({ unified: true })];
      await syncBoth();
      server.store.update('DROP ALL');
      t.like(await syncBoth(), Array(2).fill({ added: 12, repaired: 12, unchanged: 0 }));
      const lost = tables.flatMap((table) => graphsOf([...table.entries()][7].id));
      server.store.update(lost.map((graph) => `DROP GRAPH <${graph}>`).join(';'));
      t.like(await syncBoth(), Array(2).fill({ added: 1, repaired: 1, unchanged: 11 }));
      holdsExactly(
        t,
        server,
        tables.flatMap((table) => [...table.all()]),
      );
    },
    { rowLimit: 20 },
  ),
);

test(
  'a sync with nothing to do asks for one list, and one that another writer disturbs still ends',
  withMirror(async (t, { server, put, sync }) => {
    put(...journals(3));
    await sync();
    server.requests.length = 0;
    await sync();
    t.is(server.requests.length, 2, 'the list and its count');
    let next = 10;
    server.intercept = ({ query }) =>
      void (next < 13 && query && server.store.load(padText(journal(next++)), { format: 'nq' }));
    t.like(await sync(), { unchanged: 3, repaired: 0 });
  }),
);

test(
  'a mirror with the notes of the first release is read back once, and what it sent can still be dropped',
  withMirror(async (t, { server, archive, put, remove, sync }) => {
    put(...journals(3));
    await sync();
    const mirrors = archive.table('mirrors');
    const [{ key, value }] = mirrors.getRange();
    archive.transaction(() =>
      mirrors.putSync(key, { number: value.number, store: value.store, syncedAt: value.syncedAt }),
    );
    server.store.update(`DROP GRAPH <${journal(1).id}/assertion>`);
    remove(journal(3));
    t.like(await sync(), { replaced: 1, repaired: 1, dropped: 1, unchanged: 1, orphans: 0 });
    holdsExactly(t, server, journals(2));
  }),
);

test(
  "verify of the sources' PADs leaves the unified ones in the same store, and the other way round",
  withMirror(async (t, { server, archive, put, sync, unify }) => {
    put(...journals(3));
    await unify();
    await sync();
    await sync({ unified: true });
    for (const unified of [false, true]) t.like(await sync({ unified, verify: true }), { dropped: 0, unchanged: 3 });
    holdsExactly(t, server, [...archive.pads.all(), ...archive.unified.all()]);
  }),
);
