import { absolute, rangeName } from "../../address";
import type { SheetBuilder } from "../../builder";
import { FORMATS, formula } from "../../sheet";
import type { InputCells } from "../layout";

const FIXED_EDGES = [0, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];

/** Where the moving edges rest when they are not needed. */
const SPARE_EDGES = [3 / 8, 5 / 8, 7 / 8, 3 / 16, 5 / 16, 7 / 16, 9 / 16];

/** Writes the panels' edges and returns their cells in rising order. */
export function writeEdges(
  sheet: SheetBuilder,
  inputs: InputCells,
  life: string,
  moneyness: string,
  runOut: number,
): string[] {
  const { r, q, sigma, lambda, tv } = inputs;
  sheet
    .section("Step 2. Where to sample the vested life")
    .note(
      "The value is an integral over the time of exercise, taken as a weighted sum. Time runs from v = 0 at vesting to v = 1 at expiry, " +
        "with u = vested life × v². The range is cut into panels of ten points each. Some edges move to where the terms turn sharply, " +
        "if that is within the vested life.",
    );
  const helper = (label: string, text: string, hint: string): string =>
    sheet.field(label, formula(text), "plain", FORMATS.precise, hint);
  const drift = helper("Drift, |r − q|", `MAX(ABS(${r}-${q}),0.001)`, "Kept above zero");
  const crossing = helper(
    "Years until the forward price is K",
    `MAX(0,IF(${r}>${q},-1,1)*${moneyness}/${drift})`,
    "With low volatility, Black-Scholes turns sharply here",
  );
  const margin = helper(
    "Years either side of that",
    `4*${sigma}*SQRT(${crossing})/${drift}+(3*${sigma}/${drift})^2`,
    "Until the turn is over",
  );
  const moving = [
    ["Before the turn", `${crossing}-${margin}-${tv}`],
    ["At the turn", `${crossing}-${tv}`],
    ["After the turn", `${crossing}+${margin}-${tv}`],
    ...(runOut > 0 ? [-6, -2, 2, 6] : []).map((deviations) => {
      const exercises = Math.round(Math.max(0, runOut + deviations * Math.sqrt(runOut)));
      return [`Running out: ${exercises} exercises`, `${exercises}/MAX(${lambda},1E-18)`];
    }),
  ];
  const first = sheet.down().row + 1;
  const candidates = [
    ...FIXED_EDGES.map((edge) => ["Fixed", "", edge]),
    ...moving.map(([label, years], i) => {
      const u = `B${first + FIXED_EDGES.length + i + 1}`;
      return [
        label,
        formula(years),
        formula(`IF(AND(${u}>0,${u}<${life}),SQRT(${u}/${life}),${SPARE_EDGES[i]})`),
      ];
    }),
  ];
  const all = absolute(rangeName(first, 2, candidates.length, 1));
  const sorted = candidates.map((_, i) => sheet.at(3, i + 1));
  sheet.table(
    [
      ["Panel edge"],
      ["Years since vesting", "[>1000]0.0E+00;0.000000"],
      ["Position v", FORMATS.precise],
      ["In order", FORMATS.precise],
    ],
    candidates.map((row, i) => [...row, formula(`SMALL(${all},${i + 1})`)]),
  );
  return sorted;
}
