import { fdmCost } from "../engines/fdm";
import { fftCost } from "../engines/fft";
import { integralCost } from "../engines/integral";
import { NO_CURVES, randomizedCost } from "../engines/randomization";
import { EsoError } from "../errors";
import { type Grant, isFlat } from "../model/grant";
import { dependsOnStock, isConstant } from "../model/intensity";
import { AUTO_GRID, isAutoGrid, type Method, type Settings } from "../model/settings";
import { showPercent } from "../text";
import type { Work } from "../work";

interface Engine {
  readonly title: string;
  readonly costPerOption: (grant: Grant, settings: Settings) => Work<number>;
  readonly usesGrid: boolean;
}

export const ENGINES: Readonly<Record<Method, Engine>> = {
  fft: { title: "FFT", costPerOption: fftCost, usesGrid: true },
  fdm: { title: "finite differences", costPerOption: fdmCost, usesGrid: true },
  integral: { title: "the integral", costPerOption: integralCost, usesGrid: false },
  mr: { title: "maturity randomization", costPerOption: randomizedCost, usesGrid: false },
};

/** A hand-set grid may leave this share of the cost as error. */
export const MAX_GRID_ERROR = 0.01;

/** Why a method cannot take these inputs, and which can; undefined if it can. */
export function obstacle(method: Method, grant: Grant, { underwater }: Settings): string | undefined {
  const remedy = "Use ESO.FFT or ESO.FDM (method=fft or method=fdm).";
  if (method === "mr" && underwater === "hold")
    return `Maturity randomization cannot take underwater=hold. ${remedy}`;
  if (method === "mr" && !isConstant(grant.lambda))
    return `Maturity randomization needs a constant lambda. ${remedy}`;
  if (method === "mr" && !isFlat(grant)) return NO_CURVES;
  if (method === "integral" && dependsOnStock(grant, underwater)) {
    return `The integral cannot take a lambda that depends on the stock, or underwater=hold. ${remedy}`;
  }
  return undefined;
}

/**
 * The most error per option that a method leaves on an automatic grid, in the currency of S. The
 * closed form for `underwater=hold` does better, but may fall back on a grid, so it counts as one.
 */
export function accuracy(method: Method, grant: Grant, { underwater }: Settings): number {
  return Math.max(grant.S, grant.K) * (method === "fdm" || dependsOnStock(grant, underwater) ? 1e-5 : 1e-8);
}

/** The cost of one option, forfeiture included. */
export function* costPerOption(method: Method, grant: Grant, settings: Settings): Work<number> {
  const refusal = obstacle(method, grant, settings);
  if (refusal) throw new EsoError(refusal);
  if (isAutoGrid(settings) || !ENGINES[method].usesGrid) {
    const cost = yield* ENGINES[method].costPerOption(grant, settings);
    if (!Number.isFinite(cost))
      throw new EsoError(
        `The cost by ${ENGINES[method].title} overflows for these inputs. Check S, K and T.`,
      );
    return Math.max(0, cost);
  }
  const { cost, error } = yield* costOnGrid(method, grant, settings);
  if (error <= MAX_GRID_ERROR) return cost;
  const size = error < 10 ? showPercent(Number(error.toPrecision(2))) : "over 1,000%";
  throw new EsoError(
    `The grid (points=${settings.points}, xmax=${settings.xmax}, dt=${settings.dt}) leaves an error of ${size}, ` +
      "above the 1% allowed. Use a finer or wider grid, or set it to auto.",
  );
}

/** The cost of one option on the grid as set, and its error as a share of the automatic grid's. */
export function* costOnGrid(
  method: Method,
  grant: Grant,
  settings: Settings,
): Work<{ cost: number; error: number }> {
  const cost = Math.max(0, yield* ENGINES[method].costPerOption(grant, settings));
  const exact = yield* costPerOption(method, grant, { ...settings, ...AUTO_GRID });
  // Below the method's own accuracy, a difference says nothing about the grid.
  const error = Math.abs(cost - exact) / Math.max(exact, accuracy(method, grant, settings) / MAX_GRID_ERROR);
  return { cost, error: Number.isNaN(error) ? Infinity : error };
}

/** The grant-date fair value of one option under ASC 718 and IFRS 2: its cost without forfeiture. */
export function fairValuePerOption(grant: Grant, settings: Settings): Work<number> {
  return costPerOption(settings.method, { ...grant, alpha: 0 }, settings);
}
