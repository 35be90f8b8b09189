import { rateTo, volatilityTo } from "../model/curve";
import { annualShareOfRate } from "../model/grant";
import { vestedStages } from "../model/intensity";
import { yearsBetween } from "../plan/calendar";
import type { ValuedAward } from "./valueAward";

/** One of the inputs that a share-based payment note discloses. */
interface DisclosedInput {
  readonly label: string;
  readonly unit: "figure" | "money" | "percent" | "years";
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

const INPUTS: readonly DisclosedInput[] = [
  {
    label: "Grant-date fair value per option",
    unit: "figure",
    of: ({ fairValue, options }) => fairValue / options,
  },
  { label: "Share price", unit: "money", of: ({ inputs }) => inputs.S },
  { label: "Exercise price", unit: "money", of: ({ inputs }) => inputs.K },
  {
    label: "Expected volatility",
    unit: "percent",
    of: ({ inputs, expectedTerm }) => volatilityTo(inputs.sigma, expectedTerm),
  },
  {
    label: "Risk-free rate",
    unit: "percent",
    of: ({ inputs, expectedTerm }) => rateTo(inputs.r, expectedTerm),
  },
  {
    label: "Dividend yield",
    unit: "percent",
    of: ({ inputs, expectedTerm }) => rateTo(inputs.q, expectedTerm),
  },
  { label: "Expected term (years)", unit: "years", of: ({ expectedTerm }) => expectedTerm },
  { label: "Contractual term (years)", unit: "years", of: term },
  {
    label: "Exercise intensity (a year)",
    unit: "figure",
    of: (award) => (award.inputs.otherModel ? undefined : meanIntensity(award)),
  },
  {
    label: "Exercise multiple",
    unit: "figure",
    of: ({ inputs: { otherModel } }) => (otherModel?.name === "hull-white" ? otherModel.multiple : undefined),
  },
  {
    label: "Forfeiture rate (share a year)",
    unit: "percent",
    of: ({ inputs }) => annualShareOfRate(inputs.alpha),
  },
  {
    label: "Exit rate (share a year)",
    unit: "percent",
    of: ({ inputs }) =>
      inputs.otherModel?.name === "black-scholes" ? undefined : annualShareOfRate(inputs.beta),
  },
];

export interface InputSummary extends Omit<DisclosedInput, "of"> {
  /** Weighted by options granted. */
  readonly average: number;
  readonly lowest: number;
  readonly highest: number;
}

/** Each input that any of the awards has, over those that have it. */
export function disclosedInputs(awards: readonly ValuedAward[]): InputSummary[] {
  return INPUTS.flatMap(({ label, unit, of }) => {
    let [sum, options, lowest, highest] = [0, 0, Infinity, -Infinity];
    for (const award of awards) {
      const value = of(award);
      if (value === undefined) continue;
      sum += value * award.options;
      options += award.options;
      [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
    }
    return options > 0 ? { label, unit, average: sum / options, lowest, highest } : [];
  });
}
