import type { UnifiedJournal } from '../unify/archive/run.js';
import { profileOf } from './profile.js';
import { readingsOf } from './words.js';

/** What the search knows of one journal, in lines: its profile as JSON, and the words of each name, the main one first. */
export type SearchEntry = string;

export function entryOf(journal: UnifiedJournal): SearchEntry {
  const names = new Set([journal.name]);
  for (const { platform } of journal.records)
    for (const name of [...platform.names, ...platform.alternateNames]) names.add(name);
  return [JSON.stringify(profileOf(journal)), ...new Set([...names].flatMap(readingsOf))].join('\n');
}
