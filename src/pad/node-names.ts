import type { AssertionNode, Link } from './nodes.js';

/**
 * Names blank nodes `<id>/node-1`, `<id>/node-2`… in an order that follows from what is said of them, and not from
 * the order of a record's keys or an engine's labels. It ranks them by their own statements, and tells equal ones
 * apart by their neighbours (colour refinement). Nodes that still tie mirror each other, so either may go first.
 * Each node's lines must be sorted, and its links free of repeats.
 */
export function nameBlankNodes(nodes: AssertionNode[], id: string): void {
  let ties = split(nodes, 0, (node) => node.lines.join('\n'));
  while (ties.length > 0) {
    const refined = refine(ties);
    ties = refined ?? breakTie(ties);
  }
  for (const node of nodes) node.term = `<${id}/node-${node.rank + 1}>`;
}

/** Ranks nodes from `firstRank` on by their signatures, and returns the groups that share one. */
function split(
  nodes: readonly AssertionNode[],
  firstRank: number,
  signatureOf: (node: AssertionNode) => string,
): AssertionNode[][] {
  const signed = Array.from(nodes, (node) => ({ node, signature: signatureOf(node) }));
  signed.sort((a, b) => (a.signature < b.signature ? -1 : a.signature === b.signature ? 0 : 1));
  const groups: AssertionNode[][] = [];
  let group: AssertionNode[] = [];
  signed.forEach(({ node, signature }, index) => {
    if (index > 0 && signature !== signed[index - 1]!.signature) group = [];
    node.rank = firstRank + index - group.length;
    if (group.push(node) === 2) groups.push(group);
  });
  return groups;
}

function describe(links: readonly Link[]): string {
  return links
    .map(({ predicate, node }) => `${node.isBlank ? node.rank : node.term}${predicate}`)
    .sort()
    .join();
}

/** The ties that are left once neighbours are counted in, or nothing if that tells no nodes apart. */
function refine(ties: readonly AssertionNode[][]): AssertionNode[][] | undefined {
  let progressed = false;
  const refined = ties.flatMap((group) => {
    const parts = split(group, group[0]!.rank, (node) => `${describe(node.backlinks)} ${describe(node.links)}`);
    progressed ||= parts[0]?.length !== group.length;
    return parts;
  });
  return progressed ? refined : undefined;
}

function breakTie([group, ...others]: readonly AssertionNode[][]): AssertionNode[][] {
  const [first, ...rest] = group as [AssertionNode, ...AssertionNode[]];
  // If these nodes link to no tied node, any order will do, so even a thousand of them are ranked in one round.
  const tiedRanks = new Set([group!, ...others].map(([node]) => node!.rank));
  const isRanked = ({ node }: Link): boolean => !tiedRanks.has(node.rank);
  if (first.links.every(isRanked) && first.backlinks.every(isRanked)) {
    rest.forEach((node, index) => (node.rank += index + 1));
    return others;
  }
  for (const node of rest) node.rank++;
  return rest.length > 1 ? [rest, ...others] : others;
}
