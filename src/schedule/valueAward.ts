import { attempt, EsoError } from "../errors";
import { type Day, yearsBetween } from "../plan/calendar";
import { type Grant, vestingShare } from "../model/grant";
import type { Settings } from "../model/settings";
import { accuracy } from "../valuation/cost";
import { maturityOf } from "../valuation/impliedMaturity";
import type { Work } from "../work";
import type { Award, AwardInputs } from "../plan/award";
import type { Tranche } from "../plan/tranches";
import { SharedSolves } from "./sharedSolves";
import { type TrancheValue, trancheValues } from "./trancheValues";

export type { TrancheValue };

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
  const { S, K, r, q, sigma, lambda, alpha, beta } = inputs;
  return {
    S,
    K,
    r,
    q,
    sigma,
    lambda,
    alpha,
    beta,
    tv: yearsBetween(grantDate, vestDate),
    T: yearsBetween(grantDate, expiry),
    M: options,
  };
}

/** An award's figures from those of its tranches, in order. `error` bounds that of a value per option. */
export function awardFromTranches(
  award: Award,
  inputs: AwardInputs,
  values: readonly TrancheValue[],
  error: number,
): ValuedAward {
  const { id, grantDate, expiry } = award;
  const tranches = award.tranches.map((tranche, i): ValuedTranche => {
    const { vestDate, options } = tranche;
    const { perOption, expectedTerm } = values[i];
    const expectedToVest = options * vestingShare(trancheGrant(award, inputs, tranche));
    return {
      vestDate,
      options,
      fairValue: perOption * options,
      expectedToVest,
      expectedCost: perOption * expectedToVest,
      expectedTerm,
    };
  });
  const total = sumFigures(tranches);
  const T = yearsBetween(grantDate, expiry);
  const maturity = attempt(() =>
    maturityOf(inputs, T, total.fairValue / total.options, total.expectedTerm, error),
  );
  return {
    id,
    grantDate,
    expiry,
    inputs,
    ...total,
    impliedMaturity: maturity instanceof EsoError ? undefined : maturity,
    tranches,
  };
}

/** Values the awards of one schedule, each tranche as a grant of its own. */
export class AwardValuer {
  private readonly solves: SharedSolves;

  constructor(readonly settings: Settings) {
    this.solves = new SharedSolves(settings);
  }

  *value(award: Award, inputs: AwardInputs): Work<ValuedAward> {
    const { settings } = this;
    const staying = { ...inputs, alpha: 0 };
    const grants = award.tranches.map((tranche) => trancheGrant(award, staying, tranche));
    const values = yield* trancheValues(grants, settings, this.solves);
    return awardFromTranches(award, inputs, values, accuracy(settings.method, grants[0], settings));
  }
}
