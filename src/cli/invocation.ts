import { PadflowError } from '../base/errors.js';
import type { Settings } from './settings.js';
import type { Terminal } from './terminal.js';

export const EXIT = { done: 0, failed: 1, usage: 2, rejects: 3 } as const;

/** One call of a command. */
export interface Invocation {
  readonly settings: Settings;
  /** The words that are not flags. */
  readonly args: readonly string[];
  /** The search's filters that were given as flags, each by its name in a URL. `src/cli/filters.ts` reads them. */
  readonly filters: readonly [name: string, value: string][];
  readonly terminal: Terminal;
  /**
   * Aborted with an `Interrupted` on Ctrl-C or SIGTERM. A command that reads this stops by itself and says what was
   * done; one that never does is simply ended by the signal.
   */
  readonly signal: AbortSignal;
}

export class Interrupted extends PadflowError {
  constructor(readonly signal: 'SIGINT' | 'SIGTERM') {
    super('interrupted');
  }
}
