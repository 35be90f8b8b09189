import { EsoError } from "../errors";
import { addMonths, type Day, isoDate, partsOf } from "../plan/calendar";
import { showCount, showFigure } from "../text";

export const FREQUENCIES = ["daily", "weekly", "monthly"] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** One company's closing prices, in order of date. */
export interface Closes {
  readonly heading: string;
  /** Already corrected for splits and dividends. */
  readonly isAdjusted: boolean;
  readonly days: readonly Day[];
  readonly prices: readonly number[];
}

export interface PriceHistory {
  /** What volatility is measured on: one for each company, adjusted where the file has that. */
  readonly series: readonly Closes[];
  /** The prices at which the shares traded, one for each company. */
  readonly traded: readonly Closes[];
  /** Why the table's layout shows that those are not the prices of their days, with the remedy. */
  readonly notAsTraded?: string;
}

/** Returns in a year, the most days between two closes of that spacing, and the longest gap that holidays explain. */
const SPACINGS: Readonly<Record<Frequency, { perYear: number; usual: number; longest: number }>> = {
  daily: { perYear: 252, usual: 4, longest: 12 },
  weekly: { perYear: 52, usual: 10, longest: 21 },
  monthly: { perYear: 12, usual: 35, longest: 45 },
};

const FEWEST_RETURNS = 2;

export interface Volatility {
  readonly sigma: number;
  /** These are of the first series. */
  readonly frequency: Frequency;
  readonly returns: number;
  readonly from: Day;
  readonly to: Day;
  readonly series: readonly string[];
}

/** The sample deviation of log returns over the last `years`, annualized; with peers, the mean of theirs. */
export function historicalVolatility(
  { series }: PriceHistory,
  asOf: Day,
  years: number,
  frequency?: Frequency,
): Volatility {
  const months = 12 * years;
  const start =
    Math.abs(months - Math.round(months)) < 1e-6
      ? addMonths(asOf, -Math.round(months))
      : asOf - Math.round(365.25 * years);
  const each = series.map((closes) => volatilityOf(closes, start, asOf, frequency));
  const sigma = each.reduce((sum, one) => sum + one.sigma, 0) / each.length;
  return { ...each[0], sigma, series: series.map(({ heading }) => heading) };
}

export const median = (values: readonly number[]): number =>
  Float64Array.from(values).sort()[values.length >> 1];
const steps = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

function volatilityOf(
  closes: Closes,
  start: Day,
  asOf: Day,
  wanted: Frequency | undefined,
): Omit<Volatility, "series"> {
  const { heading } = closes;
  const [first, end] = [countUpTo(closes.days, start - 1), countUpTo(closes.days, asOf)];
  const days = closes.days.slice(first, end);
  const logs = closes.prices.slice(first, end).map(Math.log);
  const span = `from ${isoDate(start)} to ${isoDate(asOf)}`;
  if (days.length <= FEWEST_RETURNS) {
    throw new EsoError(
      `${heading} has ${showCount(days.length, "price")} ${span}, too few. Its prices run from ${isoDate(closes.days[0])} to ${isoDate(closes.days[closes.days.length - 1])}.`,
    );
  }
  const spacing = median(steps(days));
  const own = FREQUENCIES.find((each) => spacing <= SPACINGS[each].usual);
  if (!own || (wanted && SPACINGS[wanted].perYear > SPACINGS[own].perYear))
    throw new EsoError(
      `${heading} has a price about every ${spacing} days, too seldom for ${wanted ?? "monthly"} returns.`,
    );
  requireCovered(heading, days, start, asOf, own);
  if (!closes.isAdjusted) requireNoSplit(heading, days, logs);
  requireNoSlip(heading, days, logs);

  const frequency = wanted ?? own;
  const kept = frequency === own ? [...days.keys()] : periodEnds(days, frequency);
  const returns = steps(kept.map((i) => logs[i]));
  if (returns.length < FEWEST_RETURNS)
    throw new EsoError(`${heading} has too few ${frequency} returns ${span}. Use more years.`);
  requireEvenlySpaced(heading, returns.length, days[kept[0]], days[kept[kept.length - 1]], frequency);
  if (returns.every((value) => value === 0))
    throw new EsoError(`${heading} never changes ${span}, so it is no market price. Remove that column.`);
  const mean = returns.reduce((sum, value) => sum + value) / returns.length;
  const variance = returns.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (returns.length - 1);
  const sigma = Math.sqrt(variance * SPACINGS[frequency].perYear);
  return { sigma, frequency, returns: returns.length, from: days[kept[0]], to: days[kept[kept.length - 1]] };
}

function requireCovered(
  heading: string,
  days: readonly Day[],
  start: Day,
  asOf: Day,
  frequency: Frequency,
): void {
  const { longest, usual } = SPACINGS[frequency];
  const [first, last, slack] = [days[0], days[days.length - 1], Math.max(7, usual)];
  if (first - start > slack)
    throw new EsoError(
      `${heading} begins on ${isoDate(first)}, but prices from ${isoDate(start)} are needed. Use fewer years, or similar companies' prices.`,
    );
  if (asOf - last > slack)
    throw new EsoError(
      `${heading} ends on ${isoDate(last)}, well before ${isoDate(asOf)}. Download later prices.`,
    );
  const gap = steps(days).findIndex((length) => length > longest);
  if (gap >= 0)
    throw new EsoError(
      `${heading} has no price between ${isoDate(days[gap])} and ${isoDate(days[gap + 1])}. Fill the gap.`,
    );
}

/** Annualizing assumes so many returns a year. Filled weekends, or stretches of another spacing, would bias it. */
function requireEvenlySpaced(
  heading: string,
  returns: number,
  from: Day,
  to: Day,
  frequency: Frequency,
): void {
  const expected = (SPACINGS[frequency].perYear * (to - from)) / 365.25;
  // One long closure weighs more than a tenth in a short span.
  if (Math.abs(returns - expected) <= 0.1 * expected + (frequency === "daily" ? 6 : 2)) return;
  const remedy =
    returns > expected
      ? `Keep one row for each ${{ daily: "trading day", weekly: "week", monthly: "month" }[frequency]}`
      : "Add the missing prices";
  throw new EsoError(
    `${heading} has ${returns} returns from ${isoDate(from)} to ${isoDate(to)}, where ${frequency} prices give about ${Math.round(expected)}. ${remedy}${frequency === "monthly" ? "" : ", or ask for a longer spacing"}.`,
  );
}

/** One price over five times, or under a fifth of, both its neighbours: a slipped decimal point, or pence among pounds. */
function requireNoSlip(heading: string, days: readonly Day[], logs: readonly number[]): void {
  const moves = steps(logs);
  const at = moves.findIndex(
    (move, i) => move * moves[i + 1] < 0 && Math.min(Math.abs(move), Math.abs(moves[i + 1])) > Math.log(5),
  );
  if (at < 0) return;
  const [before, price, after] = logs.slice(at, at + 3).map((log) => showFigure(Math.exp(log)));
  throw new EsoError(
    `${heading} is ${price} on ${isoDate(days[at + 1])}, between ${before} and ${after}. Correct it, or clear the cell.`,
  );
}

/** A move is like a split if it is this many times the median move, and within some three such moves of a split's ratio. */
const SPLIT_SIZE = 8;

function requireNoSplit(heading: string, days: readonly Day[], logs: readonly number[]): void {
  const moves = steps(logs).map(Math.abs);
  const typical = median(moves);
  const at = moves.findIndex((move) => {
    if (move < SPLIT_SIZE * typical || move < 0.35) return false;
    const off = (ratio: number): number => Math.abs(move - Math.log(ratio));
    return off(Math.max(2, Math.round(Math.exp(move)))) < 0.03 + 3 * typical || off(1.5) < 0.01 + typical;
  });
  if (at < 0) return;
  const [before, after] = [logs[at], logs[at + 1]].map((log) => showFigure(Math.exp(log)));
  throw new EsoError(
    `${heading} goes from ${before} to ${after} on ${isoDate(days[at + 1])}, which looks like a split. Use adjusted prices. If the move was real, put "Adj" in the heading.`,
  );
}

/** Indexes of the last close in each week or month. A last one that is not over is left out. */
function periodEnds(days: readonly Day[], frequency: Frequency): number[] {
  const periodOf = (day: Day): number => {
    // Weeks run from Monday, and day 0 was a Thursday.
    if (frequency === "weekly") return Math.floor((day + 3) / 7);
    const { year, month } = partsOf(day);
    return 12 * year + month;
  };
  // A weekend and a holiday may follow a period's last close.
  const next = (i: number): Day => days.at(i + 1) ?? days[i] + 4;
  return [...days.keys()].filter((i) => periodOf(next(i)) !== periodOf(days[i]));
}

/** How many of the rising `days` are on or before `day`. */
export function countUpTo(days: readonly Day[], day: Day): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Days for which a quote stands, which covers any run of holidays. */
export const DAYS_A_QUOTE_STANDS = 7;

/** The last close on or shortly before a day. */
export function closeOn(
  { traded, notAsTraded }: PriceHistory,
  day: Day,
): { close: number; day: Day; heading: string } {
  if (traded.length !== 1) {
    const cause =
      traded.length > 1 ? "are of several companies" : "are all adjusted, so they are not those of the day";
    throw new EsoError(
      `There is no share price for ${isoDate(day)}: the prices ${cause}. Give a Share Price column.`,
    );
  }
  if (notAsTraded)
    throw new EsoError(
      `There is no share price for ${isoDate(day)}: ${notAsTraded}, or give a Share Price column.`,
    );
  const [{ days, prices, heading }] = traded;
  const index = countUpTo(days, day) - 1;
  if (index < 0 || day - days[index] > DAYS_A_QUOTE_STANDS)
    throw new EsoError(
      `${heading} has no price on ${isoDate(day)} or in the week before. Add it, or give the Share Price.`,
    );
  return { close: prices[index], day: days[index], heading };
}
