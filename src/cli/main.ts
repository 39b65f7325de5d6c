import { codeOf, UsageError } from '../base/errors.js';
import { packageVersion } from '../base/package.js';
import { didYouMean } from '../base/text.js';
import { commandIndex, parseArguments } from './arguments.js';
import { COMMANDS } from './commands.js';
import { describeFailure, exitStatusOf } from './failure.js';
import { commandHelp, generalHelp } from './help.js';
import { EXIT, Interrupted } from './invocation.js';
import { loadSettings, secretsIn } from './settings.js';
import { Terminal } from './terminal.js';

export async function main(words: readonly string[]): Promise<void> {
  const terminal = new Terminal(secretsIn(process.env));
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    // A reader that has seen enough, as `head` has, is no failure.
    if (codeOf(error) === 'EPIPE') process.exit(EXIT.done);
    terminal.error(describeFailure(error));
    process.exit(EXIT.failed);
  });
  try {
    process.exitCode = (await dispatch(words, terminal)) ?? EXIT.done;
  } catch (error) {
    terminal.error(describeFailure(error));
    process.exitCode = exitStatusOf(error);
  }
}

async function dispatch(words: readonly string[], terminal: Terminal): Promise<number | void> {
  if (words[0] === 'help') return dispatch([...words.slice(1), '--help'], terminal);
  if (words[0] === '--version') return terminal.print(`${packageVersion()}\n`);
  const wantsHelp = words.includes('--help') || words.includes('-h');
  const index = commandIndex(words);
  const name = words[index];
  if (name === undefined) {
    if (wantsHelp || words.length === 0) return terminal.print(generalHelp());
    throw new UsageError('no command was given. See padflow --help.');
  }
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) {
    throw new UsageError(
      `there is no command "${name}".${didYouMean(name, Object.keys(COMMANDS)) || ' See padflow --help.'}`,
    );
  }
  const filterFlags = command.takesFilters ? (await import('./filters.js')).FILTER_FLAGS : {};
  if (wantsHelp) return terminal.print(commandHelp(name, command, filterFlags));

  const { flags, args, filters } = parseArguments(name, command, words.toSpliced(index, 1), filterFlags);
  terminal.quiet = flags.quiet === true;
  // `init` writes the config file, so it cannot need one.
  const settings = await loadSettings(flags, process.env, (message) => terminal.notice(message), name !== 'init');
  terminal.quiet = settings.quiet ?? false;
  terminal.json = settings.json ?? false;
  let signal: AbortSignal | undefined;
  return (await command.load()).run({
    settings,
    args,
    filters,
    terminal,
    get signal() {
      return (signal ??= interruption());
    },
  });
}

/** The first Ctrl-C asks the command to stop. The second meets no handler, and so ends the process. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => controller.abort(new Interrupted(name)));
  return controller.signal;
}
