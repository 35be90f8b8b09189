import { CURVE_INPUTS } from "../../../model/grant";
import type { Jumps } from "../../../model/jumps";
import type { SheetBuilder } from "../../builder";
import { FORMATS, formula } from "../../sheet";
import { columnRange, type HoldingRanges, term } from "../layout";
import type { AllSteps } from "../stepTables";
import { type InputCells, tableTitle } from "../subject";

const FIXED_EDGES = [0, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];

/** Multiples of this, less their whole part, spread evenly however many there are. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A table of λ with more steps has them close enough together to need no further edges. */
const FEW_STEPS = 12;

/** What the integral's tables are made from. */
export interface Terms {
  readonly inputs: InputCells;
  readonly steps: AllSteps;
  readonly w: HoldingRanges;
  readonly jumps: Jumps;
  readonly life: string;
  readonly moneyness: string;
}

/** A label, and a formula for the years since vesting. */
type Edge = readonly [string, string];

/** Writes the panels' edges and returns their cells in rising order. */
export function writeEdges(sheet: SheetBuilder, terms: Terms): string[] {
  sheet
    .section("Step 2. Where to sample the vested life")
    .note(
      "The value is an integral over the time of exercise, taken as a weighted sum. Time runs from v = 0 at vesting to v = 1 at expiry, " +
        "with u = vested life × v². The range is cut into panels. Some edges move to where the terms turn sharply, " +
        "if that is within the vested life. Years beyond 99 are shown as 99.",
    );
  const moving = [...turnEdges(sheet, terms), ...runOutEdges(sheet, terms), ...tableEdges(terms)];
  const first = sheet.down().row + 1;
  const candidates = [
    ...FIXED_EDGES.map((edge) => ["Fixed", "", edge]),
    ...moving.map(([label, years], i) => {
      const u = `B${first + FIXED_EDGES.length + i + 1}`;
      const resting = (((i + 1) * GOLDEN_RATIO) % 1).toFixed(3);
      return [
        label,
        formula(`MEDIAN(-99,${years},99)`),
        formula(`IF(AND(${u}>0,${u}<${terms.life}),SQRT(${u}/${terms.life}),${resting})`),
      ];
    }),
  ];
  const all = columnRange(first, 2, candidates.length);
  const sorted = candidates.map((_, i) => sheet.at(3, i + 1));
  sheet.table(
    [
      ["Panel edge"],
      ["Years since vesting (u)", FORMATS.precise],
      ["Position (v)", FORMATS.precise],
      ["In order", FORMATS.precise],
    ],
    candidates.map((row, i) => [...row, formula(`SMALL(${all},${i + 1})`)]),
  );
  return sorted;
}

function turnEdges(sheet: SheetBuilder, { inputs: { tv, T }, steps, moneyness }: Terms): Edge[] {
  const growth = term(sheet, "Mean growth (r − q)", `(${steps.r.upTo(T)}-${steps.q.upTo(T)})/${T}`);
  const sigma = term(sheet, "Mean volatility", `SQRT(${steps.sigma.upTo(T)}/${T})`);
  const drift = term(sheet, "Size of that growth", `MAX(ABS(${growth}),0.001)`, "Kept above zero");
  const crossing = term(
    sheet,
    "Years until the forward price is K",
    `MAX(0,IF(${growth}>0,-1,1)*${moneyness}/${drift})`,
    "With low volatility, Black-Scholes turns sharply here",
  );
  const margin = term(
    sheet,
    "Years either side of that",
    `4*${sigma}*SQRT(${crossing})/${drift}+(3*${sigma}/${drift})^2`,
    "Until the turn is over",
  );
  return [
    ["Before the turn", `${crossing}-${margin}-${tv}`],
    ["At the turn", `${crossing}-${tv}`],
    ["After the turn", `${crossing}+${margin}-${tv}`],
  ];
}

/** With jumps of a fixed size, or of at least one option, a grant runs out sharply. */
function runOutEdges(sheet: SheetBuilder, { inputs, steps, w, jumps }: Terms): Edge[] {
  if (jumps.kind === "uniform" || jumps.kind === "all") return [];
  const count = term(
    sheet,
    "Exercises that empty the grant",
    `SUMPRODUCT((${w.w}>0)*1)`,
    "The terms of w above zero",
  );
  const yearsUntil = steps.lambda.table
    ? writeExerciseClock(sheet, inputs, steps.lambda.table.changes)
    : (exercises: string): string => `${exercises}/MAX(${inputs.lambda},1E-18)`;
  return [-6, -2, 2, 6].map((deviations) => [
    `Running out, ${Math.abs(deviations)} deviations ${deviations < 0 ? "early" : "late"}`,
    yearsUntil(`(${count}${deviations < 0 ? "" : "+"}${deviations}*SQRT(${count}))`),
  ]);
}

/** Returns a formula for the years after vesting by which so many exercises are expected. */
function writeExerciseClock(
  sheet: SheetBuilder,
  { tv, T }: InputCells,
  changes: readonly { from: string; level: string }[],
): (exercises: string) => string {
  const top = sheet.down().row + 1;
  sheet.table(
    [
      ["Point of the intensity table"],
      ["Vested years", FORMATS.figure],
      ["Intensity", FORMATS.figure],
      ["Exercises before", FORMATS.figure],
    ],
    changes.map(({ from, level }, i) => [
      `Point ${i + 1}`,
      formula(`MEDIAN(${tv},${changes.at(i + 1)?.from ?? T},${T})-MEDIAN(${tv},${from},${T})`),
      formula(`MAX(${level},1E-6)`),
      i === 0 ? 0 : formula(`D${top + i}+B${top + i}*C${top + i}`),
    ]),
  );
  const [span, rate, before] = [1, 2, 3].map((column) => columnRange(top, column, changes.length));
  // Each step's years, kept between 0 and its span.
  return (exercises) => {
    const years = `(${exercises}-${before})/${rate}`;
    return `SUMPRODUCT(ABS(${years})-ABS(${years}-${span})+${span})/2`;
  };
}

function tableEdges({ inputs: { tv }, steps }: Terms): Edge[] {
  const intensity = steps.lambda.table?.changes.slice(1) ?? [];
  return [
    ...CURVE_INPUTS.flatMap((input) =>
      (steps[input].table?.changes ?? []).map(({ from }, i): Edge => [
        `${tableTitle(input)}, point ${i + 1}`,
        `${from}-${tv}`,
      ]),
    ),
    ...intensity.map(({ from }, i): Edge => [`Intensity, point ${i + 2}`, `${from}-${tv}`]),
    ...(intensity.length > FEW_STEPS ? [] : intensity).map(({ from, level }, i): Edge => [
      `16 exercises after point ${i + 2}`,
      `${from}-${tv}+16/MAX(${level},0.001)`,
    ]),
  ];
}
