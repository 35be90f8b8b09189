import fc from "fast-check";
import { readCurve } from "../../src/intake/arguments/curves";
import { attempt, EsoError } from "../../src/errors";
import { anyGrant, between, usualGrant } from "./arbitraries";

const TERMS = ["1d", "1m", "3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y", "20y", "30y"];
const yearsOf = (term: string) => parseInt(term) / { d: 365, m: 12, y: 1 }[term.at(-1)!]!;

/** Curves with points from `low` to `high`. A volatility too low for its term is raised until the variance stands still. */
function curve(input: "r" | "q" | "sigma", low: number, high: number) {
  const value = fc.oneof(
    fc.constantFrom(low, high),
    between(low, high),
    between(low, low + (high - low) / 5),
  );
  return fc
    .tuple(fc.subarray(TERMS, { minLength: 1 }), fc.array(value, { minLength: 12, maxLength: 12 }))
    .map(([terms, values]) => {
      let variance = 0;
      const points = terms.map((term, i) => {
        const raised = Math.max(values[i], Math.sqrt(variance / yearsOf(term)));
        variance = raised ** 2 * yearsOf(term);
        return `${term}:${input === "sigma" ? raised : values[i]}`;
      });
      return points.join(" ");
    })
    .filter((text) => !(attempt(() => readCurve(input, text)) instanceof EsoError));
}

/** A grant's arguments, with a curve for one or more of r, q and sigma. */
function withCurves(grant: fc.Arbitrary<number[]>, curves: fc.Arbitrary<string>[]) {
  return fc
    .tuple(grant, fc.subarray([2, 3, 4], { minLength: 1 }), fc.tuple(...curves))
    .map(([args, places, texts]) => args.map((each, i) => (places.includes(i) ? texts[i - 2] : each)));
}

export const anyCurvedGrant = withCurves(anyGrant, [
  curve("r", -0.05, 0.5),
  curve("q", 0, 0.3),
  curve("sigma", 0.02, 3),
]);

export const usualCurvedGrant = withCurves(usualGrant, [
  curve("r", 0, 0.06),
  curve("q", 0, 0.03),
  curve("sigma", 0.35, 0.6),
]);
