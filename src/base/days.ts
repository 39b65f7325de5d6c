export const DAY_MS = 86_400_000;

/** The moment from which a spreadsheet counts its days. */
export const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

/** The day of a moment in UTC, as `YYYY-MM-DD`. */
export const dayOf = (time: number | Date): string => new Date(time).toISOString().slice(0, 10);

export const today = (): string => dayOf(Date.now());
