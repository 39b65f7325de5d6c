// Times sync into a fresh Fuseki against curl posting the same quads from a ready file (needs Java, Maven and curl),
// and compares peak memory against a store that takes a second a request with that against one that takes no time.
//   --records=10000  --seeds=FOLDER  --rounds=3  --only=rate|memory
//   --in-memory      Fuseki's in-memory dataset instead of TDB2
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { SparqlClient } from '#src/sparql/client';
import { formatNumber } from '#src/base/text';
import { SERVERS, startServer } from '../test/real/servers/index.js';
import { writeCorpus } from './corpus.js';
import { BIN, inScratch, machine, measurePadflow, median, printTable } from './measure.js';

const SINK_FLOW = fileURLToPath(new URL('sink-flow.js', import.meta.url));

export async function run(args) {
  const options = {
    records: { type: 'string', default: '10000' },
    seeds: { type: 'string' },
    rounds: { type: 'string', default: '3' },
    only: { type: 'string' },
    'in-memory': { type: 'boolean' },
  };
  const { values } = parseArgs({ args, options });
  await inScratch(async (folder) => {
    const corpus = await writeCorpus(path.join(folder, 'corpus'), { ...values, records: Number(values.records) });
    const data = path.join(folder, 'data');
    const { pads, quads } = measurePadflow(['flow', '--source=sherpa', `--input=${corpus}`, `--data=${data}`]);
    console.log(`${formatNumber(pads)} PADs, ${formatNumber(quads)} quads; ${machine()}\n`);

    // An archive remembers what it has sent, so each sync gets a copy that has sent nothing.
    function sync(endpoint, store) {
      const copy = path.join(folder, 'copy');
      fs.rmSync(copy, { recursive: true, force: true });
      fs.cpSync(data, copy, { recursive: true });
      return measurePadflow(['sync', `--data=${copy}`, `--endpoint=${endpoint}`, `--store=${store}`]);
    }
    const setting = { corpus, data, quads, sync, rounds: Number(values.rounds), inMemory: values['in-memory'] };
    if (values.only !== 'memory') await compareRates(setting);
    if (values.only !== 'rate') await compareMemory(setting);
  });
}

async function compareRates({ data, quads, sync, rounds, inMemory }) {
  const file = `${data}.nq`;
  execFileSync(process.execPath, [BIN, 'export', `--data=${data}`, `--out=${file}`, '--quiet']);
  const loaders = {
    curl(endpoint) {
      const started = performance.now();
      const upload = ['-X', 'POST', '-H', 'Content-Type: application/n-quads', '-T', file];
      execFileSync('curl', ['--silent', '--fail', '--noproxy', '*', ...upload, `${endpoint}/data`]);
      return (performance.now() - started) / 1000;
    },
    sync: (endpoint) => sync(endpoint, 'fuseki').wall,
  };
  const times = { curl: [], sync: [] };
  for (let round = 0; round < rounds; round++) {
    for (const [name, load] of Object.entries(loaders)) {
      const { endpoint, stop } = await startServer('fuseki', { benchmark: true, inMemory });
      try {
        times[name].push(load(endpoint));
        const client = new SparqlClient({ endpoint: `${endpoint}/sparql` });
        for await (const { n } of client.selectValues('SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }')) {
          if (n !== quads) throw new Error(`${name} loaded ${n} of ${quads} quads`);
        }
      } finally {
        await stop();
      }
    }
  }
  printTable([
    [`Fuseki ${SERVERS.fuseki.version}, ${inMemory ? 'in memory' : 'TDB2'}`, 'seconds', 'quads/s', "of curl's rate"],
    ...Object.entries(times).map(([name, seconds]) => [
      name,
      seconds.map((each) => each.toFixed(1)).join(' '),
      formatNumber(Math.round(quads / median(seconds))),
      (median(times.curl) / median(seconds)).toFixed(2),
    ]),
  ]);
  console.log("The target is 0.8 of curl's rate.\n");
}

async function compareMemory({ corpus, sync }) {
  const senders = {
    sync: (endpoint) => sync(endpoint, 'fuseki'),
    'a flow into toTriplestore': (endpoint) =>
      JSON.parse(execFileSync(process.execPath, [SINK_FLOW, corpus, endpoint, 'fuseki'])),
  };
  const rows = [['peak MB', 'fast store', 'a second a request', 'ratio']];
  for (const [name, send] of Object.entries(senders)) {
    const peaks = [];
    for (const delay of [0, 1000]) {
      const store = fork(new URL('idle-store.js', import.meta.url), [delay]);
      try {
        peaks.push(send((await once(store, 'message'))[0]).peak);
      } finally {
        store.kill();
      }
    }
    rows.push([name, ...peaks.map((peak) => peak.toFixed(0)), (peaks[1] / peaks[0]).toFixed(2)]);
  }
  printTable(rows);
  console.log('The target is a ratio of 1 or less.');
}
