import type * as RDF from '@rdfjs/types';
import type { Pad } from '../pad.js';
import { padFromStatements, padIdOfGraph, type SourceNames } from '../read.js';
import { fromRdfQuad, toRdfQuad } from '../../base/rdf/rdfjs.js';
import type { Statement } from '../../base/rdf/term.js';
import { statementsOfItem } from '../items.js';
import { dataset, type Quads } from './dataset.js';

/** A PAD's three graphs as a dataset. */
export function padDataset(pad: Pad): RDF.DatasetCore {
  return dataset(statementsOfItem(pad).map(toRdfQuad));
}

/**
 * The PADs among some quads, such as a parsed export; other graphs are passed over. A PAD does not hold its source's
 * name, so `source` is the name that `sources` gives for its creator, and else the creator's IRI.
 */
export function padsOf(quads: Quads, sources: SourceNames = []): Pad[] {
  const byId = new Map<string, Statement[]>();
  for (const quad of quads) {
    const id = padIdOfGraph(quad.graph.value);
    if (id && !byId.has(id)) byId.set(id, []);
    if (id) byId.get(id)!.push(fromRdfQuad(quad));
  }
  return [...byId].map(([id, statements]) => padFromStatements(id, statements, sources));
}
