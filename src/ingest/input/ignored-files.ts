import type { InputFile } from './input-file.js';

const HIDDEN = /^(?:\.|~\$|__MACOSX$|#.*#$)/;
const COMPANION =
  /^(?:sources\.tsv|thumbs\.db|desktop\.ini|manifest(?:\.json)?|_success|(?:md5|sha\d+)sums?(?:\.txt)?|source\.toml)$/i;
const DOCUMENT = /^(?:read[-_ ]?me|licen[cs]e|copying|changelog)(?:[-_. ].*)?(?<!\.(?:json|jsonl|csv|tsv|xlsx|gz))$/i;
const OTHER_ENDING =
  /(?:~|\.(?:md|rst|pdf|docx?|odt|rtf|pptx?|png|jpe?g|gif|svg|log|md5|sha\d+|crc|sig|asc|lock|lnk|bak|tmp|part|crdownload|py|sh|js|rq|ru))$/i;
const DATA_ENDING =
  /\.(?:json(?:l|ld)?|ndjson|[ct]sv|xls[xmb]?|ods|ttl|n[tq3]|trig|rdf|gz|tgz|tar|zip|bz2|xz|zst|7z)$/i;

/** Whether the name alone shows that an entry of a folder, zip or tar is not data. */
export function isIgnoredName(name: string, isFolder: boolean): boolean {
  if (HIDDEN.test(name)) return true;
  return !isFolder && (COMPANION.test(name) || DOCUMENT.test(name) || OTHER_ENDING.test(name));
}

/** Whether a file that the source cannot read seems meant as data, so that it is an error and is not skipped. */
export function looksLikeData(name: string, kind: InputFile['kind'] | 'unreadable'): boolean {
  if (DATA_ENDING.test(name) || kind === 'json' || kind === 'xlsx') return true;
  // A failed download has whatever name the data would have had.
  return kind === 'unreadable' && /\.txt$/i.test(name);
}
