import { attemptWork, EsoError } from "../errors";
import { isFlat } from "../model/grant";
import { needsTable } from "../model/intensity";
import { AUTO_GRID, type Settings, type Underwater } from "../model/settings";
import { polynomialThrough } from "../numerics/interpolation";
import type { Award, AwardInputs } from "../plan/award";
import type { Tranche } from "../plan/tranches";
import type { Work } from "../work";
import { optionValues } from "./optionValues";
import { sampleOf } from "./sample";
import { AwardValuer, type ValuedAward } from "./valueAward";

/** A grid takes a tenth of a second for each grant, so no more than this many are solved for a comparison. */
const MOST_ON_GRIDS = 100;

/** With more tranches than this, a grant's like tranches are interpolated between this many vest dates. */
const MOST_ONE_BY_ONE = 20_000;
const VEST_DATES = 5;

export const otherUnderwater = ({ underwater }: Settings): Underwater =>
  underwater === "hold" ? "exercise" : "hold";

/**
 * Each award's total fair value under the other `underwater` setting. It is undefined for one that cannot be
 * valued so, and for those left out of a sample.
 */
export function* underOtherSetting(
  awards: readonly ValuedAward[],
  settings: Settings,
): Work<(number | undefined)[]> {
  const underwater = otherUnderwater(settings);
  const valuer = new AwardValuer({ ...settings, ...AUTO_GRID, method: "fft", underwater });
  const slow = awards.filter(
    ({ inputs }) => underwater === "hold" && (!isFlat(inputs) || needsTable(inputs.lambda)),
  );
  const skipped = new Set(slow);
  for (const index of sampleOf(
    slow.map(({ fairValue }) => fairValue),
    MOST_ON_GRIDS,
  ))
    skipped.delete(slow[index]);
  const count = awards.reduce((sum, { tranches }) => sum + tranches.length, 0);
  const valuesOf = underwater === "hold" && count > MOST_ONE_BY_ONE ? interpolatedValues : optionValues;
  const totals = [];
  for (const award of awards) {
    const values = skipped.has(award) ? undefined : yield* attemptWork(valuesOf(valuer, award, award.inputs));
    totals.push(
      values && !(values instanceof EsoError)
        ? values.reduce((sum, value, i) => sum + value * award.tranches[i].options, 0)
        : undefined,
    );
    yield;
  }
  return totals;
}

/** `optionValues`, by a polynomial in the root of the years to vesting. A grant's total is within 1e-4. */
export function* interpolatedValues(valuer: AwardValuer, award: Award, inputs: AwardInputs): Work<number[]> {
  const { grantDate, tranches } = award;
  const rootOf = ({ vestDate }: Tranche): number => Math.sqrt(vestDate - grantDate);
  const groups = [...new Set(tranches.map(({ options }) => options))].map((options) => {
    const own = tranches.filter((tranche) => tranche.options === options);
    if (own.length <= VEST_DATES) return { own, standIns: own };
    const [low, high] = [rootOf(own[0]), rootOf(own[own.length - 1])];
    const standIns = Array.from({ length: VEST_DATES }, (_, i) => {
      const root = (low + high - (high - low) * Math.cos((Math.PI * (i + 0.5)) / VEST_DATES)) / 2;
      return { options, vestDate: grantDate + root ** 2 };
    });
    return { own, standIns };
  });
  const solved = groups.flatMap(({ standIns }) => standIns).sort((a, b) => a.vestDate - b.vestDate);
  const values = yield* optionValues(valuer, { ...award, tranches: solved }, inputs);
  const byTranche = new Map(solved.map((tranche, i) => [tranche, values[i]]));
  for (const { own, standIns } of groups.filter((group) => group.own !== group.standIns)) {
    const [roots, known] = [standIns.map(rootOf), standIns.map((tranche) => byTranche.get(tranche) ?? NaN)];
    for (const tranche of own) byTranche.set(tranche, polynomialThrough(roots, known, rootOf(tranche)));
  }
  return tranches.map((tranche) => byTranche.get(tranche) ?? NaN);
}
