import { fdmTiming } from "../engines/fdm";
import { LifeTransform } from "../engines/fourier/lifeTransform";
import { HoldClosedForm } from "../engines/hold/closedForm";
import type { Grant } from "../model/grant";
import { dependsOnStock, vestedStages, withStepsAt } from "../model/intensity";
import type { Settings } from "../model/settings";
import { flowAt, type VestedLife, vestedLife } from "../model/vestedLife";
import type { Work } from "../work";

/**
 * When options are exercised, given that they vest. These figures ignore `method` and the grid:
 * they are in closed form, or by finite differences where λ depends on the stock and there is none.
 */

/** For a stock-dependent λ: in shares of the grant, and in shares of T for the expected term. */
const TIMING_TOLERANCE = 5e-6;

/** Mean years from grant to exercise or lapse. */
export function* expectedTerm(grant: Grant, settings: Settings): Work<number> {
  const { tv, T } = grant;
  if (dependsOnStock(grant, settings.underwater)) {
    const closedForm = yield* HoldClosedForm.of(grant, settings);
    const term = closedForm && (yield* closedForm.expectedTerm());
    if (term !== undefined) return term;
    const [years] = yield* fdmTiming(
      grant,
      settings,
      vestedStages(grant),
      (totals) => [totals.reduce((sum, { yearsHeld }) => sum + yearsHeld, 0)],
      TIMING_TOLERANCE * T,
    );
    return Math.min(T, tv + years);
  }
  return termOfLife(grant, yield* vestedLife(grant, settings.jumps));
}

/** The expected term, where λ does not depend on the stock and the vested life is already known. */
export function termOfLife({ tv, T }: Grant, life: VestedLife): number {
  const transform = new LifeTransform(life);
  transform.evaluate(0, 0);
  return Math.min(T, tv + transform.re);
}

/** Shares of the vested grant that end in one year since grant. All years' shares sum to 1. */
export interface YearOfExercises {
  /** 1 for the first twelve months. */
  readonly year: number;
  readonly byChoice: number;
  readonly onLeaving: number;
  readonly atExpiry: number;
}

export function* exercisesByYear(grant: Grant, settings: Settings): Work<YearOfExercises[]> {
  const anniversaries = Array.from({ length: Math.ceil(grant.T) }, (_, year) => year);
  const yearly = { ...grant, lambda: withStepsAt(grant.lambda, anniversaries) };
  const stages = vestedStages(yearly);
  const shares = dependsOnStock(grant, settings.underwater)
    ? yield* fdmTiming(
        grant,
        settings,
        stages,
        (totals) => totals.flatMap(({ byChoice, yearsHeld }) => [byChoice, grant.beta * yearsHeld]),
        TIMING_TOLERANCE,
      )
    : yield* closedFormShares(yearly, settings);
  const years = Array.from({ length: Math.ceil(grant.T) }, (_, i) => ({
    year: i + 1,
    byChoice: 0,
    onLeaving: 0,
    atExpiry: 0,
  }));
  stages.forEach(({ start }, i) => {
    years[Math.floor(start)].byChoice += Math.max(0, shares[2 * i]);
    years[Math.floor(start)].onLeaving += Math.max(0, shares[2 * i + 1]);
  });
  years[years.length - 1].atExpiry = Math.max(
    0,
    years.reduce((left, year) => left - year.byChoice - year.onLeaving, 1),
  );
  return years;
}

/** For each stage in turn, the share exercised by choice and the share exercised on leaving. */
function* closedFormShares(grant: Grant, { jumps }: Settings): Work<number[]> {
  const { beta, periods } = yield* vestedLife(grant, jumps);
  return periods.flatMap((period) => {
    const transform = new LifeTransform({ beta, periods: [period] });
    transform.evaluate(0, 0);
    const onLeaving = beta * transform.re;
    const ended = flowAt(beta, period, 0).held - flowAt(beta, period, period.duration).held;
    return [period.lambda > 0 ? ended - onLeaving : 0, onLeaving];
  });
}
