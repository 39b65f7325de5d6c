import type { Term } from '../../../base/rdf/term.js';
import { askAbout } from './literals.js';
import { integerTerm } from './numbers.js';

const DATE =
  /^"(\d{4})-(\d\d)-(\d\d)(?:"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#date>|T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#dateTime>)$/;

/** The year, month and day of a valid date with no zone, or of a time in whole seconds with no zone but Z. */
export function dayOf(term: Term): number[] | undefined {
  const parts = DATE.exec(term)?.slice(1).map(Number);
  if (!parts) return undefined;
  const [year, month, day] = parts as [number, number, number];
  const isReal = year >= 1000 && day < 32 && new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
  return isReal ? parts : undefined;
}

function part(name: string, position?: number) {
  return (term: Term): Term | undefined => {
    const value = position === undefined ? undefined : dayOf(term)?.[position];
    return value === undefined ? askAbout([term], `${name}(${term})`) : integerTerm(value);
  };
}

export const DATE_FUNCTIONS = {
  year: part('YEAR', 0),
  month: part('MONTH', 1),
  day: part('DAY', 2),
  hours: part('HOURS'),
  minutes: part('MINUTES'),
  seconds: part('SECONDS'),
  timezone: part('TIMEZONE'),
  tz: part('TZ'),
};
