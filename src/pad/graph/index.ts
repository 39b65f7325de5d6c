// `padflow/graph`: thin functions on RDF/JS datasets. None of them changes the dataset that it is given.
export { deskolemize, isomorphic, skolemize } from './blank-nodes.js';
export { dataset, difference, graphNames, intersection, namedGraph, union, unionGraph, type Quads } from './dataset.js';
export { padDataset, padsOf } from './pads.js';
export { ask, construct, select, update, type QueryOptions } from './sparql.js';
export { parse, serialize, type ParseOptions, type SerializeOptions } from './text.js';
export * from './vocabularies.js';
export { describe, list, match, transitive, value, values, type Pattern, type TermLike } from './walk.js';
export type { SourceNames } from '../read.js';
export type { RdfFormat } from '../../base/rdf/formats.js';
