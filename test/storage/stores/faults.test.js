import test from 'ava';
import { padText } from '#src/pad/pad';
import { StoreError } from '#src/storage/stores/errors';
import { mirrorStatus } from '#src/storage/stores/status';
import { deadOrigin, sendCut } from '../../helpers/http-server.js';
import { answer, holdsExactly, isWrite, journal, journals, withMirror } from './support.js';

const PASSING_FAULTS = {
  'a reset': (response) => response.destroy(),
  'a reply that breaks off': (response) => sendCut(response, '{"count":', { 'content-length': 99 }),
  ...Object.fromEntries([429, 500, 502, 503, 504].map((status) => [status, (response) => answer(response, status)])),
  silence: () => true,
};

for (const [name, fail] of Object.entries(PASSING_FAULTS)) {
  test(
    `after ${name}, a write is sent again whole, and doubles nothing`,
    withMirror(async (t, { server, put, sync }) => {
      let failed = 0;
      server.intercept = (request, response) => {
        if (!isWrite(request) || failed === 2) return false;
        // The second try takes effect all the same.
        if (++failed === 2) server.store.load(request.body, { format: 'nq' });
        return fail(response);
      };
      put(...journals(3));
      t.like(await sync({ timeout: name === 'silence' ? 300 : undefined }), { added: 3 });
      const bodies = server.takeWrites().map(({ body }) => body);
      t.true(bodies.length >= 3 && bodies.every((body) => body === bodies[0]));
      holdsExactly(t, server, journals(3));
    }),
  );
}

test(
  'pauses grow, and none is shorter than Retry-After asks',
  withMirror(async (t, { server, put, sync }) => {
    const times = [];
    server.intercept = (request, response) => {
      if (!isWrite(request) || times.push(performance.now()) > 4) return false;
      return answer(response, 429, 'Slow down', times.length === 1 ? { 'retry-after': 1 } : {});
    };
    put(journal(1));
    await sync();
    const least = [990, 140, 290, 590];
    t.deepEqual(
      least.map((pause, index) => Math.min(pause, times[index + 1] - times[index])),
      least,
    );
  }),
);

test(
  'a batch that is too large is halved, and later ones start small',
  withMirror(async (t, { server, put, sync, rejects }) => {
    const [huge, ...pads] = [journal(99, 'long '.repeat(9000)), ...journals(60)];
    const limit = 8 * pads[0].nquads.length;
    const isTooLarge = (request) => request.body.length > limit;
    server.intercept = (request, response) => isTooLarge(request) && answer(response, 413, 'Too large');
    put(huge, ...pads);
    t.like(await sync(), { added: 60, rejected: 1 });
    t.like(rejects, [{ file: huge.id, step: 'store' }]);
    t.regex(rejects[0].cause, /413.*Too large/);
    t.true(server.takeWrites().filter(isTooLarge).length <= 3);
    holdsExactly(t, server, pads);
  }),
);

const REFUSALS = [
  ['400', 400, 'Bad literal'],
  ["Blazegraph's 500 for bad data", 500, 'org.openrdf.rio.RDFParseException: Bad literal'],
];

for (const [name, status, said] of REFUSALS) {
  test(
    `on ${name} the offending PADs are rejected, the others sent, and the next run tries them again`,
    withMirror(async (t, { server, archive, put, sync, rejects }) => {
      const bad = [journal(31, 'Poison'), journal(32, 'Poison')];
      server.intercept = ({ body }, response) => body.includes('Poison') && answer(response, status, said);
      put(...journals(30), ...bad);
      t.like(await sync(), { added: 30, rejected: 2 });
      t.deepEqual(rejects.map(({ content }) => content).sort(), bad.map(padText).sort());
      t.true(rejects.every(({ cause }) => cause.endsWith(said)));
      t.like(mirrorStatus(archive), [{ pads: 30, pending: 2 }]);
      holdsExactly(t, server, journals(30));

      server.intercept = undefined;
      t.like(await sync(), { unchanged: 30, rejected: 0 });
      holdsExactly(t, server, [...journals(30), ...bad]);
    }),
  );
}

test(
  'a store without rollback keeps no part of a PAD that it refused',
  withMirror(async (t, { server, put, sync }) => {
    const bad = journal(2, 'Poison');
    server.intercept = ({ body }, response) => {
      if (!body.includes('Poison')) return false;
      server.store.load(padText(bad).split('\n')[0], { format: 'nq' });
      return answer(response, 400);
    };
    put(journal(1), bad);
    t.like(await sync({ store: 'virtuoso' }), { added: 1, rejected: 1 });
    holdsExactly(t, server, [journal(1)]);
  }),
);

test(
  'a store that refuses every write is blamed, not the PADs',
  withMirror(async (t, { server, put, sync, rejects }) => {
    server.intercept = (request, response) => isWrite(request) && answer(response, 400, 'No query given');
    put(...journals(30));
    await t.throwsAsync(sync(), { message: /No query given.*refuses even the simplest update.*--store/ });
    t.deepEqual(rejects, []);
  }),
);

const ADVICE = {
  401: /Check the credentials: PADFLOW_STORE_USER/,
  403: /not read-only.*may write/,
  404: /dataset exists.*looks like http:\/\/localhost:7878/,
};

for (const [status, message] of Object.entries(ADVICE)) {
  test(
    `${status} stops the run at once, with what to check`,
    withMirror(async (t, { server, put, sync }) => {
      server.intercept = (request, response) => isWrite(request) && answer(response, Number(status));
      put(...journals(30));
      t.like(await t.throwsAsync(sync(), { instanceOf: StoreError, message }), { status: Number(status) });
      t.is(server.takeWrites().length, 1);
    }),
  );
}

test(
  'a store that is not there fails soon, and leaves no sync state',
  withMirror(async (t, { archive, sync }) => {
    const endpoint = await deadOrigin(t);
    await t.throwsAsync(sync({ endpoint }), { message: /refused.*Gave up after 4 tries.*running/ });
    t.deepEqual(mirrorStatus(archive), []);
  }),
);

const LOSSES = {
  'keeps nothing': [() => '', /cannot be read back: nothing of http\S+ was kept/],
  'garbles text': [(body) => body.replaceAll('é', 'Ã©'), /does not read back as it was sent: .*"Étés".* is missing/],
};

for (const [name, [keep, message]] of Object.entries(LOSSES)) {
  test(
    `a store that answers 200 and ${name} fails the run, with nothing acknowledged`,
    withMirror(async (t, { server, archive, put, sync }) => {
      server.intercept = (request, response) => {
        if (!isWrite(request)) return false;
        server.store.load(keep(request.body), { format: 'nq' });
        return answer(response, 200, '<html>');
      };
      put(journal(1, 'Étés'));
      await t.throwsAsync(sync(), { instanceOf: StoreError, message });
      t.like(mirrorStatus(archive), [{ pads: 0, pending: 1 }]);
    }),
  );
}

for (const [name, status, headers] of [
  ['a page of a proxy', 200, { 'content-type': 'text/html' }],
  ['a redirect to a login page', 303, { location: '/login' }],
]) {
  test(
    `${name} in the middle of a run acknowledges nothing`,
    withMirror(async (t, { server, archive, put, sync }) => {
      server.intercept = (request, response) => {
        if (request.url.pathname === '/login') return answer(response, 200, '<html>', { 'content-type': 'text/html' });
        return isWrite(request) && server.store.size > 0 && answer(response, status, '<html>', headers);
      };
      put(...journals(25));
      await t.throwsAsync(sync(), { instanceOf: StoreError, message: /nothing of http\S+ was kept/ });
      t.like(mirrorStatus(archive), [{ pads: 10, pending: 15 }]);
    }),
  );
}

test(
  'a signal ends the wait for a silent store',
  withMirror(async (t, { server, put, sync }) => {
    const [controller, reason] = [new AbortController(), new Error('enough')];
    server.intercept = (request) => isWrite(request) && !controller.abort(reason);
    put(journal(1));
    await t.throwsAsync(sync({ signal: controller.signal }), { is: reason });
  }),
);
