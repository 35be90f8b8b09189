import { rateTo, volatilityTo } from "../model/curve";
import { annualShareOfRate } from "../model/grant";
import { vestedStages } from "../model/intensity";
import { yearsBetween } from "../plan/calendar";
import type { ValuedAward } from "./valueAward";

/** One of the inputs that a share-based payment note discloses. */
export interface DisclosedInput {
  readonly label: string;
  readonly unit: "figure" | "price" | "percent" | "years";
  /** Undefined where the award's model does not take it. A curve gives its average to the expected term. */
  readonly of: (award: ValuedAward) => number | undefined;
}

const term = ({ grantDate, expiry }: ValuedAward): number => yearsBetween(grantDate, expiry);

function meanIntensity(award: ValuedAward): number {
  const [{ lambda }, T] = [award.inputs, term(award)];
  if (lambda.length === 1) return lambda[0].A;
  return (
    vestedStages({ lambda, tv: 0, T }).reduce((sum, { start, end, A }) => sum + A * (end - start), 0) / T
  );
}

export const DISCLOSED_INPUTS = {
  perOption: {
    label: "Grant-date fair value per option",
    unit: "figure",
    of: ({ fairValue, options }) => fairValue / options,
  },
  S: { label: "Share price", unit: "price", of: ({ inputs }) => inputs.S },
  K: { label: "Exercise price", unit: "price", of: ({ inputs }) => inputs.K },
  sigma: {
    label: "Expected volatility",
    unit: "percent",
    of: ({ inputs, expectedTerm }) => volatilityTo(inputs.sigma, expectedTerm),
  },
  r: {
    label: "Risk-free rate",
    unit: "percent",
    of: ({ inputs, expectedTerm }) => rateTo(inputs.r, expectedTerm),
  },
  q: {
    label: "Dividend yield",
    unit: "percent",
    of: ({ inputs, expectedTerm }) => rateTo(inputs.q, expectedTerm),
  },
  expectedTerm: { label: "Expected term (years)", unit: "years", of: ({ expectedTerm }) => expectedTerm },
  T: { label: "Contractual term (years)", unit: "years", of: term },
  lambda: {
    label: "Exercise intensity (a year)",
    unit: "figure",
    of: (award) => (award.inputs.otherModel ? undefined : meanIntensity(award)),
  },
  multiple: {
    label: "Exercise multiple",
    unit: "figure",
    of: ({ inputs: { otherModel } }) => (otherModel?.name === "hull-white" ? otherModel.multiple : undefined),
  },
  forfeiture: {
    label: "Forfeiture rate (share a year)",
    unit: "percent",
    of: ({ inputs }) => annualShareOfRate(inputs.alpha),
  },
  exit: {
    label: "Exit rate (share a year)",
    unit: "percent",
    of: ({ inputs }) =>
      inputs.otherModel?.name === "black-scholes" ? undefined : annualShareOfRate(inputs.beta),
  },
} satisfies Record<string, DisclosedInput>;

export interface InputSummary extends Omit<DisclosedInput, "of"> {
  /** In `DISCLOSED_INPUTS`. */
  readonly key: string;
  /** Weighted by options granted. */
  readonly average: number;
  readonly lowest: number;
  readonly highest: number;
}

/** Each input that any of the awards has, over those that have it. */
export function disclosedInputs(awards: readonly ValuedAward[]): InputSummary[] {
  return Object.entries<DisclosedInput>(DISCLOSED_INPUTS).flatMap(([key, { label, unit, of }]) => {
    let [sum, options, lowest, highest] = [0, 0, Infinity, -Infinity];
    for (const award of awards) {
      const value = of(award);
      if (value === undefined) continue;
      sum += value * award.options;
      options += award.options;
      [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
    }
    return options > 0 ? { key, label, unit, average: sum / options, lowest, highest } : [];
  });
}
