import { Archive } from '../storage/archive/archive.js';
import { Journals } from './journals.js';
import type { Journal } from './model.js';

/** The journals of an archive. Each call reads the archive as it is at that moment. */
export interface JournalReader {
  /**
   * The journals with an ISSN or another identifier, in any usual spelling, or with a PAD's id. There are several
   * only for a number that fits several schemes, or an identifier that an override ignores everywhere.
   */
  lookUp(identifier: string): Journal[];
  /** Every journal, one at a time, in no particular order. */
  all(): Iterable<Journal>;
  close(): Promise<void>;
}

/** Opens the archive in `folder`, such as `data/archive`, to read its journals. It must have been unified. */
export function openJournals(folder: string): JournalReader {
  const archive = Archive.open(folder);
  try {
    Journals.require(archive);
  } catch (error) {
    void archive.close();
    throw error;
  }
  return {
    lookUp(identifier) {
      const journals = Journals.require(archive);
      return journals.byIdentifier(identifier).flatMap((uuid) => journals.get(uuid) ?? []);
    },
    all: () => Journals.require(archive).all(),
    close: () => archive.close(),
  };
}
