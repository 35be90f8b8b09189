import { EsoError } from "../errors";
import { type Grant, isFlat, vestingShare } from "../model/grant";
import { holdings } from "../model/holdings/holdings";
import { AUTO_GRID, type Settings } from "../model/settings";
import type { Work } from "../work";
import { ExerciseTime, type Vesting } from "./fourier/exerciseTime";
import { invertCall } from "./fourier/fourierInversion";

export const NO_CURVES =
  "Maturity randomization cannot take a curve for r, q or sigma. Use ESO.FFT or ESO.FDM (method=fft or method=fdm).";

/** w is cut where the share of the grant that waits for more exercises is below e^−this. */
const LOG_TAIL = 24;

/** Years. A span this short changes a value by under 1e-9 of S, and counts as none. */
const INSTANT = 1e-19;

/**
 * Cost per option by Leung and Zhou's maturity randomization, for constant λ: the vested life is
 * exponential with mean T − tv, and with `vesting=random` so is the vesting period, with mean tv.
 *
 * The paper's closed form divides by λ + β + κ − α − κ̃, which plain inputs make zero, and has M²
 * coefficients. Inverting its rational transform gives the same value with neither fault.
 */
export function* randomizedCost(grant: Grant, settings: Settings): Work<number> {
  if (!isFlat(grant)) throw new EsoError(NO_CURVES);
  const { alpha, tv, T, M } = grant;
  const lambda = grant.lambda[0].A;
  const hasLife = T - tv > INSTANT;
  // A random expiry acts on a vested grant exactly as leaving does.
  const beta = hasLife ? grant.beta + 1 / (T - tv) : 0;
  // What a term of w adds falls by this much, in logarithms: uniform jumps also halve w.
  const decay = Math.log1p(beta / lambda) + (settings.jumps.kind === "uniform" ? Math.LN2 : 0);
  const w = yield* holdings(settings.jumps, M, hasLife ? 1 + Math.ceil(LOG_TAIL / decay) : 1);
  const periods = hasLife ? [{ offset: 0, duration: Infinity, lambda, w, counts: [] }] : [];
  const vesting: Vesting =
    settings.vesting === "random" && tv > INSTANT
      ? { kind: "random", rate: 1 / tv, alpha }
      : { kind: "fixed", years: tv };
  const value = yield* invertCall(grant, new ExerciseTime(vesting, { beta, periods }), AUTO_GRID);
  return vesting.kind === "fixed" ? vestingShare(grant) * value : value;
}
