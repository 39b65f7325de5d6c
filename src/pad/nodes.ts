import type { Term } from '../base/rdf/term.js';

/** One end of a statement that links to a blank node. */
export interface Link {
  readonly predicate: Term;
  readonly node: AssertionNode;
}

/** A subject of an assertion, with what is said of it. */
export class AssertionNode {
  /** `predicate object` for each statement whose object is no blank node. */
  lines: string[] = [];
  links: Link[] = [];
  readonly backlinks: Link[] = [];
  /** For a blank node, its place in the order that names it. Nodes that cannot be told apart yet share one. */
  rank = -1;

  constructor(
    public term: Term,
    readonly isBlank: boolean,
  ) {}
}

/** Up to this many lines, as most nodes have, an insertion sort beats the set-up of the built-in one. */
const FEW_LINES = 32;

/** Sorts lines in place and drops repeats. */
export function sortUnique(lines: string[]): string[] {
  if (lines.length > FEW_LINES) lines.sort();
  let kept = 0;
  for (const line of lines) {
    let place = kept;
    while (place > 0 && line < lines[place - 1]!) place--;
    if (place > 0 && line === lines[place - 1]) continue;
    for (let at = kept++; at > place; at--) lines[at] = lines[at - 1]!;
    lines[place] = line;
  }
  if (kept < lines.length) lines.length = kept;
  return lines;
}
