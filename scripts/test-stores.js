// npm run test:stores -- [--tap] [FILE…]. Runs the tests under test/real, which need more than Node.
// Other arguments go to ava, such as --match='*fuseki*'.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const AVA = path.join(ROOT, 'node_modules/ava/entrypoints/cli.mjs');
const RESULT = /^(ok|not ok) \d+ - (.*)/;
const TAP_ONLY = /^(?:TAP version \d+|1\.\.\d+|# (?:tests|pass|skip|fail) \d+|)$/;

const given = process.argv.slice(2);
const showsTap = given.includes('--tap');
const args = given.filter((arg) => arg !== '--tap');

// In a process group of its own, so that the servers of a test that crashed or hung can be ended with it.
const ava = spawn(process.execPath, [AVA, '--config=test/real/ava.config.js', '--tap', ...args], {
  cwd: ROOT,
  detached: true,
  stdio: ['ignore', 'pipe', 'inherit'],
});

function endGroup() {
  try {
    process.kill(-ava.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

ava.on('exit', endGroup);
for (const event of ['exit', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, endGroup);

const totals = { passed: 0, failed: 0 };
createInterface({ input: ava.stdout }).on('line', (line) => {
  const [, verdict, title] = RESULT.exec(line) ?? [];
  const outcome = verdict && (/ # (?:SKIP|TODO)$/.test(title) ? 'skipped' : verdict === 'ok' ? 'passed' : 'failed');
  if (outcome in totals) totals[outcome]++;
  if (showsTap) console.log(line);
  else if (outcome) console.log(`${{ passed: '✔', failed: '✘', skipped: '-' }[outcome]} ${title}`);
  else if (!TAP_ONLY.test(line)) console.log(line);
});

const [status] = await once(ava, 'close');
// A run that broke down, or ran nothing, has failed too.
if (status !== 0 || totals.passed === 0) totals.failed ||= 1;
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
