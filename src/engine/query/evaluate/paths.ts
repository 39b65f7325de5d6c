import type { Term } from '../../../base/rdf/term.js';
import { reversePath, type Path, type PathPattern } from '../algebra.js';
import type { Bindings, Next } from './bindings.js';
import { bucketFor, nodesOf } from './graph-index.js';
import { unify } from './quads.js';

interface Walk {
  /** Adds the nodes at which the path may start. */
  readonly starts: (into: Set<Term>) => void;
  /** Adds the nodes to which the path leads from one node. */
  follow(from: Term, into: Set<Term>): void;
}

/** Matches each pair of ends once, however many routes join them. */
export function matchPath({ subject, path, object, graph }: PathPattern, bindings: Bindings, next: Next): Next {
  const { row } = bindings;
  const subjectSlot = bindings.slotOf(subject);
  const objectSlot = bindings.slotOf(object);
  const forwards = compileWalk(path, graph);
  const backwards = compileWalk(reversePath(path), graph);

  const from = (walk: Walk, startSlot: number, endSlot: number): boolean => {
    const before = row[endSlot];
    const ends = new Set<Term>();
    walk.follow(row[startSlot]!, ends);
    for (const end of ends) {
      const stop = unify(row, endSlot, end) && next();
      row[endSlot] = before;
      if (stop) return true;
    }
    return false;
  };

  return () => {
    if (row[subjectSlot] !== undefined) return from(forwards, subjectSlot, objectSlot);
    if (row[objectSlot] !== undefined) return from(backwards, objectSlot, subjectSlot);
    const starts = new Set<Term>();
    forwards.starts(starts);
    for (const start of starts) {
      row[subjectSlot] = start;
      const stop = from(forwards, subjectSlot, objectSlot);
      row[subjectSlot] = undefined;
      if (stop) return true;
    }
    return false;
  };
}

function compileWalk(path: Path, graph: Term): Walk {
  if (path.type === 'link') return link(path.predicate, path.inverse, graph);
  if (path.type === 'repeat') {
    const walk = compileWalk(path.path, graph);
    const repeated = path.many ? oneOrMore(walk) : walk;
    return path.zero ? orNone(repeated, graph) : repeated;
  }
  const walks = path.paths.map((each) => compileWalk(each, graph));
  return path.type === 'sequence' ? walks.reduce(sequence) : alternative(walks);
}

function link(predicate: Term, inverse: boolean, graph: Term): Walk {
  const bucket = bucketFor(predicate);
  return {
    starts(into) {
      for (const each of bucket.candidates(undefined, undefined)) into.add(inverse ? each.object : each.subject);
    },
    follow(from, into) {
      for (const each of inverse ? bucket.candidates(undefined, from) : bucket.candidates(from, undefined)) {
        if ((inverse ? each.object : each.subject) !== from || each.graph !== graph) continue;
        into.add(inverse ? each.subject : each.object);
      }
    },
  };
}

function sequence(first: Walk, second: Walk): Walk {
  return {
    starts: first.starts,
    follow(from, into) {
      const stops = new Set<Term>();
      first.follow(from, stops);
      for (const stop of stops) second.follow(stop, into);
    },
  };
}

function alternative(walks: readonly Walk[]): Walk {
  return {
    starts(into) {
      for (const walk of walks) walk.starts(into);
    },
    follow(from, into) {
      for (const walk of walks) walk.follow(from, into);
    },
  };
}

function oneOrMore(walk: Walk): Walk {
  return {
    starts: walk.starts,
    follow(from, into) {
      const reached = new Set<Term>();
      walk.follow(from, reached);
      // A set's iterator also visits what is added on the way.
      for (const node of reached) {
        into.add(node);
        walk.follow(node, reached);
      }
    },
  };
}

/** The path of no steps leads from each node of the graph to itself. `completeZeroLengthPaths` adds the constants. */
function orNone(walk: Walk, graph: Term): Walk {
  return {
    starts(into) {
      for (const node of nodesOf(graph)) into.add(node);
    },
    follow(from, into) {
      if (nodesOf(graph).has(from)) into.add(from);
      walk.follow(from, into);
    },
  };
}
