import { MULTIPLE_LIMITS } from "../../intake/arguments/inputs";
import { LIMITS } from "../../model/grant";
import { rangeName } from "../address";
import type { SheetBuilder } from "../builder";
import { type Content, formula, isFormula, type Sheet } from "../sheet";
import { formatOf } from "./inputCells";
import type { AllSteps } from "./stepTables";
import type { InputCells, InputSource } from "./subject";

/** The inputs that a sheet's own table varies, with what its title calls each, and each as a table. */
const VARIED = {
  sigma: ["volatility", "a shift in the volatility curve"],
  lambda: ["exercise intensity", "a multiple of the intensity table"],
  multiple: ["exercise multiple"],
  expectedTerm: ["expected term"],
} as const;

type Varied = keyof typeof VARIED;

export interface Axis {
  readonly name: string;
  readonly values: readonly Content[];
  readonly format: string;
}

export const whatIfTitle = (down: Axis, across: Axis): string =>
  `What if: total cost by ${down.name} (down) and ${across.name} (across)`;

/** Five rising values that include `value` and stay inside the limits. */
export function around(value: number, step: number, [low, high]: readonly [number, number]): number[] {
  const below = Math.min(
    Math.max(2, 4 - Math.floor((high - value) / step + 1e-9)),
    Math.floor((value - low) / step + 1e-9),
  );
  return [0, 1, 2, 3, 4].map((i) =>
    i === below ? value : Math.min(high, Math.max(low, Number((value + (i - below) * step).toPrecision(10)))),
  );
}

function stepAndLimits(input: Varied, value: number): [number, readonly [number, number]] {
  if (input === "sigma") return [0.05, LIMITS.sigma];
  if (input === "lambda") return [value >= 5 ? 1 : value >= 1 ? 0.25 : 0.1, LIMITS.lambda];
  return input === "multiple" ? [0.25, MULTIPLE_LIMITS] : [0.5, [Math.min(0.5, value), LIMITS.T[1] + 1]];
}

/** An axis about a number, or about a formula's value. That formula must not depend on the input's own cell. */
export function axisAbout(input: Varied, centre: Content): Axis {
  const value = typeof centre === "number" ? centre : 0.5;
  const [step, [low, high]] = stepAndLimits(input, value);
  const values = isFormula(centre)
    ? [-2, -1, 0, 1, 2].map((i) =>
        formula(
          i === 0 ? centre.formula : `MEDIAN(${low},${centre.formula}${i < 0 ? "" : "+"}${i * step},${high})`,
        ),
      )
    : around(value, step, [low, high]);
  return { name: VARIED[input][0], values, format: formatOf(input) };
}

/** Writes the axes, and stops on the first row of the body between them. */
export function writeAxes(sheet: SheetBuilder, down: Axis, across: Axis): SheetBuilder {
  return sheet
    .put(
      2,
      [across.values],
      "input",
      across.values.map(() => across.format),
    )
    .down()
    .put(
      1,
      down.values.map((value) => [value]),
      "input",
      [down.format],
    );
}

/** As `writeAxes`, with a body that is blank but for its `first` cell. */
export function writeGrid(
  sheet: SheetBuilder,
  down: Axis,
  across: Axis,
  first: Content,
  format: string,
): SheetBuilder {
  const body = down.values.map((_, i) => across.values.map((__, j) => (i + j === 0 ? first : "")));
  return writeAxes(sheet, down, across).put(
    2,
    body,
    "plain",
    across.values.map(() => format),
  );
}

/** A Data Table, or what the user must do to make it, since Office.js cannot. */
type TableOrSteps = Required<Pick<Sheet, "dataTables" | "steps">>;

export const plainName = (cell: string): string => cell.replaceAll("$", "");

export interface WhatIf {
  readonly inputs: InputCells;
  readonly source: InputSource;
  readonly steps: AllSteps;
  readonly totalCost: string;
  readonly format: string;
  readonly isLive: boolean;
}

/** Rows that `writeWhatIf` takes. */
export const WHAT_IF_ROWS = 9;

/** The model sheet's table, of volatility by whatever sets the time of exercise. */
export function writeWhatIf(
  sheet: SheetBuilder,
  { inputs, source, steps, totalCost, format, isLive }: WhatIf,
): TableOrSteps {
  const axisOf = (input: Varied): Axis & { cell: string } => {
    const dial = (input === "sigma" || input === "lambda") && steps[input].table?.dial;
    if (!dial) return { ...axisAbout(input, source.content(input)), cell: inputs[input] };
    const values = input === "sigma" ? [-0.1, -0.05, 0, 0.05, 0.1] : [0.5, 0.75, 1, 1.25, 1.5];
    return { name: VARIED[input][1], values, format: formatOf(input), cell: dial };
  };
  const timing = (["multiple", "expectedTerm"] as const).find((input) => input in inputs) ?? "lambda";
  const [down, across] = [axisOf("sigma"), axisOf(timing)];
  const [rowInput, columnInput] = [plainName(across.cell), plainName(down.cell)];
  const [rows, columns] = [down.values.length, across.values.length];
  sheet.section(whatIfTitle(down, across));
  const byHand = [
    `Select ${rangeName(sheet.row + 1, 1, rows + 1, columns + 1)}.`,
    "Choose Data > What-If Analysis > Data Table.",
    `Enter ${rowInput} as the row input cell and ${columnInput} as the column input cell.`,
  ];
  sheet
    .note(
      isLive
        ? "This is an Excel Data Table. Type over the axes to try other values."
        : `To fill this table: ${byHand.join(" ")}`,
    )
    .put(1, [[formula(totalCost)]], "result", [format]);
  const top = writeGrid(sheet, down, across, "", format).row;
  sheet.down(rows);
  return isLive
    ? { dataTables: [{ top, left: 2, rows, columns, rowInput, columnInput }], steps: [] }
    : { dataTables: [], steps: byHand };
}
