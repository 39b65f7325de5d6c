import rdfjsNamespace, { type NamespaceBuilder } from '@rdfjs/namespace';
import { PREFIXES } from '../../base/rdf/vocabulary.js';

/** Gives an RDF/JS named node for each name in a namespace: `scpo.Platform`, or `pro('peer-reviewer')`. */
export type Vocabulary<Name extends string = string> = NamespaceBuilder<Name>;

/** The vocabulary whose IRIs start with `base`. Give `Name` to have TypeScript check the names. */
export function namespace<Name extends string = string>(base: string): Vocabulary<Name> {
  return rdfjsNamespace<Name>(base);
}

export const dcterms = namespace(PREFIXES.dcterms);
export const fabio = namespace(PREFIXES.fabio);
export const pad = namespace(PREFIXES.pad);
export const pf = namespace(PREFIXES.pf);
export const prism = namespace(PREFIXES.prism);
export const pro = namespace(PREFIXES.pro);
export const pso = namespace(PREFIXES.pso);
export const rdf = namespace(PREFIXES.rdf);
export const rdfs = namespace(PREFIXES.rdfs);
export const schema = namespace(PREFIXES.schema);
export const scpo = namespace(PREFIXES.scpo);
export const wd = namespace(PREFIXES.wd);
export const xsd = namespace(PREFIXES.xsd);
