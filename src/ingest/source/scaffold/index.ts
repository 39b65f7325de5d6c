import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError, PadflowError } from '../../../base/errors.js';
import { listOf } from '../../input/wrong-file.js';
import { plural } from '../../../base/text.js';
import { defaultReader } from '../default-reader.js';
import { type Descriptor, DESCRIPTOR_FILE, nameOfFolder, RESERVED_NAMES } from '../descriptor.js';
import { type Field, MOST_FIELDS } from './fields.js';
import { chooseKey } from './key.js';
import { Naming } from './naming.js';
import { type IssnField, recognise } from './recognise.js';
import { MOST_RECORDS, survey } from './survey.js';
import { contextText, descriptorText, queryText } from './templates.js';

const FILES = [DESCRIPTOR_FILE, 'context.jsonld', '10-metadata.rq'];

/** Looks at a JSON, CSV or xlsx file and writes a source that converts it. Returns what to tell the user. */
export async function scaffoldSource(
  folder: string,
  input: string,
  takenNames: readonly string[] = [],
  role?: Descriptor['role'],
): Promise<string[]> {
  const existing = FILES.map((file) => path.join(folder, file)).find((file) => fs.existsSync(file));
  if (existing)
    throw new PadflowError(`${existing} is there already, and was left as it is. Give --source a new folder`);

  const found = await survey(input === '-' ? { name: 'standard input', content: await buffer(process.stdin) } : input);
  const { fields, selector, count } = found;
  const naming = new Naming(fields.all);
  const pathOf = (field: Field): string => naming.path(field);
  const known = recognise(fields.all);
  const guess = known.title ? undefined : fields.all.find(({ words, values }) => words * 2 > values);
  const recognised = { ...known, title: known.title ?? guess };

  const pathsOf = (issns: readonly IssnField[]): string[] => issns.map(({ field }) => pathOf(field));
  const settings = {
    issns: pathsOf(known.issns.filter(({ isMixed }) => !isMixed)),
    rename: Object.fromEntries(naming.renamed),
  };
  const { shape } = defaultReader({ key: [], ...settings });
  const choice = await chooseKey(fields.all, recognised, pathOf, () => found.records(shape));
  if (!choice) throw new InputError({ file: input }, 'it holds no records with fields to make a source from');

  const name = nameOfFolder(folder);
  const descriptor: Descriptor = {
    ...settings,
    name: [...RESERVED_NAMES, ...takenNames].includes(name) ? `my-${name}` : name,
    title: path.basename(path.resolve(folder)),
    key: choice.key,
    role,
    selector: selector === undefined ? undefined : [selector],
    input: placeOf(input, folder),
  };
  const texts = [descriptorText(descriptor), contextText(fields.root, naming), queryText(recognised, naming)];
  fs.mkdirSync(folder, { recursive: true });
  FILES.forEach((file, index) => fs.writeFileSync(path.join(folder, file), texts[index]!, { flag: 'wx' }));

  const title = recognised.title && listOf([pathOf(recognised.title)]);
  const looked = `${count === MOST_RECORDS ? 'the first ' : ''}${plural(count, 'record')}`;
  return [
    ...found.notices,
    `Looked at ${looked}${selector ? ` under ${selector}` : ''}, with ${plural(fields.all.length, 'field')}.`,
    ...(fields.all.length === MOST_FIELDS ? ['There may be more fields, which the context leaves out.'] : []),
    `  Name:  ${title ?? 'none found'}${guess ? ' (a guess: check it in the query)' : ''}`,
    `  ISSNs: ${listOf(pathsOf(known.issns)) || `none found, so its ${role === 'annotates' ? 'records will annotate no journal' : 'journals will not be joined with those of other sources'}`}`,
    `  Key:   ${listOf(choice.key)}${choice.isUnique ? '' : ' (not unique: choose a better one)'}`,
    `Wrote ${FILES.join(', ')} in ${folder}. Set the creator and licence in ${DESCRIPTOR_FILE}, and run:`,
    `  padflow flow --source=${shellWord(folder)}${descriptor.input ? '' : ' --input=FILE'}`,
  ];
}

/** The input as the descriptor names it. A URL with a query or a password may hold a secret, so it is not written down. */
function placeOf(input: string, folder: string): string | undefined {
  if (/^https?:\/\//i.test(input)) return /[?@]/.test(input) ? undefined : input;
  if (input === '-') return undefined;
  return path.isAbsolute(input) ? input : path.relative(folder, input).replaceAll(path.sep, '/') || '.';
}

const shellWord = (text: string): string =>
  /^[\p{L}\d_./:\\-]+$/u.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
