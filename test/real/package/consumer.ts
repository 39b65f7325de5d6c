// A user's program. It is compiled, strictly, against the installed package, and then run.
import { filter } from 'rxjs';
import {
  batch,
  constructPad,
  contextualize,
  fromJson,
  groupByIdentifier,
  intoArray,
  mergeGraphs,
  run,
  SparqlClient,
  toArchive,
  toQuads,
  unify,
  viewPad,
  type Pad,
  type SparqlValue,
} from 'padflow';
import { namespace, padDataset, prism, values } from 'padflow/graph';
import { parseIssn } from 'padflow/source';

interface Title {
  id: number;
  title: string;
  issn: string;
  active: boolean;
}

const value = {
  data: {
    journals: [
      { id: 1, title: 'Pond Letters', issn: '2999-0017', active: true },
      { id: 2, title: 'Dry Letters', issn: '2999-0025', active: false },
    ],
  },
};
const titles = fromJson<Title>(value, { selectors: 'data.journals' });
const context = { '@vocab': 'urn:title:' };
const mapping = {
  queries: 'CONSTRUCT { sub:platform schema:name ?t; prism:issn ?i } { ?r <urn:title:title> ?t; <urn:title:issn> ?i }',
  creator: 'https://press.example.org',
  license: 'CC0',
  key: 'id',
};

const journals: Pad[] = [];
const summary = await run(
  titles.pipe(
    filter(({ data }) => data.active),
    contextualize(context),
    toQuads(),
    constructPad(mapping),
    groupByIdentifier(),
    unify(),
    batch(),
  ),
  intoArray(journals),
);
const { platform } = viewPad(journals[0]!);
const issn = values(padDataset(journals[0]!), platform.iri, prism.issn)[0]!.value;
console.log(JSON.stringify([summary.read, platform.names, parseIssn(issn)]));

export async function inferredTypes(endpoint: string): Promise<void> {
  await run(fromJson([{ a: 1 }]), intoArray([]));
  await run(fromJson({ value }).pipe(contextualize(context), toQuads(), mergeGraphs(), batch()), intoArray([]));
  // @ts-expect-error An array that has a type still takes only that.
  await run(titles, intoArray(journals));
  // @ts-expect-error A vocabulary whose names are listed has no others.
  void namespace<'title'>('urn:title:').titel;

  const client = new SparqlClient({ endpoint, converters: { 'xsd:anyURI': (text) => new URL(text) } });
  for await (const row of client.selectValues('', { converters: { 'urn:list': (text) => text.split(',') } })) {
    row satisfies Record<string, SparqlValue | URL | string[]>;
    // @ts-expect-error The client's converters are in the row's type.
    row satisfies Record<string, SparqlValue | string[]>;
    // @ts-expect-error So are the call's.
    row satisfies Record<string, SparqlValue | URL>;
  }
  for await (const row of new SparqlClient({ endpoint }).selectValues('', { timeout: 1 })) {
    row satisfies Record<string, SparqlValue>;
  }
}

export function wrongOrders(): void {
  // @ts-expect-error A record needs its context before it has quads.
  titles.pipe(toQuads());
  // @ts-expect-error Queries need quads.
  titles.pipe(contextualize(context), constructPad(mapping));
  // @ts-expect-error The context comes first, and once.
  titles.pipe(contextualize(context), toQuads(), contextualize(context));
  // @ts-expect-error A batch is for the sink.
  titles.pipe(batch(), contextualize(context));
  // @ts-expect-error Only clusters are unified.
  titles.pipe(contextualize(context), toQuads(), constructPad(mapping), unify());
  // @ts-expect-error The archive holds PADs.
  void run(titles.pipe(contextualize(context), toQuads(), batch()), toArchive('archive'));
}
