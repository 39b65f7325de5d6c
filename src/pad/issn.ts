const CLEAN = /^\d{4}-\d{3}[\dX]$/;
const LABEL = /^(?:urn:)?(?:[ep]-?)?issn(?:-?l)?:?/i;
const SPACES = /[\s\u200b\u00ad]/g;
const ANY_HYPHEN = /^(\d{4})[-\u2010-\u2015\u2212\ufe63\uff0d]?(\d{3}[\dX])$/;

/** Writes what has the shape of an ISSN as `1234-567X`, whether or not its check digit is right. */
export function mendIssn(text: string): string | undefined {
  if (CLEAN.test(text)) return text;
  const parts = ANY_HYPHEN.exec(text.replace(SPACES, '').replace(LABEL, '').toUpperCase());
  return parts ? `${parts[1]}-${parts[2]}` : undefined;
}

/** The check digit that the first seven digits of `1234-567…` call for. */
export function issnCheckDigit(issn: string): string {
  let sum = 0;
  for (let digit = 0; digit < 7; digit++) sum += (issn.charCodeAt(digit < 4 ? digit : digit + 1) - 48) * (8 - digit);
  return '0123456789X'[(11 - (sum % 11)) % 11]!;
}

/** The canonical form of a valid ISSN, or nothing. */
export function parseIssn(text: string): string | undefined {
  const issn = mendIssn(text);
  return issn && issn !== '0000-0000' && issn[8] === issnCheckDigit(issn) ? issn : undefined;
}

/** As `parseIssn`, for a field known to hold an ISSN, where a spreadsheet may have dropped leading zeros. */
export function parseIssnField(text: string): string | undefined {
  return parseIssn(/^\d{5,7}$/.test(text) ? text.padStart(8, '0') : text);
}
