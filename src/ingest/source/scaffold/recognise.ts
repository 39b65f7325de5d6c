import { looseName } from '../../input/table/header.js';
import type { Field } from './fields.js';

/** Names for a journal's title, the likeliest first. */
const TITLES = [
  /^(?:journal|publication|source|serial|periodical|container|full)(?:full)?(?:title|name)$/,
  /^(?:title|displayname|titel|titre|t[ií]tulo|titolo|tytuł|название|刊名|期刊名称?|誌名|雑誌名|タイトル)$/,
  /^(?:journal|name|zeitschrift|tijdschrift|revue|revista|rivista|журнал|期刊|naam|nom|nombre|nome)$/,
  /title|tit?tel|titre|tytuł|t[ií]tulo|journalname|nameof(?:the)?journal|название/,
];
/** Under a key such as `title`, these hold the text itself. */
const TEXT_KEY = /^(?:value|text|content|main|[a-z]{2})$/;
const NOT_THE_TITLE =
  /abbr|short|^alt|alternat|sort|url$|link$|id$|type$|language|publisher|editor|author|subject|licen[sc]e/;
/** A predecessor's ISSN would make two journals one. */
const ANOTHER_JOURNAL =
  /preced|previous|former|prior|^old|continu|succe|replac|related|parent|cancel|invalid|incorrect/;
const ISSN_NAME = /issn|^(?:print|online)identifier$/;

export type IssnProperty = 'prism:issn' | 'prism:eIssn' | 'fabio:hasIssnL';

export interface IssnField {
  readonly field: Field;
  readonly property: IssnProperty;
  /** It is a list of identifiers of which only some are ISSNs. */
  readonly isMixed: boolean;
}

export interface Recognised {
  readonly title?: Field;
  readonly issns: readonly IssnField[];
}

const ownName = ({ path }: Field): string => looseName(path.at(-1) ?? '');
const fullName = ({ path }: Field): string => looseName(path.join(''));
const titleName = (field: Field): string =>
  field.path.length > 1 && TEXT_KEY.test(ownName(field)) ? looseName(field.path.at(-2)!) : ownName(field);
const isOwn = ({ path }: Field): boolean => !path.some((key) => ANOTHER_JOURNAL.test(looseName(key)));

/** Finds the title by its field's name, and the ISSNs by their fields' names or their check digits. */
export function recognise(fields: readonly Field[]): Recognised {
  const own = fields.filter((field) => isOwn(field) && (field.values > 0 || field.children.size === 0));
  const issns = own.filter((field) => holdsIssns(field) || isMixed(field));
  const others = own.filter((field) => !issns.includes(field) && !NOT_THE_TITLE.test(fullName(field)));
  const titles = TITLES.flatMap((pattern) => others.filter((field) => pattern.test(titleName(field))));
  const rank = ({ path, values }: Field): number => path.length + (values === 0 ? 100 : 0);
  return {
    title: titles.sort((a, b) => rank(a) - rank(b))[0],
    issns: issns.map((field) => ({ field, property: issnPropertyOf(field), isMixed: isMixed(field) })),
  };
}

function holdsIssns(field: Field): boolean {
  const { values, issns, words } = field;
  if (ISSN_NAME.test(ownName(field)) && !/^(?:has|is(?!sn)|n(?:um|r))|count|type/.test(ownName(field))) {
    return issns > 0 || words === 0;
  }
  const isInIssnField = field.path.slice(0, -1).some((key) => ISSN_NAME.test(looseName(key)));
  return (isInIssnField ? issns : field.hyphenated) * 2 > values;
}

function isMixed(field: Field): boolean {
  const { isRepeated, hyphenated, values } = field;
  return isRepeated && !fullName(field).includes('issn') && hyphenated < values && hyphenated * 10 > values;
}

function issnPropertyOf(field: Field): IssnProperty {
  const name = fullName(field);
  if (/issnl$|^lissn|linking/.test(name)) return 'fabio:hasIssnL';
  const isElectronic =
    /(?<![a-z])e[-_ ]?issn|^issn[-_ (]*e\)?$/i.test(field.path.at(-1) ?? '') ||
    /online|[eé]l[eé][ck]?tr[oóô]n|digital|web|enl[ií]nea|enligne/.test(name);
  return isElectronic && !name.includes('print') ? 'prism:eIssn' : 'prism:issn';
}
