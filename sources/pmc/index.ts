import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const pmc: Source = {
  ...BUILT_IN_DESCRIPTIONS.pmc,
  name: 'pmc',
  title: "PubMed Central's journal list",
  creator: 'https://pmc.ncbi.nlm.nih.gov',
  license: 'Public domain (US government work)',
  key: 'key',
  mapping: packagePath('queries/pmc'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
