import fs from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError, UsageError } from '../../base/errors.js';
import type { Invocation } from '../invocation.js';

const QUERY_FILE = /^\S+\.(?:rq|ru|sparql|txt)$/i;

function decode(bytes: Buffer, file: string): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    // With a wrong letter in a title, the query would run and find nothing.
    throw new InputError({ file }, 'the query is not in UTF-8', { cause });
  }
}

async function read({ args, settings: { file } }: Invocation): Promise<string | undefined> {
  const [argument] = args;
  if (args.length > 1) throw new UsageError("the query must be one argument. Put it in quotes: padflow query 'ASK {}'");
  if (argument !== undefined && file !== undefined)
    throw new UsageError('give the query as text or by --file, not both');
  if (argument && QUERY_FILE.test(argument))
    throw new UsageError(`to read the query from a file, use --file=${argument}`);
  if (argument !== undefined && argument !== '-') return argument;
  if (file !== undefined && file !== '-') return decode(await fs.readFile(file), file);
  if (process.stdin.isTTY && (argument ?? file) === undefined) return undefined;
  return decode(await buffer(process.stdin), 'standard input');
}

/** The query in the argument, the file or standard input. There is none if the user is at a terminal to type it. */
export async function queryText(call: Invocation): Promise<string | undefined> {
  const text = await read(call);
  if (text?.trim() === '')
    throw new UsageError('there is no query. Give it as an argument, by --file or on standard input');
  return text;
}
