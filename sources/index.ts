import type { Source } from '../src/ingest/source/source.js';
import { agreements } from './agreements/index.js';
import { doajChangelog } from './doaj-changelog/index.js';
import { doaj } from './doaj/index.js';
import { ecb } from './ecb/index.js';
import { issnl } from './issnl/index.js';
import { openalex } from './openalex/index.js';
import { openapc } from './openapc/index.js';
import { peerReview } from './peer-review/index.js';
import { pmc } from './pmc/index.js';
import { sherpa } from './sherpa/index.js';
import { wikidata } from './wikidata/index.js';

export const BUILT_IN_SOURCES: readonly Source[] = [
  sherpa,
  doaj,
  openalex,
  wikidata,
  issnl,
  peerReview,
  doajChangelog,
  openapc,
  agreements,
  pmc,
  ecb,
];
