// Compares what two tools say of the same journals. They name a PAD's own nodes (policies, publishers, licence
// documents) differently, so such a node stands for all that is said of it. All other terms must be the same.
import fs from 'node:fs';
import { StreamParser, termToId } from 'n3';
import { expand } from '#src/base/rdf/vocabulary';

const IS_PLATFORM = `${expand('rdf:type')} ${expand('scpo:Platform')}`;
const BESIDE_ASSERTION = /\/(?:provenance|docinfo)$/;

/** For each platform in an N-Quads file: a line for each of its facts, and one for the size of its graph. */
export async function readFacts(file) {
  const graphs = new Map();
  for await (const { subject, predicate, object, graph } of fs.createReadStream(file).pipe(new StreamParser())) {
    if (BESIDE_ASSERTION.test(graph.value)) continue;
    const nodes = graphs.get(graph.value) ?? graphs.set(graph.value, new Map()).get(graph.value);
    if (!nodes.get(subject.value)?.push([predicate.value, termToId(object)])) {
      nodes.set(subject.value, [[predicate.value, termToId(object)]]);
    }
  }
  return new Map([...graphs.values()].map(factsIn));
}

function factsIn(nodes) {
  const [platform] = [...nodes].find(([, pairs]) => pairs.some((pair) => pair.join(' ') === IS_PLATFORM)) ?? [];
  const describe = (term) => (term !== platform && nodes.has(term) ? `[ ${linesOf(term).join(' ; ')} ]` : term);
  const linesOf = (node) => (nodes.get(node) ?? []).map(([property, term]) => `${property} ${describe(term)}`).sort();
  return [platform, [...linesOf(platform), `${[...nodes.values()].flat().length} quads`]];
}

/** Throws on the first journal of which the peer says more, less or something else than padflow. */
export function checkSameFacts(name, expected, actual) {
  for (const platform of new Set([...expected.keys(), ...actual.keys()])) {
    const [ours, theirs] = [expected, actual].map((facts) => facts.get(platform) ?? []);
    if (ours.join('\n') === theirs.join('\n')) continue;
    const only = (lines, others) => lines.filter((line) => !others.includes(line)).join('\n');
    throw new Error(
      `${name} and padflow differ on ${platform}.\nOnly padflow:\n${only(ours, theirs)}\nOnly ${name}:\n${only(theirs, ours)}`,
    );
  }
}
