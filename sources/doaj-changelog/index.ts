import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const doajChangelog: Source = {
  ...BUILT_IN_DESCRIPTIONS['doaj-changelog'],
  name: 'doaj-changelog',
  title: "DOAJ's change log",
  creator: 'https://doaj.org',
  marker: 'urn:padflow:term:hasWithdrawal',
  license: 'https://creativecommons.org/publicdomain/zero/1.0/',
  key: 'key',
  mapping: packagePath('queries/doaj-changelog'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
