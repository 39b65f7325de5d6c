import type { Archive } from '../storage/archive/archive.js';
import { UsageError } from '../base/errors.js';
import type { Credentials } from '../sparql/auth.js';
import type { MirrorTotals } from '../storage/stores/totals.js';
import type { StoreOptions } from '../storage/stores/options.js';
import { formatNumber, formatSeconds, plural } from '../base/text.js';
import type { Invocation } from './invocation.js';
import type { Settings } from './settings.js';
import type { Progress, Terminal } from './terminal.js';

/** Whether the unified PADs are meant, or else the sources'. */
interface Which {
  readonly unified: boolean;
}

export interface MirrorSummary extends MirrorTotals {
  readonly seconds: number;
  /** The file that holds the PADs that the store refused, if it refused any. */
  readonly rejects?: string;
}

function credentialsOf({ storeSecrets: { user, password, token } }: Settings): Credentials | undefined {
  if (token) return { token };
  if (password && !user) throw new UsageError('PADFLOW_STORE_PASSWORD is set, but PADFLOW_STORE_USER is not');
  return user ? { user, password: password ?? '' } : undefined;
}

/** The triplestore that the settings name, if any. An `--endpoint` flag beats a second endpoint that is no flag. */
export function storeOptionsOf(
  { settings }: Pick<Invocation, 'settings'>,
  { unified }: Which,
): StoreOptions | undefined {
  const { flags } = settings;
  const isOverruled = flags.endpoint !== undefined && flags['unified-endpoint'] === undefined;
  const second = unified && !isOverruled ? settings['unified-endpoint'] : undefined;
  const endpoint = second || settings.endpoint;
  if (!endpoint) return undefined;
  const seconds = settings['store-timeout'];
  return {
    endpoint,
    store: (second ? settings['unified-store'] : undefined) ?? settings.store,
    credentials: credentialsOf(settings),
    timeout: seconds === undefined ? undefined : Math.ceil(seconds * 1000),
    retries: settings['store-retries'],
  };
}

/** Whether the command line itself names the triplestore, rather than a variable or the config file. */
export function isStoreFlagged({ settings: { flags } }: Pick<Invocation, 'settings'>, { unified }: Which): boolean {
  return Boolean(flags.endpoint || (unified && flags['unified-endpoint']));
}

/** Fails at once if a triplestore is set that cannot be reached, is not found or does not let us in. Writes nothing. */
export async function checkStoreIfSet(call: Invocation, which: Which): Promise<void> {
  const options = storeOptionsOf(call, which);
  if (!options) return;
  const { connect } = await import('../storage/stores/connect.js');
  const store = await connect({ ...options, signal: call.signal }, (message) => call.terminal.notice(message));
  await store.probe();
}

/** Brings the triplestore that is set, if any, up to date with the archive, and says what that took. */
export async function mirrorIfSet(
  call: Invocation,
  archive: Archive,
  { unified, verify, force, rejects }: Which & Partial<Pick<Settings, 'verify' | 'force' | 'rejects'>>,
): Promise<MirrorSummary | undefined> {
  const options = storeOptionsOf(call, { unified });
  if (!options) return undefined;
  const { settings, terminal, signal } = call;
  const [{ mirror }, { RejectsFile }, { rejectsPath }] = await Promise.all([
    import('../storage/stores/mirror.js'),
    import('../flow/rejects-file.js'),
    import('./data-folder.js'),
  ]);
  // The `--rejects` of a flow is for its records, and may be that flow's input.
  const path = rejectsPath({ ...settings, rejects }, unified ? 'store-unified' : 'store');
  const file = new RejectsFile(path);
  const started = performance.now();
  let progress: Progress = { text: 'asking the triplestore' };
  let totals: MirrorTotals | undefined;
  try {
    totals = await terminal.withProgress(
      () => progress,
      () =>
        mirror(archive, {
          ...options,
          unified,
          verify,
          force,
          signal,
          onReject: (reject) => file.add(reject),
          onNotice: (message) => terminal.notice(message),
          onProgress(step, done, total) {
            progress = { text: `${step}: ${formatNumber(done)} of ${plural(total, 'PAD')}`, fraction: done / total };
          },
        }),
    );
  } finally {
    file.close({ complete: totals !== undefined });
  }
  const seconds = Math.round(performance.now() - started) / 1000;
  terminal.say(describe(totals, unified, seconds));
  tellMismatches(terminal, totals, unified);
  if (totals.rejected === 0) return { ...totals, seconds };
  terminal.error(`the store refused ${plural(totals.rejected, 'PAD')}; its reasons are in ${path}`);
  return { ...totals, seconds, rejects: path };
}

/** Says how the store differed from the archive's notes. What may mean lost or stale data is said under `--quiet` too. */
function tellMismatches(terminal: Terminal, totals: MirrorTotals, unified: boolean): void {
  const { endpoint, repaired, overwritten, orphans, others } = totals;
  const pads = (count: number): string => plural(count, unified ? 'unified PAD' : 'PAD');
  const alert = (message: string): void => terminal.alert(`${endpoint} ${message}`);
  if (repaired > 0) alert(`had lost or changed ${pads(repaired)} of this archive, now sent again`);
  if (overwritten > 0) {
    alert(`had another creator's version of ${pads(overwritten)}, now replaced. Give each archive its own --base`);
  }
  if (orphans > 0) {
    alert(
      `keeps ${pads(orphans)} that this archive lacks and cannot show that it wrote, as after a restore or a rebuild. ` +
        'If another archive shares the store, give each its own --creator. ' +
        `If none does, drop them with: padflow sync${unified ? ' --unified' : ''} --force`,
    );
  }
  if (others > 0) terminal.notice(`left alone: ${pads(others)} of another creator in ${endpoint}`);
}

function describe(totals: MirrorTotals, unified: boolean, seconds: number): string {
  const { endpoint, added, replaced, dropped, rejected, unchanged } = totals;
  const noun = unified ? 'unified PAD' : 'PAD';
  const changes = Object.entries({ added, replaced, dropped, rejected }).filter(([, count]) => count > 0);
  if (changes.length === 0) return `${endpoint}: nothing to send, ${plural(unchanged, noun)} unchanged`;
  const parts = changes.map(
    ([what, count], index) => `${index === 0 ? plural(count, noun) : formatNumber(count)} ${what}`,
  );
  return `${endpoint}: ${parts.join(', ')}, ${formatNumber(unchanged)} unchanged, in ${formatSeconds(seconds)}`;
}
