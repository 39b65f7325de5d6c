import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { decidingKeys, reader } from './reader.js';

export const sherpa: Source = {
  ...BUILT_IN_DESCRIPTIONS.sherpa,
  name: 'sherpa',
  title: 'Sherpa Romeo',
  creator: 'https://v2.sherpa.ac.uk/romeo',
  license: 'https://creativecommons.org/licenses/by-nc-nd/4.0/',
  key: 'id',
  mapping: packagePath('queries/sherpa'),
  reader,
  decidingKeys,
  harvester: async () => (await import('./harvester.js')).harvester,
};
