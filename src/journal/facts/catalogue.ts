import { text } from '../../base/schema.js';
import { column } from '../columns.js';
import { rowsBySource } from '../rows.js';
import type { FactDescriptor } from './descriptor.js';
import { plainName } from './names.js';

export const urls: FactDescriptor<string> = {
  schema: text,
  read: ({ platform }) => platform.urls,
  sameness: (url) => url.replace(/^https?:\/\/(?:www\.)?|\/$/g, ''),
  section: 'Journal',
  label: 'Website',
  columns: [column('url')],
};

export const types: FactDescriptor<string> = {
  schema: text,
  read: ({ platform }) => platform.types,
  sameness: plainName,
  section: 'Journal',
  label: 'Type',
  columns: [column('type')],
};

export const keywords: FactDescriptor<string> = {
  schema: text,
  read: ({ platform }) => platform.keywords,
  sameness: plainName,
  section: 'Journal',
  label: 'Keywords',
  rows: (facts) => rowsBySource('Keywords', facts),
};
