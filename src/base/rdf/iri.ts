// The grammar of RFC 3987. Strict stores refuse a whole request for one IRI outside it.
const UCS =
  '\\u{A0}-\\u{D7FF}\\u{F900}-\\u{FDCF}\\u{FDF0}-\\u{FFEF}\\u{E1000}-\\u{EFFFD}' +
  [...'123456789ABCD'].map((plane) => `\\u{${plane}0000}-\\u{${plane}FFFD}`).join('');
const PRIVATE_USE = '\\u{E000}-\\u{F8FF}\\u{F0000}-\\u{FFFFD}\\u{100000}-\\u{10FFFD}';

const run = (extra: string): string => `(?:[A-Za-z0-9\\-._~!$&'()*+,;=${UCS}${extra}]|%[0-9A-Fa-f]{2})*`;

const AUTHORITY = `//(?:${run(':')}@)?(?:\\[[0-9A-Fa-f:.]+\\]|${run('')})(?::[0-9]*)?(?=[/?#]|$)`;
const ABSOLUTE_IRI = new RegExp(
  `^[A-Za-z][A-Za-z0-9+.\\-]*:(?:${AUTHORITY}|(?!//))${run(':@/')}(?:\\?${run(`:@/?${PRIVATE_USE}`)})?(?:#${run(':@/?')})?$`,
  'u',
);

/** Whether `text` is a well-formed absolute IRI. */
export function isValidIri(text: string): boolean {
  return ABSOLUTE_IRI.test(text);
}
