import type { Term } from "./curve";
import type { Intensity } from "./intensity";

/** A stock and a strike. Rates are continuous, per year. */
export interface Market {
  /** Share price at the valuation date. */
  readonly S: number;
  /** Exercise price, in the currency of S. */
  readonly K: number;
  /** Risk-free rate. */
  readonly r: Term;
  /** Dividend yield. */
  readonly q: Term;
  /** Volatility. */
  readonly sigma: Term;
}

/** A market without curves. */
export interface FlatMarket extends Market {
  readonly r: number;
  readonly q: number;
  readonly sigma: number;
}

export function isFlat<T extends Market>(market: T): market is T & FlatMarket {
  return typeof market.r === "number" && typeof market.q === "number" && typeof market.sigma === "number";
}

/** One option and its holder's rates of leaving. Times are years from the valuation date. */
export interface OptionTerms extends Market {
  /** Rate of leaving before vesting, which forfeits everything. */
  readonly alpha: number;
  /** Rate of leaving after vesting, which exercises everything. */
  readonly beta: number;
  /** Vesting time. */
  readonly tv: number;
  /** Expiry. */
  readonly T: number;
}

/** M calls that vest together and are exercised in blocks. */
export interface Grant extends OptionTerms {
  readonly lambda: Intensity;
  readonly M: number;
}

export type FlatGrant = Grant & FlatMarket;

/** A grant's inputs, in the order in which the worksheet functions take them. */
export const GRANT_INPUTS = ["S", "K", "r", "q", "sigma", "lambda", "alpha", "beta", "tv", "T", "M"] as const;

export type InputName = (typeof GRANT_INPUTS)[number];

/** The inputs that may be curves. */
export const CURVE_INPUTS = ["r", "q", "sigma"] as const;

export type CurveInput = (typeof CURVE_INPUTS)[number];

export function isCurveInput(input: InputName): input is CurveInput {
  return CURVE_INPUTS.some((each) => each === input);
}

/** The range within which the stated accuracy holds. S, K and T must also be above zero. */
export const LIMITS: Readonly<Record<InputName, readonly [number, number]>> = {
  S: [0, 1e15],
  K: [0, 1e15],
  r: [-0.05, 0.5],
  q: [0, 0.3],
  sigma: [0.02, 3],
  lambda: [0, 50],
  alpha: [0, 3],
  beta: [0, 3],
  tv: [0, 30],
  T: [0, 30],
  M: [1, 1e9],
};

/** ln(S/K), the coordinate of every grid. */
export function logMoneyness({ S, K }: Market): number {
  return Math.log(S) - Math.log(K);
}

/** The share of options whose holders stay until vesting. */
export function vestingShare({ alpha, tv }: OptionTerms): number {
  return Math.exp(-alpha * tv);
}

/** The continuous rate at which a share of holders leaves in a year. */
export function rateOfAnnualShare(share: number): number {
  return -Math.log1p(-share);
}

/** The share of holders who leave in a year at a continuous rate. */
export function annualShareOfRate(rate: number): number {
  return -Math.expm1(-rate);
}
