import type { Award, AwardInputs } from "../plan/award";
import type { Work } from "../work";
import { valueByOtherModel } from "./otherModels";
import type { AwardValuer, ValuedAward } from "./valueAward";

/** An award under whichever model its inputs name. */
export function valueGrant(valuer: AwardValuer, award: Award, inputs: AwardInputs): Work<ValuedAward> {
  return inputs.otherModel
    ? valueByOtherModel(award, inputs, inputs.otherModel)
    : valuer.value(award, inputs);
}
