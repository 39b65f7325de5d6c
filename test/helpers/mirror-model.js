// Random steps on two archives and one store. The model is a map from each record's number to its journal's name.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { mirror } from '#src/storage/stores/mirror';
import { mirrorStatus } from '#src/storage/stores/status';
import { scratch } from './files.js';
import { issns, library, named } from './journals.js';
import { clientOf } from './mirror-scenarios.js';
import { builderOf, statementsFrom } from './pads.js';
import { all } from './sparql-server.js';
import { isWrite, storeProxy } from './store-proxy.js';

const NAMES = 'SELECT ?g ?name { GRAPH ?g { ?s <https://schema.org/name> ?name } }';
const KINDS = { load: 5, prune: 3, backUp: 2, restore: 2, rebuild: 1, empty: 1, kill: 2, sync: 7 };

const STEP = fc.record({
  kind: fc.constantFrom(...Object.entries(KINDS).flatMap(([kind, weight]) => Array(weight).fill(kind))),
  who: fc.nat(1),
  numbers: fc.uniqueArray(fc.nat(4), { minLength: 1, maxLength: 3 }),
  flag: fc.boolean(),
  unified: fc.constantFrom(false, false, true),
});

/** A name says which archive made it, of which record, and at which step: `a 3 17`. All have one time of conversion. */
class Owner {
  records = new Map();

  constructor(t, name, docCreator, firstNumber) {
    Object.assign(this, { t, name, docCreator, firstNumber, folder: scratch(t) });
    this.builder = builderOf({ docCreator });
    this.data = path.join(this.folder, 'data');
    this.library = library(t, this.data);
  }

  padOf(number, name) {
    return this.builder.build({ id: number }, statementsFrom(`sub:platform ${named(name)} ; ${issns(number)} .`)).pad;
  }

  load({ numbers }, step) {
    for (const number of numbers.map((each) => each + this.firstNumber)) {
      this.records.set(number, `${this.name} ${number} ${step}`);
      this.library.put(this.padOf(number, this.records.get(number)));
    }
  }

  prune({ numbers }) {
    for (const number of numbers.map((each) => each + this.firstNumber)) {
      if (this.records.delete(number)) this.library.remove(this.padOf(number, 'any'));
    }
  }

  backUp() {
    this.backup = { records: new Map(this.records), folder: scratch(this.t) };
    return this.whileClosed(() => fs.cpSync(this.data, this.backup.folder, { recursive: true }));
  }

  /** Copies back the whole folder, or with `flag` only the data file and its note of size. */
  async restore({ flag }) {
    if (!this.backup) return;
    this.records = new Map(this.backup.records);
    const filter = (file) => !flag || !file.endsWith('.stamp');
    await this.whileClosed(() => fs.cpSync(this.backup.folder, this.data, { recursive: true, filter }));
  }

  async rebuild() {
    await this.whileClosed(() => fs.rmSync(this.data, { recursive: true }));
    this.library.put(...[...this.records].map(([number, name]) => this.padOf(number, name)));
  }

  async whileClosed(work) {
    await this.library.close();
    work();
    this.library = library(this.t, this.data);
  }
}

/** With creators, the archives have two records in common. Without, they have none. Gives what the steps met. */
export async function takeRandomSteps(t, endpoint, { seed, steps, withCreators }) {
  const client = clientOf(endpoint);
  await client.update('DROP ALL');
  const proxy = await storeProxy(t, endpoint);
  const owners = ['a', 'b'].map(
    (name, index) =>
      new Owner(t, name, withCreators ? `https://${name}.example.org/` : undefined, 1 + index * (withCreators ? 3 : 5)),
  );
  const met = { upToDate: 0, repaired: 0, orphans: 0, dropped: 0, killed: 0 };
  const stored = async () =>
    new Map((await all(client.selectValues(NAMES))).map(({ g, name }) => [`${g} ${name}`, { g, name }]));

  async function sync(owner, { kind, flag, unified, numbers }, where) {
    const { archive, unify } = owner.library;
    if (unified) await unify({ docCreator: owner.docCreator });
    // A kill is a run that hears nothing more after one of its writes, which may or may not have reached the store.
    let writesLeft = kind === 'kill' ? Math.min(numbers.length, 2) : Infinity;
    proxy.intercept = async (request, response) => {
      if (!isWrite(request) || --writesLeft > 0) return false;
      if (flag) await proxy.forward(request);
      return response.destroy();
    };
    const before = await stored();
    const verify = kind === 'sync' && flag && numbers.length === 1;
    const options = { endpoint: proxy.endpoint, store: 'oxigraph', unified, verify, retries: 0, onReject: t.fail };
    const totals = await mirror(archive, options).catch((error) => {
      if (writesLeft > 0) throw error;
      met.killed++;
    });
    const after = await stored();

    const isOwn = ({ name }) => name.startsWith(owner.name);
    const isShared = ({ name }) => owner.records.has(Number(name.split(' ')[1]));
    const gone = [...before].filter(([key, each]) => !isOwn(each) && !after.has(key)).map(([, each]) => each);
    t.deepEqual(
      gone.filter((each) => !isShared(each)),
      [],
      `${where}: the other's PADs stay`,
    );
    if (!totals) return;
    t.is(totals.overwritten, gone.length, `${where}: each that is replaced is told`);

    const ofTable = [...after.values()].filter(({ g }) => g.includes('/job/pad/') === unified);
    const wanted = [...owner.records.values()].sort();
    const names = ofTable
      .filter(isOwn)
      .map(({ name }) => name)
      .sort();
    t.deepEqual(
      names.filter((name) => wanted.includes(name)),
      wanted,
      `${where}: nothing is missing`,
    );
    t.is(totals.orphans + totals.others, ofTable.length - wanted.length, `${where}: all else is reported`);
    t.true(totals.orphans >= names.length - wanted.length, `${where}: its own stale PADs are reported loudly`);
    const status = mirrorStatus(archive).find((each) => each.unified === unified);
    t.like(status, { pending: 0, unverified: false, orphans: totals.orphans }, where);
    if (totals.orphans === 0) met.upToDate++;
    for (const what of ['repaired', 'orphans', 'dropped']) met[what] += totals[what];
  }

  try {
    for (const [index, step] of fc.sample(fc.noBias(STEP), { seed, numRuns: steps }).entries()) {
      const owner = owners[step.who];
      if (step.kind === 'empty') await client.update('DROP ALL');
      else if (step.kind in owner) await owner[step.kind](step, index);
      else await sync(owner, step, `seed ${seed}, step ${index}`);
    }
  } finally {
    for (const owner of owners) await owner.library.close();
  }
  return met;
}
