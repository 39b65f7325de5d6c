import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { decidingKeys, reader } from './reader.js';

export const openalex: Source = {
  ...BUILT_IN_DESCRIPTIONS.openalex,
  name: 'openalex',
  title: 'OpenAlex',
  creator: 'https://openalex.org',
  license: 'https://creativecommons.org/publicdomain/zero/1.0/',
  key: 'id',
  mapping: packagePath('queries/openalex'),
  reader,
  decidingKeys,
  harvester: async () => (await import('./harvester.js')).harvester,
};
