import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const openapc: Source = {
  ...BUILT_IN_DESCRIPTIONS.openapc,
  name: 'openapc',
  title: 'OpenAPC',
  creator: 'https://openapc.net',
  license: 'https://opendatacommons.org/licenses/odbl/1-0/',
  key: 'key',
  mapping: packagePath('queries/openapc'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
