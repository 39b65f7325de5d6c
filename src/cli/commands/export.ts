import { BUILT_IN_SOURCES } from '../../../sources/index.js';
import { withArchive, type Archive } from '../../storage/archive/archive.js';
import { revisionAsOf } from '../../storage/archive/as-of.js';
import type { PadTable } from '../../storage/archive/pad-table.js';
import { UsageError } from '../../base/errors.js';
import { padText, type Pad } from '../../pad/pad.js';
import { formatNamed, formatOfFile } from '../../base/rdf/formats.js';
import { parseOwnNQuads } from '../../base/rdf/nquads.js';
import { writeRdf } from '../../base/rdf/write.js';
import { STANDARD_OUTPUT, writeAll } from '../../storage/sinks/output.js';
import { plural } from '../../base/text.js';
import { isBehind } from '../../journal/unify/archive/tables.js';
import { requireArchive } from '../data-folder.js';
import { ALL_SOURCES, findSource } from '../find-source.js';
import type { Invocation } from '../invocation.js';
import { reuseWarning } from '../licenses.js';

export async function run(call: Invocation): Promise<void> {
  const { settings, terminal } = call;
  const { unified = false, out = STANDARD_OUTPUT } = settings;
  const format = settings.format ?? (/\.csv$/i.test(out) ? 'csv' : (formatOfFile(out) ?? 'nquads'));
  if (format === 'csv' && !unified)
    throw new UsageError('--format=csv has one row for each journal, so it needs --unified');
  if (unified && settings.flags.source)
    throw new UsageError('a unified PAD draws on several sources, so --source does not go with --unified');
  terminal.streaming = out === STANDARD_OUTPUT;

  const { folder, isDemo } = requireArchive(call);
  await withArchive(folder, {}, async (archive) => {
    const source = unified ? undefined : await sourceName(settings.flags.source, archive);
    const asOf = settings['as-of'];
    const revision = asOf === undefined ? undefined : revisionAsOf(archive, asOf, { unified }).number;
    const then = (now: PadTable): PadTable => (revision === undefined ? now : now.at(revision));
    const table = then(unified ? archive.unified : archive.pads);
    const { pads, quads } = source ? (table.counts().get(source) ?? { pads: 0, quads: 0 }) : table.total();
    if (unified && !asOf && isBehind(archive))
      terminal.alert('the journals are behind their sources. Run: padflow unify');
    else if (pads === 0) terminal.notice(`the archive holds no PADs${source ? ` of ${source}` : ''}`);
    for (const name of isDemo || pads === 0 ? [] : source ? [source] : then(archive.pads).counts().keys()) {
      const warning = reuseWarning(name, archive);
      if (warning) terminal.warn(warning);
    }

    if (format === 'csv') await writeAll(out, (await import('../../journal/table.js')).journalTable(archive, { asOf }));
    else await writeAll(out, serialize(table.all({ source }), format));
    if (out !== STANDARD_OUTPUT) terminal.say(`Wrote ${plural(pads, unified ? 'journal' : 'PAD')} to ${out}`);
    terminal.result({ format, pads, quads });
  });
}

async function sourceName(named: string | undefined, archive: Archive): Promise<string | undefined> {
  if (named === undefined || named === ALL_SOURCES) return undefined;
  const isKnown =
    archive.sources.doesExist(named) ||
    archive.pads.counts().has(named) ||
    BUILT_IN_SOURCES.some(({ name }) => name === named);
  return isKnown ? named : (await findSource(named)).name;
}

function serialize(pads: Iterable<Pad>, format: string): AsyncIterable<string> | Iterable<Uint8Array> {
  function* each<T>(take: (pad: Pad) => T): Generator<T> {
    for (const pad of pads) yield take(pad);
  }
  if (format === 'nquads') return each(({ nquads }) => nquads);
  return writeRdf(
    each((pad) => parseOwnNQuads(padText(pad))),
    formatNamed(format),
  );
}
