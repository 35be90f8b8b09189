import type { Grant } from "../model/grant";
import { vestingShare } from "../model/grant";
import { cutAtCurveTerms } from "../model/market";
import type { Settings } from "../model/settings";
import { flowAt, heldAtExpiry, vestedLife } from "../model/vestedLife";
import { integrate } from "../numerics/quadrature";
import type { Work } from "../work";
import { blackScholes } from "./blackScholes";

/** Per panel, as a share of max(S, K). */
const TOLERANCE = 1e-12;

/** In √(share of the period). They crowd toward its start, where a high λ puts all exercises. */
const EDGES = [0, 1 / 256, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 7 / 8, 1];

/**
 * Cost per option as the mean of Black-Scholes values over the time of exercise, for a λ that does
 * not depend on the stock. Integrating in the root of time removes the kink of BS(t) at t = 0.
 * Its kinks at the terms of a curve fall between periods.
 */
export function* integralCost(grant: Grant, { jumps }: Settings): Work<number> {
  const life = yield* vestedLife(cutAtCurveTerms(grant), jumps);
  const { beta, tv, T } = grant;
  let value = heldAtExpiry(life) * blackScholes(grant, T);
  for (const period of life.periods) {
    const integrand = (root: number): number => {
      const elapsed = period.duration * root * root;
      const { held, byChoice } = flowAt(beta, period, elapsed);
      return (
        2 *
        root *
        period.duration *
        (byChoice + beta * held) *
        blackScholes(grant, tv + period.offset + elapsed)
      );
    };
    value += integrate(integrand, EDGES, TOLERANCE * Math.max(grant.S, grant.K));
    yield;
  }
  return vestingShare(grant) * value;
}
