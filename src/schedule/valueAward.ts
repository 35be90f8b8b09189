import { attempt, EsoError } from "../errors";
import { type Day, yearsBetween } from "../plan/calendar";
import { type Grant, vestingShare } from "../model/grant";
import { constantIntensity } from "../model/intensity";
import type { Settings } from "../model/settings";
import { accuracy, fairValuePerOption } from "../valuation/cost";
import { maturityOf } from "../valuation/impliedMaturity";
import { expectedTerm } from "../valuation/timing";
import type { Work } from "../work";
import type { Award, AwardInputs } from "../plan/award";
import type { Tranche } from "../plan/tranches";

/** Totals over some options. Fair value leaves out forfeiture; expected cost includes it. */
export interface Figures {
  readonly options: number;
  readonly fairValue: number;
  readonly expectedToVest: number;
  readonly expectedCost: number;
  /** Years, weighted by options granted. */
  readonly expectedTerm: number;
}

export interface ValuedTranche extends Figures {
  readonly vestDate: Day;
}

export interface ValuedAward extends Figures {
  readonly id: string;
  readonly grantDate: Day;
  readonly expiry: Day;
  readonly inputs: AwardInputs;
  /** Of the fair value; undefined where the value does not pin one down. */
  readonly impliedMaturity: number | undefined;
  readonly tranches: readonly ValuedTranche[];
}

export function sumFigures(parts: readonly Figures[]): Figures {
  const sum = { options: 0, fairValue: 0, expectedToVest: 0, expectedCost: 0, expectedTerm: 0 };
  for (const part of parts) {
    sum.options += part.options;
    sum.fairValue += part.fairValue;
    sum.expectedToVest += part.expectedToVest;
    sum.expectedCost += part.expectedCost;
    sum.expectedTerm += part.options * part.expectedTerm;
  }
  return { ...sum, expectedTerm: sum.expectedTerm / sum.options };
}

/** The arguments of the ESO.FFT call that gives a tranche's expected cost. */
export function trancheGrant(
  { grantDate, expiry }: Pick<Award, "grantDate" | "expiry">,
  inputs: AwardInputs,
  { vestDate, options }: Tranche,
): Grant {
  const { S, K, r, q, sigma, alpha, beta } = inputs;
  return {
    S,
    K,
    r,
    q,
    sigma,
    lambda: constantIntensity(inputs.lambda),
    alpha,
    beta,
    tv: yearsBetween(grantDate, vestDate),
    T: yearsBetween(grantDate, expiry),
    M: options,
  };
}

/** Values each tranche as a grant of its own. */
export function* valueAward(award: Award, inputs: AwardInputs, settings: Settings): Work<ValuedAward> {
  const { id, grantDate, expiry, tranches } = award;
  const valued: ValuedTranche[] = [];
  for (const tranche of tranches) {
    const { vestDate, options } = tranche;
    const grant = trancheGrant(award, inputs, tranche);
    const perOption = yield* fairValuePerOption(grant, settings);
    const expectedToVest = options * vestingShare(grant);
    valued.push({
      vestDate,
      options,
      fairValue: perOption * options,
      expectedToVest,
      expectedCost: perOption * expectedToVest,
      expectedTerm: yield* expectedTerm(grant, settings),
    });
  }
  const total = sumFigures(valued);
  const first = trancheGrant(award, inputs, tranches[0]);
  const error = accuracy(settings.method, first, settings);
  const maturity = attempt(() =>
    maturityOf(inputs, first.T, total.fairValue / total.options, total.expectedTerm, error),
  );
  return {
    id,
    grantDate,
    expiry,
    inputs,
    ...total,
    impliedMaturity: maturity instanceof EsoError ? undefined : maturity,
    tranches: valued,
  };
}
