import { blackScholes } from "../engines/blackScholes";
import { hullWhite, hullWhiteTerm } from "../engines/hullWhite";
import type { Award, AwardInputs, OtherModel } from "../plan/award";
import type { Work } from "../work";
import { awardFromTranches, trancheGrant, type TrancheValue, type ValuedAward } from "./valueAward";

/** Hull and White's value is within this share of max(S, K). */
const GRID_ERROR = 1e-5;

/** An award under one of the models that companies commonly report. */
export function* valueByOtherModel(award: Award, inputs: AwardInputs, model: OtherModel): Work<ValuedAward> {
  if (model.name === "black-scholes") {
    const { expectedTerm } = model;
    const value = { perOption: blackScholes(inputs, expectedTerm), expectedTerm };
    return {
      ...awardFromTranches(
        award,
        inputs,
        award.tranches.map(() => value),
        0,
      ),
      impliedMaturity: expectedTerm,
    };
  }
  const values: TrancheValue[] = [];
  for (const tranche of award.tranches) {
    const option = { ...trancheGrant(award, inputs, tranche), alpha: 0 };
    values.push({
      perOption: yield* hullWhite(option, model.multiple),
      expectedTerm: yield* hullWhiteTerm(option, model.multiple),
    });
  }
  return awardFromTranches(award, inputs, values, GRID_ERROR * Math.max(inputs.S, inputs.K));
}
