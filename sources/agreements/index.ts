import { BUILT_IN_DESCRIPTIONS, packagePath, type Source } from '../../src/ingest/source/kit.js';
import { reader } from './reader.js';

export const agreements: Source = {
  ...BUILT_IN_DESCRIPTIONS.agreements,
  name: 'agreements',
  title: "Journal Checker Tool's transformative agreements",
  creator: 'https://journalcheckertool.org',
  license: 'https://creativecommons.org/publicdomain/zero/1.0/',
  key: 'key',
  mapping: packagePath('queries/agreements'),
  reader,
  harvester: async () => (await import('./harvester.js')).harvester,
};
