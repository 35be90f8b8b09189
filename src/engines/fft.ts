import { type Grant, isFlat, vestingShare } from "../model/grant";
import { dependsOnStock } from "../model/intensity";
import type { Settings } from "../model/settings";
import { vestedLife } from "../model/vestedLife";
import type { Work } from "../work";
import { invertCallOnCurves } from "./fourier/curvedInversion";
import { ExerciseTime } from "./fourier/exerciseTime";
import { steppedFftCost } from "./fourier/fftStepping";
import { invertCall } from "./fourier/fourierInversion";

/** Cost per option by Fourier transform: one inversion, or time steps if λ depends on the stock. */
export function* fftCost(grant: Grant, settings: Settings): Work<number> {
  if (dependsOnStock(grant, settings.underwater)) return yield* steppedFftCost(grant, settings);
  if (!isFlat(grant)) return vestingShare(grant) * (yield* invertCallOnCurves(grant, settings));
  const time = new ExerciseTime({ kind: "fixed", years: grant.tv }, yield* vestedLife(grant, settings.jumps));
  return vestingShare(grant) * (yield* invertCall(grant, time, settings));
}
