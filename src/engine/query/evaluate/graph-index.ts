import type { Term } from '../../../base/rdf/term.js';
import { interned } from '../../interned.js';
import type { RecordGraph } from '../../record-graph.js';
import { Bucket } from './bucket.js';

// There is one index, of the graph that was queried last. Queries are synchronous and those of a mapping follow each
// other, so a record is indexed once, and a compiled pattern can hold on to the bucket of its predicate.
const buckets = new Map<Term, Bucket>();
const filled: Bucket[] = [];

let indexed: RecordGraph | undefined;
let deletions = 0;
let length = 0;

/** Made only for the few queries that need them. */
let everything: Map<Term | undefined, Bucket> | undefined;
let nodes: Map<Term, Set<Term>> | undefined;

/** The bucket that will hold a predicate's statements, whichever graph is indexed. Only these are indexed. */
export function bucketFor(predicate: Term): Bucket {
  let bucket = buckets.get(predicate);
  if (!bucket) {
    buckets.set(interned(predicate), (bucket = new Bucket()));
    indexed = undefined;
  }
  return bucket;
}

/** Brings the index up to date with a graph. */
export function indexGraph(graph: RecordGraph): void {
  const { list } = graph;
  if (graph !== indexed || graph.deletions !== deletions) {
    while (filled.length > 0) filled.pop()!.clear();
    indexed = graph;
    deletions = graph.deletions;
    length = 0;
  } else if (length === list.length) return;

  for (let at = length; at < list.length; at++) {
    const statement = list[at]!;
    const bucket = buckets.get(statement.predicate);
    if (bucket === undefined) continue;
    if (bucket.isEmpty) filled.push(bucket);
    bucket.add(statement);
  }
  length = list.length;
  everything = nodes = undefined;
}

/** The statements of a predicate that is known only at run time, or without one, all statements. */
export function findBucket(predicate: Term | undefined): Bucket {
  let bucket = predicate === undefined ? undefined : buckets.get(predicate);
  bucket ??= (everything ??= new Map<Term | undefined, Bucket>()).get(predicate);
  if (bucket) return bucket;
  bucket = new Bucket();
  for (const each of indexed!.list) if (predicate === undefined || each.predicate === predicate) bucket.add(each);
  everything!.set(predicate, bucket);
  return bucket;
}

/** The subjects and objects of one graph. */
export function nodesOf(graph: Term): ReadonlySet<Term> {
  let found = (nodes ??= new Map<Term, Set<Term>>()).get(graph);
  if (!found) {
    nodes.set(graph, (found = new Set()));
    for (const each of findBucket(undefined).candidates(undefined, undefined)) {
      if (each.graph === graph) found.add(each.subject).add(each.object);
    }
  }
  return found;
}
