import { BUILT_IN_SOURCES } from '../../../sources/index.js';
import { withArchive, type Archive, type SourceNote } from '../../storage/archive/archive.js';
import { FORMAT_VERSION } from '../../storage/archive/format.js';
import { harvestedInput, hasUnfinishedHarvest } from '../../ingest/harvest/harvested.js';
import { mirrorStatus } from '../../storage/stores/status.js';
import { formatBytes, formatNumber, plural, terminalSafe } from '../../base/text.js';
import { columns } from '../columns.js';
import { findArchive } from '../data-folder.js';
import type { Invocation } from '../invocation.js';
import { aboutSource } from '../licenses.js';

interface SourceStatus {
  readonly name: string;
  readonly title: string;
  readonly license?: string;
  readonly harvested?: {
    readonly date?: string;
    readonly bytes: number;
    readonly records?: number;
    readonly complete: boolean;
  };
  readonly harvestUnfinished: boolean;
  readonly pads: number;
  readonly quads: number;
  readonly lastRun?: SourceNote['lastRun'];
}

interface Status {
  readonly archive?: { readonly folder: string; readonly demo: boolean; readonly format: number };
  readonly sources: readonly SourceStatus[];
  readonly pads: number;
  readonly journals: number;
  /** PADs that were added, changed or removed since the last `unify`. */
  readonly notUnified: number;
  readonly mirrors: ReturnType<typeof mirrorStatus>;
}

export async function run(call: Invocation): Promise<void> {
  const { settings, terminal } = call;
  const place = findArchive(call);
  const status = place
    ? await withArchive(place.folder, {}, (archive) => statusOf(settings.data, archive, place.isDemo))
    : statusOf(settings.data);
  if (terminal.json) terminal.result(status);
  else await terminal.print(terminalSafe(`${[sourceTable(status), '', ...remarks(status)].join('\n')}\n`));
}

function statusOf(data: string, archive?: Archive, demo = false): Status {
  const counts = archive?.pads.counts();
  const names = new Set([
    ...BUILT_IN_SOURCES.map(({ name }) => name),
    ...(counts?.keys() ?? []),
    ...(archive?.sources.getKeys() ?? []),
  ]);
  const sources = [...names].map((name): SourceStatus => {
    const found = harvestedInput(data, name);
    return {
      name,
      ...aboutSource(name, archive),
      harvested: found && { date: found.date, bytes: found.bytes, records: found.records, complete: found.complete },
      harvestUnfinished: hasUnfinishedHarvest(data, name),
      ...(counts?.get(name) ?? { pads: 0, quads: 0 }),
      lastRun: archive?.sources.get(name)?.lastRun,
    };
  });
  return {
    archive: archive && { folder: archive.folder, demo, format: FORMAT_VERSION },
    sources,
    pads: archive?.pads.total().pads ?? 0,
    journals: archive?.unified.total().pads ?? 0,
    notUnified: archive?.pads.changeCount ?? 0,
    mirrors: archive ? mirrorStatus(archive) : [],
  };
}

function sourceTable({ sources }: Status): string {
  const day = (date: string | undefined): string => date?.slice(0, 10) ?? '-';
  return columns([
    ['Source', 'Harvested', 'Size', 'Converted', 'PADs', 'Rejected', 'Licence'],
    ...sources.map(({ name, harvested, lastRun, pads, license }) => [
      name,
      day(harvested?.date),
      harvested ? formatBytes(harvested.bytes) : '-',
      day(lastRun?.ended),
      formatNumber(pads),
      lastRun ? formatNumber(lastRun.rejected) : '-',
      license ?? 'as each record says',
    ]),
  ]);
}

function remarks({ archive, sources, pads, journals, notUnified, mirrors }: Status): string[] {
  const lines = sources.flatMap(({ name, harvested, harvestUnfinished, lastRun }) => [
    harvestUnfinished && `The last harvest of ${name} has not finished. Go on with: padflow harvest --source=${name}`,
    harvested?.complete === false && `Only a part of ${name} is harvested.`,
    lastRun?.complete === false && `The last flow of ${name} did not finish. Run it again.`,
    lastRun?.rejects && `The records of ${name} that were rejected are in ${lastRun.rejects}`,
  ]);
  lines.push(
    archive
      ? `${archive.folder} holds ${plural(pads, 'PAD')} and ${plural(journals, 'journal')}.`
      : 'There is no archive yet. Make one with: padflow flow --source=all',
    notUnified > 0 &&
      `${plural(notUnified, 'PAD has', 'PADs have')} changed since the journals were made. Run: padflow unify`,
    ...mirrors.map(describeMirror),
  );
  return lines.filter((line) => typeof line === 'string');
}

function describeMirror(mirror: Status['mirrors'][number]): string {
  const { endpoint, store, unified, pads, pending, orphans, unverified } = mirror;
  const start = `${endpoint} (${store}) mirrors ${plural(pads, unified ? 'journal' : 'PAD')}`;
  const sync = `padflow sync${unified ? ' --unified' : ''}`;
  if (unverified) return `${start} by notes that may be out of date, as after a restore. Run: ${sync}`;
  if (pending > 0) return `${start}; ${formatNumber(pending)} to go. Run: ${sync}`;
  if (orphans > 0)
    return `${start}, and keeps ${formatNumber(orphans)} that this archive lacks. For advice, run: ${sync}`;
  return `${start}, and is up to date.`;
}
