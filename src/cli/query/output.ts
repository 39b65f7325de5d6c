import type { QueryAnswer } from '../../sparql/answer.js';
import { type AnswerFormat, writeAnswer } from '../../sparql/formats/write.js';
import { formatSeconds, plural, terminalSafe } from '../../base/text.js';
import type { Terminal } from '../terminal.js';
import type { Target } from './target.js';

function counting(answer: QueryAnswer, onItem: () => void): QueryAnswer {
  async function* counted<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
    for await (const item of items) {
      onItem();
      yield item;
    }
  }
  if (answer.type === 'rows') return { ...answer, rows: counted(answer.rows) };
  return answer.type === 'quads' ? { ...answer, quads: counted(answer.quads) } : answer;
}

/** Runs a query and prints its answer. */
export async function runQuery(
  target: Target,
  text: string,
  format: AnswerFormat,
  terminal: Terminal,
  signal?: AbortSignal,
): Promise<void> {
  const started = performance.now();
  const answer = await target.query(text, signal);
  const time = (): string => formatSeconds((performance.now() - started) / 1000);
  if (answer.type === 'done') {
    terminal.say(`Updated in ${time()}`);
    return terminal.result({ updated: true });
  }

  const { isTTY, columns } = process.stdout;
  const onOneLine = terminal.json && format === 'json';
  let count = 0;
  for await (let piece of writeAnswer(
    counting(answer, () => count++),
    format,
    isTTY ? columns : undefined,
  )) {
    if (onOneLine) piece = piece.replaceAll('\n', '');
    // CSV has no escapes, so in a file it keeps every character.
    await terminal.print(isTTY ? piece.split('\t').map(terminalSafe).join('\t') : piece);
  }
  if (onOneLine) await terminal.print('\n');
  if (answer.type === 'boolean') return;

  if (format === 'table' || isTTY)
    terminal.say(`${plural(count, answer.type === 'rows' ? 'row' : 'triple')} in ${time()}`);
  const hint = count === 0 && target.hintWhenEmpty?.(text);
  if (hint) terminal.notice(hint);
}
