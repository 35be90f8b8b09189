import { type FlatGrant, type Grant, isFlat, vestingShare } from "../model/grant";
import { dependsOnStock } from "../model/intensity";
import { isAutoGrid, type Settings } from "../model/settings";
import { type VestedLife, vestedLife } from "../model/vestedLife";
import type { Work } from "../work";
import { invertCallOnCurves } from "./fourier/curvedInversion";
import { ExerciseTime } from "./fourier/exerciseTime";
import { steppedFftCost } from "./fourier/fftStepping";
import { invertCall } from "./fourier/fourierInversion";
import { HoldClosedForm } from "./hold/closedForm";

/** Cost per option by Fourier transform: one inversion, unless λ depends on the stock. */
export function* fftCost(grant: Grant, settings: Settings): Work<number> {
  if (dependsOnStock(grant, settings.underwater)) return yield* stockDependentCost(grant, settings);
  if (!isFlat(grant)) return vestingShare(grant) * (yield* invertCallOnCurves(grant, settings));
  return yield* lifeCost(grant, yield* vestedLife(grant, settings.jumps), settings);
}

/** The same, where the grant's vested life is already known. */
export function* lifeCost(grant: FlatGrant, life: VestedLife, settings: Settings): Work<number> {
  const time = new ExerciseTime({ kind: "fixed", years: grant.tv }, life);
  return vestingShare(grant) * (yield* invertCall(grant, time, settings));
}

/** In closed form where there is one, unless the user has set a grid; otherwise by time steps. */
function* stockDependentCost(grant: Grant, settings: Settings): Work<number> {
  const closedForm = isAutoGrid(settings) ? yield* HoldClosedForm.of(grant, settings) : undefined;
  const value = closedForm && (yield* closedForm.value());
  return value === undefined ? yield* steppedFftCost(grant, settings) : vestingShare(grant) * value;
}
