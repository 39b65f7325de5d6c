import { PREFIXES } from '../base/rdf/vocabulary.js';

/** Stands for the PAD's id while the queries run, so that they are prepared once and not for each record. */
export const THIS = 'https://padflow.invalid/pad/this';

export const MAPPING_PREFIXES: Readonly<Record<string, string>> = { ...PREFIXES, this: THIS, sub: `${THIS}/` };

export const THIS_PAD = `<${THIS}>`;
export const THIS_PLATFORM = `<${THIS}/platform>`;
export const THIS_ASSERTION = `<${THIS}/assertion>`;
export const THIS_PROVENANCE = `<${THIS}/provenance>`;
export const THIS_WARNING = `<${THIS}/warning>`;

/** The text with a PAD's id in the place of the placeholder. */
export function inPad(text: string, id: string): string {
  return text.includes(THIS) ? text.split(THIS).join(id) : text;
}
