import type { SheetBuilder } from "../builder";
import { term, type Working } from "./layout";
import type { AllSteps } from "./stepTables";
import type { InputCells } from "./subject";

/** r·t, q·t and σ²·t, as cells or products. */
export interface Accrued {
  readonly r: string;
  readonly q: string;
  readonly sigma: string;
}

export function d1Formula(moneyness: string, { r, q, sigma }: Accrued): string {
  return `(${moneyness}+${r}-${q}+${sigma}/2)/SQRT(${sigma})`;
}

export function callFormula(S: string, K: string, { r, q, sigma }: Accrued, d1: string): string {
  return `${S}*EXP(-${q})*NORMSDIST(${d1})-${K}*EXP(-${r})*NORMSDIST(${d1}-SQRT(${sigma}))`;
}

export function writeBlackScholes(sheet: SheetBuilder, inputs: InputCells, steps: AllSteps): Working {
  const { S, K, expectedTerm } = inputs;
  sheet.section("Black-Scholes at the expected term");
  const accrued = {
    r: term(sheet, "Interest to the term (r × t)", steps.r.upTo(expectedTerm)),
    q: term(sheet, "Dividends to the term (q × t)", steps.q.upTo(expectedTerm)),
    sigma: term(sheet, "Variance to the term (sigma² × t)", steps.sigma.upTo(expectedTerm)),
  };
  const d1 = term(
    sheet,
    "d1",
    d1Formula(`LN(${S}/${K})`, accrued),
    "(ln(S/K) + r t − q t + sigma² t/2) / (sigma √t)",
  );
  const fairValue = term(
    sheet,
    "Value of an option",
    callFormula(S, K, accrued, d1),
    "S e^(−q t) N(d1) − K e^(−r t) N(d1 − sigma √t)",
  );
  return { fairValue, term: expectedTerm, requirements: [] };
}
