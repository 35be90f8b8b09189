import { EARLIEST_SHARED, valuesAtVestDates } from "../engines/fourier/manyVestDates";
import { HoldClosedForm } from "../engines/hold/closedForm";
import { isFlat } from "../model/grant";
import { holdings } from "../model/holdings/holdings";
import { rememberedHoldings } from "../model/holdings/rememberedHoldings";
import { needsTable } from "../model/intensity";
import { isAutoGrid } from "../model/settings";
import { poissonProbabilities } from "../numerics/poisson";
import type { Award, AwardInputs } from "../plan/award";
import { yearsBetween } from "../plan/calendar";
import type { Work } from "../work";
import { type AwardValuer, trancheGrant } from "./valueAward";
import { valueGrant } from "./valueGrant";

/** With fewer tranches of one size, nothing is gained by inverting them together. */
const FEWEST_TOGETHER = 3;

/** The fair value of one option of each tranche, and no other figure. For a close or a comparison, which needs no more. */
export function* optionValues(valuer: AwardValuer, award: Award, inputs: AwardInputs): Work<number[]> {
  const { settings } = valuer;
  const { grantDate, expiry, tranches } = award;
  const values = tranches.map(() => NaN);
  const isAutomatic = settings.method === "fft" && isAutoGrid(settings) && !inputs.otherModel;
  if (isAutomatic && settings.underwater === "exercise" && isFlat(inputs) && !needsTable(inputs.lambda)) {
    const { S, K, r, q, sigma, beta } = inputs;
    const terms = { S, K, r, q, sigma, beta, lambda: inputs.lambda[0].A, T: yearsBetween(grantDate, expiry) };
    const times = tranches.map(({ vestDate }) => yearsBetween(grantDate, vestDate));
    const counts = poissonProbabilities(terms.lambda * (terms.T - times[0])).length;
    for (const size of new Set(tranches.map(({ options }) => options))) {
      const alike = [...times.keys()].filter(
        (i) => tranches[i].options === size && times[i] >= EARLIEST_SHARED,
      );
      if (alike.length < FEWEST_TOGETHER) continue;
      const together = valuesAtVestDates(
        terms,
        yield* holdings(settings.jumps, size, counts),
        alike.map((i) => times[i]),
      );
      together?.forEach((value, i) => (values[alike[i]] = value));
    }
  }
  if (isAutomatic && settings.underwater === "hold") {
    const source = rememberedHoldings();
    for (const [i, tranche] of tranches.entries()) {
      const closedForm = yield* HoldClosedForm.of(trancheGrant(award, inputs, tranche), settings, source);
      values[i] = (closedForm && (yield* closedForm.value())) ?? NaN;
    }
  }
  const rest = [...values.keys()].filter((i) => Number.isNaN(values[i]));
  if (rest.length === 0) return values;
  const valued = yield* valueGrant(valuer, { ...award, tranches: rest.map((i) => tranches[i]) }, inputs);
  valued.tranches.forEach(({ fairValue, options }, i) => (values[rest[i]] = fairValue / options));
  return values;
}
