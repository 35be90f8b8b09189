import type { Argument } from "./intake/values/cells";
import { finish } from "./work";
import { STANDALONE } from "./api/context";
import { type FunctionName, FUNCTIONS, type WorksheetFunction } from "./api/functions";

/** One value. Text that plainly is a number, such as "20%", is read as one. */
export type Value = number | string;

/** A range, as an array of rows. */
export type Range = readonly (readonly (number | string | boolean | Date | null | undefined)[])[];

/** Names and values: rows, or text such as "jumps=unit; points=4096". */
export type NamedValues = string | Range | null;

/** A returned table. An Error stands in a cell that has no figure. */
export type Results = (number | string | Error)[][];

type Market = [S: Value, K: Value, r: Value, q: Value, sigma: Value];
type Holder = [alpha: Value, beta: Value, tv: Value, T: Value];

/** A grant's inputs. Rates are continuous, per year; tv and T are years. */
export type Grant = [...Market, lambda: Value | Range, ...Holder, M: Value];

type Axis = Range | readonly Value[];

/** The worksheet functions. Each throws an Error with the message that its cell would get. */
export interface Eso {
  /** Cost of all M options, by Fourier transform. */
  FFT(...args: [...Grant, settings?: NamedValues]): number;
  /** The same by finite differences. */
  FDM(...args: [...Grant, settings?: NamedValues]): number;
  /** The maturity-randomization approximation; constant lambda only. */
  MR(...args: [...Grant, settings?: NamedValues]): number;
  /** MR under a longer name. */
  RANDOMIZED(...args: [...Grant, settings?: NamedValues]): number;
  /** Years at which Black-Scholes gives the cost per option. */
  IMPLIEDT(...args: [...Grant, settings?: NamedValues]): number;
  /** Mean years from grant to exercise or lapse, given vesting. */
  EXPECTEDTERM(...args: [...Grant, settings?: NamedValues]): number;
  /** By year, the shares exercised by choice, on leaving and at expiry. */
  EXERCISES(...args: [...Grant, settings?: NamedValues]): Results;
  /** Monte Carlo cost, its standard error and a histogram of exercise times. */
  SIMULATE(...args: [...Grant, paths?: Value | null, seed?: Value | null, settings?: NamedValues]): Results;
  /** Labels and values for review. */
  EXPLAIN(...args: [...Grant, settings?: NamedValues]): Results;
  /** A grid of results, with one row for each of rowValues. */
  WHATIF(
    ...args: [
      ...Grant,
      rowInput: string,
      rowValues: Axis,
      columnInput?: string | null,
      columnValues?: Axis | null,
      output?: string | null,
      settings?: NamedValues,
    ]
  ): Results;
  /** The value of input at which output equals target. */
  SOLVE(...args: [...Grant, input: string, output: string, target: Value, settings?: NamedValues]): number;
  /** One European call. */
  BLACKSCHOLES(...args: [...Market, T: Value]): number;
  /** One option under Hull and White's exercise-multiple model. */
  HULLWHITE(...args: [...Market, multiple: Value, ...Holder]): number;
  /** One row for each row of a grants table. */
  SCHEDULE(grants: Range, assumptions?: NamedValues, settings?: NamedValues): Results;
  /** One row for each vesting tranche. */
  TRANCHES(grants: Range, assumptions?: NamedValues, settings?: NamedValues): Results;
  /** alpha, beta, lambda and jump sizes from history. */
  CALIBRATE(
    grants: Range,
    exercises: Range,
    asOf: Value | Date,
    prices?: Range | null,
    assumptions?: NamedValues,
  ): Results;
  /** Vest dates and counts, as a schedule would read the text. */
  VESTING(text: string, grantDate: Value | Date, options: Value, vestingStart?: Value | Date | null): Results;
  /** Annualized historical volatility; for several companies, the mean of theirs. */
  VOLATILITY(prices: Range, asOf: Value | Date, years: Value, frequency?: string | null): number;
  /** The continuous zero rate; without years, the whole curve as text. */
  RISKFREE(yields: Range, date: Value | Date, years?: Value | null): Value;
  /** Expense by period, for each award or group. */
  EXPENSE(
    grants: Range,
    from: Value | Date,
    asOf: Value | Date,
    events?: Range | null,
    assumptions?: NamedValues,
    settings?: NamedValues,
  ): Results;
  /** The tables of the share-based payment note. */
  DISCLOSURE(
    grants: Range,
    from: Value | Date,
    asOf: Value | Date,
    sharePrice: Value | null,
    events?: Range | null,
    assumptions?: NamedValues,
    settings?: NamedValues,
  ): Results;
}

function synchronous<Result>(run: WorksheetFunction<Result>): (...args: unknown[]) => Result {
  return (...args) => finish(run(args as Argument[], STANDALONE));
}

export const ESO: Eso = Object.freeze({
  FFT: synchronous(FUNCTIONS.FFT),
  FDM: synchronous(FUNCTIONS.FDM),
  MR: synchronous(FUNCTIONS.MR),
  RANDOMIZED: synchronous(FUNCTIONS.RANDOMIZED),
  IMPLIEDT: synchronous(FUNCTIONS.IMPLIEDT),
  EXPECTEDTERM: synchronous(FUNCTIONS.EXPECTEDTERM),
  EXERCISES: synchronous(FUNCTIONS.EXERCISES),
  SIMULATE: synchronous(FUNCTIONS.SIMULATE),
  EXPLAIN: synchronous(FUNCTIONS.EXPLAIN),
  WHATIF: synchronous(FUNCTIONS.WHATIF),
  SOLVE: synchronous(FUNCTIONS.SOLVE),
  BLACKSCHOLES: synchronous(FUNCTIONS.BLACKSCHOLES),
  HULLWHITE: synchronous(FUNCTIONS.HULLWHITE),
  SCHEDULE: synchronous(FUNCTIONS.SCHEDULE),
  TRANCHES: synchronous(FUNCTIONS.TRANCHES),
  CALIBRATE: synchronous(FUNCTIONS.CALIBRATE),
  VESTING: synchronous(FUNCTIONS.VESTING),
  VOLATILITY: synchronous(FUNCTIONS.VOLATILITY),
  RISKFREE: synchronous(FUNCTIONS.RISKFREE),
  EXPENSE: synchronous(FUNCTIONS.EXPENSE),
  DISCLOSURE: synchronous(FUNCTIONS.DISCLOSURE),
} satisfies Record<FunctionName, unknown>);
