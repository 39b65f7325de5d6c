// The thread that holds the search index of one state of the archive.
import { withArchive } from '../../storage/archive/archive.js';
import type { SourceCoverage } from '../../journal/search/coverage.js';
import { readEntries } from '../../journal/search/entries.js';
import { SearchIndex, type Found, type Search } from '../../journal/search/search-index.js';
import { offer } from '../../base/thread.js';

let index: SearchIndex;

const api = {
  async load(folder: string, revision: number | undefined): Promise<number> {
    index = await withArchive(folder, {}, (archive) => new SearchIndex(readEntries(archive, revision)));
    return index.size;
  },
  search: (search: Search): Found => index.search(search),
  coverage: (): readonly SourceCoverage[] => index.coverage,
};

export type SearchApi = typeof api;

offer(api);
