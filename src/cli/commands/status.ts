import { formatBytes, formatNumber, terminalSafe } from '../../base/text.js';
import { withArchive } from '../../storage/archive/archive.js';
import { columns } from '../columns.js';
import { findArchive } from '../data-folder.js';
import { EXIT, type Invocation } from '../invocation.js';
import { statusOf, type Status } from '../status/gather.js';
import { remarksOn } from '../status/remarks.js';

export async function run(call: Invocation): Promise<number> {
  const { settings, terminal } = call;
  const place = findArchive(call);
  const status = place
    ? await withArchive(place.folder, {}, (archive) => statusOf(settings.data, archive, place.isDemo))
    : statusOf(settings.data);
  const remarks = remarksOn(status);
  const attention = remarks.filter(({ needsAttention }) => needsAttention).map(({ text }) => text);

  if (terminal.json) terminal.result({ ...status, attention });
  else if (settings.check && terminal.quiet) attention.forEach((text) => terminal.error(text));
  else
    await terminal.print(terminalSafe(`${[sourceTable(status), '', ...remarks.map(({ text }) => text)].join('\n')}\n`));
  return settings.check && attention.length > 0 ? EXIT.failed : EXIT.done;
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
