import type { Frame } from '../pad/frame.js';
import { sortUnique } from '../pad/nodes.js';
import type { Pad } from '../pad/pad.js';
import type { OpenPad, PadNode } from '../pad/view/graph.js';
import type { Term } from '../rdf/term.js';
import { term } from '../rdf/vocabulary.js';
import { append } from './linking.js';

interface GraphText {
  readonly nquads: string;
  readonly quadCount: number;
}

/** Joins the PADs of one journal. Lines are moved as text, and come out in the sorted order that every PAD has. */
export function unifiedPad(frame: Frame, uuid: string, members: readonly OpenPad[]): Pad {
  const id = frame.idFromUuid(uuid);
  const assertion = joinAssertions(id, members);
  const provenance = joinProvenances(id, members);
  return frame.finish({
    id,
    identifiers: sortUnique(members.flatMap(({ pad }) => pad.identifiers)),
    nquads: assertion.nquads + provenance.nquads,
    quadCount: assertion.quadCount + provenance.quadCount,
    sourcePads: members.map(({ pad }) => pad.id),
  });
}

function joinAssertions(id: string, members: readonly OpenPad[]): GraphText {
  const platform = `<${id}/platform>`;
  const statements = new Map<Term, string[]>();
  for (const { assertion, platform: own } of members) {
    for (const node of assertion.subjects.values()) {
      const subject = node === own ? platform : node.term;
      // What points at a source's platform now points at the journal's. An identifier that equals it stays.
      addClaims(statements, subject, node, node === own ? undefined : [own.term, platform]);
    }
  }
  return writeGraph(`${id}/assertion`, statements);
}

function joinProvenances(id: string, members: readonly OpenPad[]): GraphText {
  const statements = new Map<Term, string[]>();
  for (const { pad, provenance } of members) {
    append(statements, `<${id}/assertion>`, `${term('pad:hasSourceAssertion')} <${pad.id}/assertion>`);
    for (const node of provenance.subjects.values()) addClaims(statements, node.term, node);
  }
  return writeGraph(`${id}/provenance`, statements);
}

function addClaims(statements: Map<Term, string[]>, subject: Term, node: PadNode, renamed?: [Term, Term]): void {
  let claims = statements.get(subject);
  if (!claims) statements.set(subject, (claims = []));
  for (const { predicate, object } of node.claims) {
    claims.push(`${predicate} ${object === renamed?.[0] ? renamed[1] : object}`);
  }
}

function writeGraph(name: string, statements: ReadonlyMap<Term, string[]>): GraphText {
  const lineEnd = ` <${name}> .\n`;
  let nquads = '';
  let quadCount = 0;
  for (const subject of [...statements.keys()].sort()) {
    const claims = sortUnique(statements.get(subject)!);
    nquads += `${subject} ${claims.join(`${lineEnd}${subject} `)}${lineEnd}`;
    quadCount += claims.length;
  }
  return { nquads, quadCount };
}
