/** A date as whole days since 1 January 1970. */
export type Day = number;

const MS_PER_DAY = 86_400_000;

/** Spans are actual days over this. */
export const DAYS_PER_YEAR = 365;

/** The workbook setting that says from which year date serials count. */
export type DateSystem = 1900 | 1904;

/** The serial of 1 January 1970. */
const EPOCH_SERIAL: Readonly<Record<DateSystem, number>> = { 1900: 25569, 1904: 24107 };

/** Undefined if there is no such date. Months count from 1. */
export function dayOf(year: number, month: number, dayOfMonth: number): Day | undefined {
  const date = new Date(Date.UTC(year, month - 1, dayOfMonth));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth
    ? date.getTime() / MS_PER_DAY
    : undefined;
}

export function partsOf(day: Day): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * MS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, dayOfMonth: date.getUTCDate() };
}

/** The same day of a later month, or that month's last day if it has fewer. */
export function addMonths(day: Day, months: number): Day {
  return monthsAfter(day)(months);
}

/** `addMonths` for many spans from one day, which it takes apart only once. */
export function monthsAfter(day: Day): (months: number) => Day {
  const { year, month, dayOfMonth } = partsOf(day);
  return (months) => {
    const sameDay = Date.UTC(year, month - 1 + months, dayOfMonth);
    return (dayOfMonth <= 28 ? sameDay : Math.min(sameDay, Date.UTC(year, month + months, 0))) / MS_PER_DAY;
  };
}

export function yearsBetween(from: Day, to: Day): number {
  return (to - from) / DAYS_PER_YEAR;
}

export function isoDate(day: Day): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

export function dayOfSerial(serial: number, system: DateSystem): Day {
  return Math.floor(serial) - EPOCH_SERIAL[system];
}

export function serialOf(day: Day, system: DateSystem): number {
  return day + EPOCH_SERIAL[system];
}

/** The day that a moment falls on, where this runs. */
export function localDay(moment: Date): Day {
  return Date.UTC(moment.getFullYear(), moment.getMonth(), moment.getDate()) / MS_PER_DAY;
}
