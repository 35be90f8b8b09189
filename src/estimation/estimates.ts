import { DAYS_PER_YEAR } from "../plan/calendar";
import type { FractionPart, Jumps } from "../model/jumps";
import { poissonAtMost } from "../numerics/poisson";
import { findRoot } from "../numerics/roots";
import type { Work } from "../work";
import { type Exposure, measureExposure, type Tally } from "./exposure";
import type { History } from "./history";

export interface RateEstimate {
  readonly events: number;
  readonly years: number;
  /** Per year, with its exact 95% interval; undefined with no time at risk. */
  readonly fit: { readonly rate: number; readonly low: number; readonly high: number } | undefined;
}

export interface Calibration {
  readonly history: History;
  readonly exposure: Exposure;
  readonly alpha: RateEstimate;
  readonly beta: RateEstimate;
  readonly lambda: RateEstimate;
  readonly lambdaByYear: readonly RateEstimate[];
  /** Undefined with no voluntary exercise. */
  readonly jumps: Jumps | undefined;
}

/** The chance left in each tail of an interval. */
const TAIL = 0.025;

/** Partial exercises are grouped into this many equal bands of share. */
const BANDS = 5;

const NONE: Tally = { events: 0, days: 0 };

export function* calibrate(history: History): Work<Calibration> {
  const exposure = yield* measureExposure(history);
  const byYear = Array.from(exposure.lambdaByYear, (tally) => tally ?? NONE);
  const overall = byYear.reduce(
    (sum, { events, days }) => ({ events: sum.events + events, days: sum.days + days }),
    NONE,
  );
  const departures = history.hasTerminations ? [exposure.alpha, exposure.beta] : [NONE, NONE];
  const estimates: RateEstimate[] = [];
  for (const tally of [...departures, overall, ...byYear]) {
    yield;
    estimates.push(estimateRate(tally));
  }
  const [alpha, beta, lambda, ...lambdaByYear] = estimates;
  return { history, exposure, alpha, beta, lambda, lambdaByYear, jumps: fitJumps(exposure.shares) };
}

/** Events over years at risk, the maximum-likelihood rate, with Garwood's interval. */
export function estimateRate({ events, days }: Tally): RateEstimate {
  const years = days / DAYS_PER_YEAR;
  if (days === 0) return { events, years, fit: undefined };
  const low = events === 0 ? 0 : meanAtWhich(events - 1, 1 - TAIL);
  return {
    events,
    years,
    fit: { rate: events / years, low: low / years, high: meanAtWhich(events, TAIL) / years },
  };
}

/** The Poisson mean at which P(N ≤ count) is `chance`. */
function meanAtWhich(count: number, chance: number): number {
  const excess = (mean: number): number => poissonAtMost(count, mean) - chance;
  const reach = 3 * Math.sqrt(count) + 5;
  return findRoot(excess, Math.max(0, count - reach), count + reach, 1e-10);
}

/** A mix with one fraction for whole exercises and one, their mean, for each band of partial ones. */
function fitJumps(shares: readonly number[]): Jumps | undefined {
  if (shares.length === 0) return undefined;
  const bands = Array.from({ length: BANDS + 1 }, () => ({ count: 0, sum: 0 }));
  for (const share of shares) {
    const band = bands[share === 1 ? BANDS : Math.min(BANDS - 1, Math.floor(share * BANDS))];
    band.count++;
    band.sum += share;
  }
  // Rounding the running total keeps the written probabilities summing to exactly 1.
  const tenThousandths = (count: number): number => Math.round((1e4 * count) / shares.length);
  const parts: FractionPart[] = [];
  let before = 0;
  for (const { count, sum } of bands) {
    const probability = (tenThousandths(before + count) - tenThousandths(before)) / 1e4;
    if (probability > 0)
      parts.push({ share: Math.max(1, Math.round((1e3 * sum) / count)) / 1e3, probability });
    before += count;
  }
  return { kind: "fraction", parts };
}
