import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { padflow, startPadflow } from './cli.js';
import { jsonLines, sherpaRecord } from './sherpa.js';

/** Starts `padflow serve` on a free loopback port. `json` asks for a path that must be there. */
export async function startServe(data, ...flags) {
  const { child, output, done } = startPadflow(['serve', `--data=${data}`, '--port=0', '--json', ...flags]);
  while (!output.stdout.includes('\n')) {
    const ended = await Promise.race([once(child.stdout, 'data').then(() => false), done]);
    if (ended) throw new Error(`serve ended with ${ended.status}:\n${ended.stderr}`);
  }
  const { url } = JSON.parse(output.stdout);
  const get = (target, options) => fetch(new URL(target, url), { redirect: 'manual', ...options });
  return {
    url,
    output,
    get,
    async json(target) {
      const reply = await get(target);
      if (!reply.ok) throw new Error(`${target} gave ${reply.status}: ${await reply.text()}`);
      return reply.json();
    },
    stop() {
      child.kill('SIGINT');
      return done;
    },
  };
}

/**
 * Gives a test file one server for all its tests, as `t.context.site`. It serves these Sherpa records or, without
 * them, the demo.
 */
export function shareSite(test, { records, flags = [] } = {}) {
  let data;
  test.before(async (t) => {
    data = fs.mkdtempSync(path.join(os.tmpdir(), 'padflow-site-'));
    const input = records ? [`--input=${path.join(data, 'in')}`] : [];
    if (records) {
      fs.mkdirSync(path.join(data, 'in/sherpa'), { recursive: true });
      fs.writeFileSync(path.join(data, 'in/sherpa/records.jsonl'), jsonLines(records));
    }
    const { status, stderr } = await padflow(['flow', '--source=all', `--data=${data}`, ...input]);
    if (status !== 0) throw new Error(stderr);
    t.context.site = { data, ...(await startServe(data, ...flags)) };
  });
  test.after.always(async (t) => {
    await t.context.site?.stop();
    fs.rmSync(data, { recursive: true, force: true });
  });
}

export const MARKUP = '<script>document.title="taken"</script><img src=x onerror="alert(1)">\'"&amp;';
export const FORMULA = '=HYPERLINK("http://example.org/","Click")';

/** Two journals whose every text would do harm if it were not kept as text. */
export const HOSTILE_RECORDS = [
  sherpaRecord(1, {
    title: MARKUP,
    url: 'javascript:alert(1)',
    publishers: [{ publisher: { id: 1, name: [{ name: MARKUP }], url: 'data:text/html,<script>alert(1)</script>' } }],
    publisher_policy: [
      {
        urls: [{ url: ' JaVaScRiPt:alert(1)' }, { url: 'https://example.org/"onmouseover="alert(1)' }],
        permitted_oa: [
          {
            article_version: ['accepted', 'published'],
            location: { location: ['this_journal', 'named_repository', MARKUP], named_repository: [MARKUP] },
            license: [{ license: MARKUP }],
            conditions: [MARKUP, 'javascript:alert(1)'],
          },
        ],
      },
    ],
  }),
  sherpaRecord(2, { title: FORMULA }),
];
