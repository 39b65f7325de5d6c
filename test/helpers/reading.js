import { run } from '#src/flow/run';

/** Runs a source to its end, and gives all that came of it, also if it failed. */
export async function outcomeOf(source) {
  const [records, rejects, notices] = [[], [], []];
  const sink = { open: () => ({ write: (items) => void items.forEach((item) => records.push(item)), close() {} }) };
  const options = { rejects: (reject) => rejects.push(reject), onNotice: (notice) => notices.push(notice) };
  const ending = await run(source, sink, options).then(
    (summary) => ({ summary }),
    (error) => ({ error }),
  );
  return { records, data: records.map(({ data }) => data), rejects, notices, ...ending };
}

export const file = (content, name = 'input') => ({ name, content });

/** A file that arrives in pieces of `size` bytes. */
export function inPieces(content, size, name = 'input') {
  const bytes = Buffer.from(content);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return { name, content: pieces() };
}

export const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

export const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id }));
