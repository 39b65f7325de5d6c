import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { isomorphic as areIsomorphic } from 'rdf-isomorphic';
import { dataset, type Quads } from './dataset.js';

const DEFAULT_PREFIX = 'https://padflow.invalid/.well-known/genid/';

function mapNodes(quads: Quads, change: (term: RDF.Term) => RDF.Term): RDF.DatasetCore {
  const changed = ({ subject, predicate, object, graph }: RDF.Quad): RDF.Quad =>
    DataFactory.quad(
      change(subject) as RDF.Quad_Subject,
      predicate,
      change(object) as RDF.Quad_Object,
      change(graph) as RDF.Quad_Graph,
    );
  return dataset([...quads].map(changed));
}

/** Gives each blank node an IRI: `prefix` and then its label. */
export function skolemize(quads: Quads, prefix: string = DEFAULT_PREFIX): RDF.DatasetCore {
  return mapNodes(quads, (term) => (term.termType === 'BlankNode' ? DataFactory.namedNode(prefix + term.value) : term));
}

/** Turns each IRI that starts with `prefix` back into a blank node. */
export function deskolemize(quads: Quads, prefix: string = DEFAULT_PREFIX): RDF.DatasetCore {
  const labelOf = (iri: string): string =>
    iri.slice(prefix.length).replace(/[^\w-]/g, (character) => `_${character.charCodeAt(0)}_`);
  return mapNodes(quads, (term) =>
    term.termType === 'NamedNode' && term.value.startsWith(prefix) && term.value !== prefix
      ? DataFactory.blankNode(labelOf(term.value))
      : term,
  );
}

/** Whether two datasets are the same but for the labels of their blank nodes. */
export function isomorphic(a: Quads, b: Quads): boolean {
  return areIsomorphic([...dataset(a)], [...dataset(b)]);
}
