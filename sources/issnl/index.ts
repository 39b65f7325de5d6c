import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const issnl: Source = {
  ...BUILT_IN_DESCRIPTIONS.issnl,
  name: 'issnl',
  title: 'ISSN-L',
  creator: 'https://issn.org',
  license: 'https://creativecommons.org/licenses/by-nc-sa/4.0/',
  key: 'issn',
  mapping: packagePath('queries/issnl'),
  reader,
  fileDateKey: 'date',
  harvester: async () => (await import('./harvester.js')).harvester,
};
