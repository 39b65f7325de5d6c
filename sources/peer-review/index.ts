import { packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

/** Each sheet names its own creator and licence. */
export const peerReview: Source = {
  name: 'peer-review',
  title: 'Peer-review sheet',
  key: ['creator', 'name', 'issn_l', 'pissn', 'eissn'],
  mapping: packagePath('queries/peer-review'),
  reader,
};
