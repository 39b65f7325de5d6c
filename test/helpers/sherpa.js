import fs from 'node:fs';
import path from 'node:path';
import { issnFor } from '../../bench/corpus.js';
import { padflow } from './cli.js';
import { scratch } from './files.js';

export const FIXED_CLOCK = { SOURCE_DATE_EPOCH: '1700000000' };

/** A small Sherpa record of an invented journal. */
export function sherpaRecord(id, { title = `Annals of Test ${id}`, modified = '2024-01-02 03:04:05', ...rest } = {}) {
  const pathway = {
    article_version: ['accepted'],
    location: { location: ['any_repository'] },
    embargo: { amount: id % 24, units: 'months' },
  };
  return {
    id,
    title: [{ title }],
    issns: [{ issn: issnFor(2_000_000 + id), type: 'print' }],
    system_metadata: { date_modified: modified },
    publisher_policy: [{ open_access_prohibited: 'no', permitted_oa: [pathway] }],
    ...rest,
  };
}

export const sherpaRecords = (count) => Array.from({ length: count }, (_, index) => sherpaRecord(index + 1));

/** JSON Lines. A string stands as it is, so that a line can be broken. */
export const jsonLines = (records) =>
  records.map((each) => `${typeof each === 'string' ? each : JSON.stringify(each)}\n`).join('');

/** A folder to run padflow in. `flow` converts records from `input.jsonl` there. */
export function workplace(t, files) {
  const folder = scratch(t, files);
  const file = (name) => path.join(folder, name);
  const call = (args, options) => padflow(args, { cwd: folder, ...options, env: { ...FIXED_CLOCK, ...options?.env } });
  const flow = (records, ...flags) => {
    fs.writeFileSync(file('input.jsonl'), jsonLines(records));
    return call(['flow', '--source=sherpa', '--input=input.jsonl', '--json', ...flags]);
  };
  return { folder, file, call, flow };
}
