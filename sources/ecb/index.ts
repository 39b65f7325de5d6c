import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const ecb: Source = {
  ...BUILT_IN_DESCRIPTIONS.ecb,
  name: 'ecb',
  title: "European Central Bank's reference rates",
  creator: 'https://www.ecb.europa.eu',
  license: 'Free reuse, with the source named',
  key: 'base',
  mapping: packagePath('queries/ecb'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
