// Times other tools on the same records. SPARQL Anything is not among them: its PyPI package holds no engine, and
// fetches one from GitHub when it is imported.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeCorpus } from '../corpus.js';
import { measurePadflow, median } from '../measure.js';
import { checkSameFacts, readFacts } from './facts.js';
import { pythonWith } from './venv.js';

const MORPH_KGC = '2.10.0';
const DUCKDB = '1.5.6';
const FEW = 20;
const ROUNDS = 3;

const WAYS = [
  [`Morph-KGC ${MORPH_KGC}`, 'VIEW'],
  [`Morph-KGC ${MORPH_KGC} on preloaded DuckDB tables`, 'TABLE'],
];

/**
 * Each peer's records a second, on one core, from JSON Lines to a file of N-Quads. A peer makes only the assertion
 * graphs, and each of them is checked against padflow's. The time that a few records take is subtracted, which leaves
 * out starting Python and reading the mapping.
 */
export async function measurePeers({ folder, seeds, records = 15_000 }) {
  const file = (name) => path.join(folder, `peers-${name}`);
  const few = [await writeCorpus(file('few.jsonl'), { records: FEW, seeds }), file('few.nq')];
  const all = [await writeCorpus(file('all.jsonl'), { records, seeds }), file('all.nq')];
  measurePadflow([
    'flow',
    '--source=sherpa',
    `--input=${all[0]}`,
    `--out=${file('ours.nq')}`,
    `--data=${file('data')}`,
  ]);
  const expected = await readFacts(file('ours.nq'));

  const python = pythonWith([`morph-kgc==${MORPH_KGC}`, `duckdb==${DUCKDB}`]);
  const script = fileURLToPath(new URL('morph-kgc/run.py', import.meta.url));
  // The first conversion only warms up.
  const conversions = [few, ...Array(ROUNDS).fill([few, all])].flat(2);
  const rates = [];
  for (const [name, kind] of WAYS) {
    const printed = execFileSync(python, [script, kind, ...conversions], { stdio: ['ignore', 'pipe', 2] });
    checkSameFacts(name, expected, await readFacts(all[1]));
    const seconds = JSON.parse(printed).slice(1);
    const [start, whole] = [0, 1].map((turn) => median(seconds.filter((_, at) => at % 2 === turn)));
    rates.push({ name, rate: (records - FEW) / (whole - start) });
  }
  return rates;
}
