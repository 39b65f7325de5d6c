import type { Source } from '../src/ingest/source/source.js';
import { doaj } from './doaj/index.js';
import { issnl } from './issnl/index.js';
import { openalex } from './openalex/index.js';
import { peerReview } from './peer-review/index.js';
import { sherpa } from './sherpa/index.js';
import { wikidata } from './wikidata/index.js';

export const BUILT_IN_SOURCES: readonly Source[] = [sherpa, doaj, openalex, wikidata, issnl, peerReview];
