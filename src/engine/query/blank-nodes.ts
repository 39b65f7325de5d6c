import type { Term } from '../../base/rdf/term.js';

// The random part keeps new nodes apart from those of any input, which may be the output of another run.
const PREFIX = `_:q${Math.random().toString(36).slice(2, 9)}_`;

let made = 0;

/** A blank node that no graph holds yet. */
export function newBlankNode(): Term {
  // Joining makes a flat string, which is quicker to compare than the rope that + makes.
  return [PREFIX, made++].join('');
}
