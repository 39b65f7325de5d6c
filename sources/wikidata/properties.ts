/** The properties that the mapping uses. What each means is said in `queries/wikidata`. */
export const PROPERTIES: readonly string[] = [
  'P31',
  'P123',
  'P236',
  'P275',
  'P356',
  'P856',
  'P1156',
  'P1476',
  'P6180',
  'P6366',
  'P6954',
  'P7363',
  'P8375',
  'P8608',
  'P10283',
];

/** The properties whose items are named in a PAD, and so need their labels: publisher and licence. */
export const LABELLED_PROPERTIES: readonly string[] = ['P123', 'P275'];
