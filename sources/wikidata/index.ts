import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const wikidata: Source = {
  ...BUILT_IN_DESCRIPTIONS.wikidata,
  name: 'wikidata',
  title: 'Wikidata',
  creator: 'https://www.wikidata.org',
  license: 'https://creativecommons.org/publicdomain/zero/1.0/',
  key: 'id',
  mapping: packagePath('queries/wikidata'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
