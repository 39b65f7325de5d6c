import { createInterface } from 'node:readline';
import { UsageError } from '../../base/errors.js';
import { ANSWER_FORMATS, type AnswerFormat, checkFormat } from '../../sparql/formats/write.js';
import { formOf, tokensOf } from '../../sparql/syntax.js';
import { describeFailure } from '../failure.js';
import { Interrupted } from '../invocation.js';
import type { Terminal } from '../terminal.js';
import { runQuery } from './output.js';
import type { Target } from './target.js';

const HELP = `End a query with ; or an empty line. The model's prefixes are declared.
.format NAME changes the format. Ctrl-C drops a query; Ctrl-D or .exit leaves.`;

/** The query in the lines typed so far, if they are the whole of one. Two empty lines end even a broken query. */
export function finishedQuery(lines: readonly string[]): string | undefined {
  const text = lines.join('\n');
  if (/\n\s*\n\s*$/.test(text)) return text.trimEnd();
  const tokens = [...tokensOf(text)].filter(({ kind }) => kind !== 'comment');
  const count = (mark: string): number => tokens.filter((token) => token.text === mark).length;
  if (count('{') > count('}')) return undefined;
  const last = tokens.at(-1);
  if (last?.text === ';') return text.slice(0, last.index);
  const hasBody = count('{') > 0 || formOf(text) === 'describe' || formOf(text) === 'update';
  return hasBody && lines.at(-1)?.trim() === '' ? text.trimEnd() : undefined;
}

function formatNamed(name = ''): AnswerFormat {
  const format = ANSWER_FORMATS.find((each) => each === name);
  if (!format) throw new UsageError(`.format takes one of ${ANSWER_FORMATS.join(', ')}`);
  return format;
}

/**
 * While a query runs, Ctrl-C is a signal again. It stops a request to an endpoint.
 * The embedded engine cannot be stopped, so there it meets no handler and ends the process.
 */
async function interruptibly(target: Target, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Interrupted('SIGINT'));
  if (target.canInterrupt) process.once('SIGINT', interrupt);
  const wasRaw = process.stdin.isRaw;
  process.stdin.setRawMode(false);
  try {
    await work(controller.signal);
  } finally {
    process.off('SIGINT', interrupt);
    if (process.stdin.readable) process.stdin.setRawMode(wasRaw);
  }
}

/** Reads queries from the terminal and answers them, until the user leaves. */
export async function prompt(target: Target, firstFormat: AnswerFormat, terminal: Terminal): Promise<void> {
  const input = createInterface({ input: process.stdin, output: process.stderr, historySize: 500 });
  const lines: string[] = [];
  let format = firstFormat;
  let isOpen = true;

  function ask(): void {
    input.setPrompt(lines.length === 0 ? 'sparql> ' : '   ...> ');
    if (isOpen) input.prompt();
  }

  async function take(line: string): Promise<void> {
    if (lines.length === 0) {
      const [command, argument] = line.trim().split(/\s+/);
      if (command === '') return;
      if (command === '.format') return void (format = formatNamed(argument));
      if (/^(?:\.|help$)/.test(command!)) return terminal.say(HELP);
    }
    lines.push(line);
    const text = finishedQuery(lines);
    if (text === undefined) return;
    lines.length = 0;
    checkFormat(text, format);
    await interruptibly(target, (signal) => runQuery(target, text, format, terminal, signal));
  }

  input.on('close', () => (isOpen = false));
  input.on('SIGINT', () => {
    lines.length = 0;
    input.write(null, { ctrl: true, name: 'e' });
    process.stderr.write('^C\n');
    input.write(null, { ctrl: true, name: 'u' });
    ask();
  });

  terminal.say(`SPARQL on ${target.name}\n${HELP}`);
  ask();
  for await (const line of input) {
    if (lines.length === 0 && /^\s*\.?(?:exit|quit);?\s*$/.test(line)) return input.close();
    await take(line).catch((error: unknown) => terminal.error(describeFailure(error)));
    ask();
  }
  process.stderr.write('\n');
}
