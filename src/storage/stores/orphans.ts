import type { PadTable } from '../archive/pad-table.js';
import { padText, uuidOf, type Pad } from '../../pad/pad.js';
import { iri, type Statement, type Term } from '../../base/rdf/term.js';
import { term } from '../../base/rdf/vocabulary.js';
import { parseUnits } from './write-unit.js';
import type { Store } from './store.js';
import { inGroups } from './groups.js';
import { padIdsIn } from './read.js';

export interface Orphans {
  /** PADs that this archive could have made, but does not hold. */
  readonly ours: string[];
  /** How many have ids like ours, but come from a source of which the archive has nothing. */
  readonly others: number;
}

const prefixOf = (id: string): string => id.slice(0, -uuidOf(id).length);

/** padflow derives a uuid from a name, which makes it version 5. Other tools give PADs random ones. */
const hasDerivedUuid = (id: string): boolean => uuidOf(id)[14] === '5';

function creatorsIn(id: string, statements: readonly Statement[]): Term[] {
  const assertion = iri(`${id}/assertion`);
  return statements
    .filter(({ subject, predicate }) => subject === assertion && predicate === term('dcterms:creator'))
    .map(({ object }) => object);
}

/**
 * Finds PADs in the store that the archive's table lacks. One counts as ours only if its id starts like those of
 * the table, and no creator says that it comes from a source that another archive keeps in the same store.
 */
export async function findOrphans(store: Store, table: PadTable): Promise<Orphans> {
  const prefixes = new Set<string>();
  for (const { id } of table.entries()) prefixes.add(prefixOf(id));
  const candidates = [...(await padIdsIn(store, 'ofAnyPad'))].filter(
    (id) => prefixes.has(prefixOf(id)) && hasDerivedUuid(id) && table.entry(uuidOf(id))?.id !== id,
  );
  if (candidates.length === 0) return { ours: [], others: 0 };

  const creators = new Set<Term>();
  for (const pad of table.all()) for (const creator of creatorsOf(pad)) creators.add(creator);
  const ours: string[] = [];
  const readProvenance = (ids: string[]): Promise<Statement[]> =>
    store.statementsIn(ids.map((id) => `${id}/provenance`));
  for await (const [ids, statements] of inGroups(candidates, readProvenance)) {
    ours.push(...ids.filter((id) => creatorsIn(id, statements).every((creator) => creators.has(creator))));
  }
  return { ours, others: candidates.length - ours.length };
}

function creatorsOf(pad: Pad): Term[] {
  const text = padText(pad);
  const provenanceStart = text.lastIndexOf('\n', text.indexOf(`${iri(`${pad.id}/provenance`)} .\n`)) + 1;
  return creatorsIn(pad.id, parseUnits(text.slice(provenanceStart)));
}
