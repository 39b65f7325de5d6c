const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/;

function isRealDay(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
}

function zoneOf(zone: string | undefined): string {
  if (zone === undefined) return '';
  if (/^(?:Z|UTC|[+-]00(?::?00)?)$/.test(zone)) return 'Z';
  return `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
}

/** The canonical `xsd:date` or `xsd:dateTime` text of an ISO-like date. A zone is never made up. */
export function parseDate(text: string): string | undefined {
  const [, year, month, day, hour, minute, second = '00', fraction = '', zone] = DATE_TIME.exec(text) ?? [];
  if (!year || !isRealDay(Number(year), Number(month), Number(day))) return undefined;
  if (hour === undefined) return `${year}-${month}-${day}${zoneOf(zone)}`;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const decimals = fraction && `.${fraction}`.replace(/\.?0*$/, '');
  return `${year}-${month}-${day}T${hour}:${minute}:${second}${decimals}${zoneOf(zone)}`;
}

/** A PAD's source date as a number to compare. No zone counts as UTC, and no date as earlier than any. */
export function instantOf(date: string | undefined): number {
  if (date === undefined) return -Infinity;
  if (!date.includes('T')) return Date.parse(date.slice(0, 10));
  return Date.parse(/(?:Z|[+-]\d\d:\d\d)$/.test(date) ? date : `${date}Z`);
}

/** Whether a record replaces a rival with the same key: the later source date wins, and of equal ones the first. */
export function isLater(date: string | undefined, rival: string | undefined): boolean {
  return instantOf(date) > instantOf(rival);
}

const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const DAY_SECONDS = 86_400;

/** A duration with years as months and weeks as days; none is `P0D`. */
export function parseDuration(text: string): string | undefined {
  const parts = DURATION.exec(text);
  if (!parts) return undefined;
  const amount = (index: number): number => Number(parts[index] ?? 0);
  const months = amount(2) * 12 + amount(3);
  const clock = amount(6) * 3600 + amount(7) * 60 + amount(8);
  const days = amount(4) * 7 + amount(5) + Math.floor(clock / DAY_SECONDS);
  const seconds = Number((clock % DAY_SECONDS).toFixed(6));
  const body = `${months ? `${months}M` : ''}${days ? `${days}D` : ''}${seconds ? `T${seconds}S` : ''}`;
  return body ? `${parts[1]}P${body}` : 'P0D';
}

const NO_EMBARGO = /^(?:0|no|none|no embargo|immediate(?:ly)?|at once)$/;
const LENGTH =
  /(\d{1,4}) ?-?(y(?:ears?|rs?)?|m(?:onths?|ths?|os?)?|w(?:eeks?|ks?)?|d(?:ays?)?)\b\.?(?:,? (?:and )?)?/gy;

/** An embargo as months and days, from a duration or from words such as `24 months`. A bare number has no unit. */
export function parseEmbargo(text: string): string | undefined {
  const words = text.toLowerCase().replace(/^after | embargo$| after publication$/g, '');
  if (NO_EMBARGO.test(words)) return 'P0D';
  const parts = [...words.matchAll(LENGTH)];
  const isInWords = parts.map(([whole]) => whole).join('') === words;
  const spelt = parts.map(([, amount, unit]) => amount! + unit![0]!).join('');
  const duration = parseDuration((isInWords ? `P${spelt}` : text).toUpperCase());
  return duration && /^P[\dMD]+$/.test(duration) ? duration : undefined;
}
