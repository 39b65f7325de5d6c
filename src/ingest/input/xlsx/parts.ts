// An xlsx file is a zip of parts, which find each other through relations.
import path from 'node:path/posix';
import { Meter } from '../unpack/meter.js';
import type { Chunks } from '../unpack/peek.js';
import type { ZipMember } from '../unpack/zip.js';
import { readXml } from './xml.js';

/** The bytes of a part of the workbook, if it has that part. */
export type Parts = (name: string | undefined) => Chunks | undefined;

interface Relation {
  readonly type: string;
  readonly target: string;
}

export function partsOf(members: readonly ZipMember[]): Parts {
  const byName = new Map(members.map((member) => [member.name.toLowerCase(), member]));
  const meter = new Meter();
  return (name) => byName.get(name?.toLowerCase() ?? '')?.read(meter, (bytes) => meter.countPacked(bytes));
}

/** The name of the main part, if the zip is a workbook. */
export async function findWorkbookPart(members: readonly ZipMember[]): Promise<string | undefined> {
  const parts = partsOf(members);
  const main = [...(await relationsOf(parts, '')).values()].find(({ type }) => type === 'officeDocument')?.target;
  // A text document has a main part too, and that of a binary workbook is not XML.
  if (main && !/\.bin$/i.test(main)) {
    const relations = [...(await relationsOf(parts, main)).values()];
    if (relations.some(({ type }) => type === 'worksheet')) return main;
  }
  return members.find(({ name }) => /^xl\/workbook\d*\.xml$/i.test(name))?.name;
}

/** A part's relations by their ids. Those of the part `''` are the file's own. */
export async function relationsOf(parts: Parts, part: string): Promise<Map<string, Relation>> {
  const folder = path.dirname(part);
  const relations = new Map<string, Relation>();
  await readXml(parts(path.join(folder, '_rels', `${path.basename(part)}.rels`)), {
    open(_, { Id, Type = '', Target = '', TargetMode }) {
      const target = TargetMode === 'External' ? Target : path.resolve('/', folder, Target).slice(1);
      if (Id) relations.set(Id, { type: path.basename(Type), target });
    },
  });
  return relations;
}
