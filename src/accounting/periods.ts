import { addMonths, type Day } from "../plan/calendar";

const PERIOD_MONTHS = { month: 1, quarter: 3, year: 12 } as const;
export type PeriodLength = keyof typeof PERIOD_MONTHS;

export interface Period {
  /** Its last day. */
  readonly end: Day;
  readonly isForecast: boolean;
}

/** Periods counted from `from`. One ends on `asOf`, and any after it are a forecast. */
export function periodsOf(
  from: Day,
  asOf: Day,
  length: PeriodLength | undefined,
  forecastTo: Day = asOf,
): Period[] {
  const ends = new Set([asOf, forecastTo]);
  for (let count = 1; length; count++) {
    const end = addMonths(from, count * PERIOD_MONTHS[length]) - 1;
    if (end >= forecastTo) break;
    ends.add(end);
  }
  return [...ends].sort((a, b) => a - b).map((end) => ({ end, isForecast: end > asOf }));
}
