import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const doaj: Source = {
  ...BUILT_IN_DESCRIPTIONS.doaj,
  name: 'doaj',
  title: 'DOAJ',
  creator: 'https://doaj.org',
  license: 'https://creativecommons.org/publicdomain/zero/1.0/',
  key: 'id',
  mapping: packagePath('queries/doaj'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
