import { DEFAULT_GRAPH, type Term } from '../../../base/rdf/term.js';
import type { Quad, Slot } from '../algebra.js';
import type { Bindings, Next, Solution } from './bindings.js';
import { bucketFor, findBucket } from './graph-index.js';

export function matchQuad(quad: Quad, bindings: Bindings, next: Next): Next {
  const { subject, predicate, object, graph } = quad;
  const isUsual = typeof predicate === 'string' && typeof graph === 'string' && subject !== object;
  return isUsual ? matchEnds(quad, predicate, graph, bindings, next) : matchAny(quad, bindings, next);
}

/** The fast path for the usual pattern, whose predicate and graph are constants. */
function matchEnds(quad: Quad, predicate: Term, graph: Term, bindings: Bindings, next: Next): Next {
  const { row } = bindings;
  const bucket = bucketFor(predicate);
  const subjectSlot = bindings.slotOf(quad.subject);
  const objectSlot = bindings.slotOf(quad.object);
  return () => {
    if (bucket.isEmpty) return false;
    const subject = row[subjectSlot];
    const object = row[objectSlot];
    const candidates = bucket.candidates(subject, object);
    let stop = false;
    for (let at = 0; at < candidates.length && !stop; at++) {
      const candidate = candidates[at]!;
      if (subject !== undefined && candidate.subject !== subject) continue;
      if (object !== undefined && candidate.object !== object) continue;
      if (candidate.graph !== graph) continue;
      if (subject === undefined) row[subjectSlot] = candidate.subject;
      if (object === undefined) row[objectSlot] = candidate.object;
      stop = next();
    }
    if (subject === undefined) row[subjectSlot] = undefined;
    if (object === undefined) row[objectSlot] = undefined;
    return stop;
  };
}

function matchAny(quad: Quad, bindings: Bindings, next: Next): Next {
  const { row } = bindings;
  const s = bindings.slotOf(quad.subject);
  const p = bindings.slotOf(quad.predicate);
  const o = bindings.slotOf(quad.object);
  const g = bindings.slotOf(quad.graph);
  const onlyNamed = typeof quad.graph === 'number';
  return () => {
    const subject = row[s];
    const predicate = row[p];
    const object = row[o];
    const graph = row[g];
    for (const candidate of findBucket(predicate).candidates(subject, object)) {
      if (onlyNamed && candidate.graph === DEFAULT_GRAPH) continue;
      const stop =
        unify(row, s, candidate.subject) &&
        unify(row, p, candidate.predicate) &&
        unify(row, o, candidate.object) &&
        unify(row, g, candidate.graph) &&
        next();
      row[s] = subject;
      row[p] = predicate;
      row[o] = object;
      row[g] = graph;
      if (stop) return true;
    }
    return false;
  };
}

/** Binds a slot if it is free, and tells whether it now holds the term. */
export function unify(row: Solution, slot: Slot, term: Term): boolean {
  return (row[slot] ??= term) === term;
}
