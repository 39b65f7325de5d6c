import { Parser } from 'n3';
import { prepareContext } from '#src/engine/context/prepare';
import { RecordError } from '#src/base/errors';
import { parseRawRecord } from '#src/ingest/input/parse-record';
import { readRawRecords } from '#src/ingest/input/read';
import { PadBuilder } from '#src/pad/builder';
import { readContextFile } from '#src/pad/mapping';
import { PREFIXES } from '#src/base/rdf/vocabulary';
import { BUILT_IN_SOURCES } from '#sources/index';

process.env.SOURCE_DATE_EPOCH = '1700000000';

export const sourceNamed = (name) => BUILT_IN_SOURCES.find((source) => source.name === name);

const mappings = new Map();

export function mappingOf(name, engine = 'auto') {
  const id = `${name} ${engine}`;
  if (!mappings.has(id)) {
    const { mapping, creator, license, key } = sourceNamed(name);
    const file = `${mapping}/context.jsonld`;
    mappings.set(id, {
      context: prepareContext(readContextFile(file), { file, engine }),
      builder: new PadBuilder({ queries: mapping, source: name, creator, license, key, engine }),
    });
  }
  return mappings.get(id);
}

/** Reads an input into records of the source's shape. A failure of the whole file is `error`. */
export async function read(name, input) {
  const { reader } = sourceNamed(name);
  const result = { records: [], rejects: [], notices: [], error: undefined };
  const options = { notice: (message) => result.notices.push(message), others: BUILT_IN_SOURCES };
  try {
    for await (const group of readRawRecords(input, reader, options)) {
      for (const raw of group) {
        try {
          result.records.push(parseRawRecord(raw, reader));
        } catch (error) {
          if (!(error instanceof RecordError)) throw error;
          result.rejects.push({ line: raw.line, cause: error.message });
        }
      }
    }
  } catch (error) {
    result.error = error;
  }
  return result;
}

export async function build(name, records, engine) {
  const { context, builder } = mappingOf(name, engine);
  const result = { pads: [], warnings: [], skipped: 0 };
  for (const record of records) {
    const { pad, warnings } = builder.build(record, await context.toStatements(record));
    result.warnings.push(...warnings);
    if (pad) result.pads.push(pad);
    else result.skipped++;
  }
  return result;
}

export async function convert(name, input) {
  const { records, error, ...rest } = await read(name, input);
  if (error) throw error;
  return { ...rest, ...(await build(name, records)) };
}

export const file = (content, name = 'input') => ({
  name,
  content: typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
});

export const textOf = (pad) => Buffer.from(pad.nquads).toString();

/** The PADs of an input as text, in an order that does not depend on the input's. */
export async function padTexts(name, input) {
  const { pads, rejects } = await convert(name, input);
  if (rejects.length > 0) throw new Error(`rejected: ${rejects[0].cause}`);
  return pads.map(textOf).sort();
}

function shorten(iri, id) {
  if (iri.startsWith(`${id}/`)) return `sub:${iri.slice(id.length + 1)}`;
  const [prefix, namespace] = Object.entries(PREFIXES).find(([, each]) => iri.startsWith(each)) ?? [];
  return prefix ? `${prefix}:${iri.slice(namespace.length)}` : iri;
}

/** A node of a PAD. Properties and IRIs go by their prefixed names, and tagged text is `text@en`. */
class Node {
  constructor(quads, padId, iri) {
    Object.assign(this, { quads, padId, iri, name: shorten(iri, padId) });
  }

  #objects(property) {
    return this.quads
      .filter(({ subject, predicate }) => subject.value === this.iri && shorten(predicate.value) === property)
      .map(({ object }) => object);
  }

  values(property) {
    const show = ({ termType, value, language }) =>
      termType === 'Literal' ? value + (language && `@${language}`) : shorten(value, this.padId);
    return this.#objects(property).map(show).sort();
  }

  /** The one value of a property, or nothing. */
  value(property) {
    const values = this.values(property);
    if (values.length > 1) throw new Error(`${this.name} has several ${property}: ${values.join(', ')}`);
    return values[0];
  }

  nodes(property, type) {
    const nodes = this.#objects(property).map(({ value }) => new Node(this.quads, this.padId, value));
    return type ? nodes.filter((node) => node.values('rdf:type').includes(type)) : nodes;
  }

  policies(kind) {
    return this.nodes('scpo:hasPolicy', `scpo:${kind}Policy`);
  }
}

/** A PAD's platform, read back from its N-Quads, with its `provenance`. */
export function platformOf(pad) {
  const quads = new Parser({ format: 'N-Quads' }).parse(textOf(pad));
  const { subject } = quads.find(({ object }) => object.value === `${PREFIXES.scpo}Platform`);
  const provenance = new Node(quads, pad.id, `${pad.id}/assertion`);
  return Object.assign(new Node(quads, pad.id, subject.value), { provenance });
}

/** Converts one record, and returns its platform with the `warnings`. */
export async function platformFrom(name, content) {
  const { pads, rejects, warnings } = await convert(name, file(content));
  if (pads.length !== 1) throw new Error(`${pads.length} PADs; ${JSON.stringify(rejects)}`);
  return Object.assign(platformOf(pads[0]), { warnings });
}

/** A PAD's assertion and provenance as short lines for people to compare. */
export function outline(pad) {
  const short = (text) =>
    text.replace(/<([^>]*)>/g, (whole, iri) => (shorten(iri, pad.id) === iri ? whole : shorten(iri, pad.id)));
  const lines = [`# ${pad.id}`];
  let last;
  for (const line of textOf(pad).split('\n')) {
    const [, subject, rest, graph] = /^(\S+) (.*) (\S+) \.$/.exec(line) ?? [];
    if (!graph || graph.endsWith('/docinfo>')) continue;
    if (subject !== last) lines.push(short((last = subject)));
    lines.push(`  ${short(rest)}`);
  }
  return `${lines.join('\n')}\n`;
}
