import { EsoError } from "../errors";
import { INPUT_RULES } from "../intake/arguments/inputs";
import { FIELDS } from "../intake/tables/fields";
import { rateTo, volatilityTo } from "../model/curve";
import { annualShareOfRate, type Grant, GRANT_INPUTS, LIMITS } from "../model/grant";
import { absolute, cellName, rangeName } from "./address";
import { amountChars, SheetBuilder } from "./builder";
import { type GrantChoice, writeGrantInputs } from "./grantInputs";
import { inputFormat, LEAVING } from "./inputs";
import { around, type Axis, axisAbout, writeAxes } from "./model/whatIfAxes";
import { FORMATS, formula, type Sheet } from "./sheet";

/** A two-way table of ESO.WHATIF formulas, for one tranche or the sum of a grant's. */

export const AXIS_INPUTS = ["sigma", "lambda", "S", "K", "r", "q", "alpha", "beta", "T"] as const;
export type AxisInput = (typeof AXIS_INPUTS)[number];

export const WHAT_IF_OUTPUTS = ["Total fair value", "Fair value per option", "Expected cost"] as const;

export interface WhatIfRequest extends GrantChoice {
  /** The grant's, or just the one that is studied. */
  readonly tranches: readonly Pick<Grant, "tv" | "M">[];
  readonly down: AxisInput;
  readonly across: AxisInput;
  readonly output: (typeof WHAT_IF_OUTPUTS)[number];
  /** What the grant is, in a sentence. */
  readonly subject: string;
}

const isShare = (input: AxisInput): input is keyof typeof LEAVING => input === "alpha" || input === "beta";

export const axisTitle = (input: AxisInput): string =>
  isShare(input) ? FIELDS[LEAVING[input]].title : INPUT_RULES[input].title;

/** A curve or a table of λ is replaced whole, so its axis lies about a value from it. */
function axisOf(input: AxisInput, grant: Grant, lastVest: number): Axis {
  const { T } = grant;
  if (input === "sigma") return axisAbout(input, volatilityTo(grant.sigma, T));
  if (input === "lambda") return axisAbout(input, Math.max(0, grant.lambda[0].A));
  const name = axisTitle(input).toLowerCase();
  if (isShare(input))
    return { name, values: around(annualShareOfRate(grant[input]), 0.02, [0, 0.95]), format: "0.00##%" };
  const format = inputFormat(input);
  if (input === "r" || input === "q")
    return { name, values: around(rateTo(grant[input], T), 0.005, LIMITS[input]), format };
  if (input === "T")
    return { name, values: around(T, Math.min(1, T / 10), [Math.max(lastVest, T / 2), LIMITS.T[1]]), format };
  return {
    name,
    values: around(grant[input], Number((grant[input] / 10).toPrecision(1)), LIMITS[input]),
    format,
  };
}

const GRID = 5;

/** Each cell of the table adds up one cell for each tranche, and a formula holds 8,192 characters. */
const MOST_TRANCHES = 400;

export function whatIfSheet(request: WhatIfRequest): Sheet {
  const { grant, tranches, down, across, output, subject } = request;
  if (down === across)
    throw new EsoError(`${axisTitle(down)} is both down and across. Choose two different inputs.`);
  if (tranches.length > MOST_TRANCHES)
    throw new EsoError(`The grant has more than ${MOST_TRANCHES} tranches. Build the table for one of them.`);
  const isCost = output === "Expected cost";
  if (!isCost && [down, across].includes("alpha"))
    throw new EsoError(
      "Fair value leaves out forfeiture, so the Forfeiture Rate cannot change it. Show the expected cost instead.",
    );
  const lastVest = Math.max(...tranches.map(({ tv }) => tv));
  const [side, top] = [axisOf(down, grant, lastVest), axisOf(across, grant, lastVest)];
  const width = Math.max(12, amountChars(tranches.reduce((sum, { M }) => sum + M, 0) * grant.S));
  const sheet = new SheetBuilder("ESO What-if", [33, 10, ...new Array<number>(GRID).fill(width)])
    .title(`What if: ${output.toLowerCase()}`)
    .note(
      `${subject} By ${side.name} (down) and ${top.name} (across). Type over any blue cell. The table adds up one ESO.WHATIF formula for each tranche, below.`,
    )
    .down();
  const gridTop = sheet.row;
  const [sideCells, topCells] = [rangeName(gridTop + 1, 1, GRID, 1), rangeName(gridTop, 2, 1, GRID)].map(
    absolute,
  );
  const values = (input: AxisInput, range: string): string =>
    `"${input}",${isShare(input) ? `-LN(1-${range})` : range}`;
  const shared = GRANT_INPUTS.filter(
    (input) => input !== "tv" && input !== "M" && (isCost || input !== "alpha"),
  );
  const { cells, settings } = writeGrantInputs(sheet.down(GRID + 2), 0, request, shared);

  const blank = new Array<string>(GRID).fill("");
  const tops = tranches.map(({ tv, M }, i) => {
    sheet.section(
      tranches.length > 1
        ? `Tranche ${i + 1}: ${isCost ? "expected cost" : "total fair value"}`
        : `The tranche's ${isCost ? "expected cost" : "total fair value"}`,
    );
    const first = sheet.row;
    const own = { tv: sheet.at(1), M: sheet.at(1, 1) };
    const args = GRANT_INPUTS.map((input) => ({ ...cells, ...own })[input] ?? "0");
    const call = `ESO.WHATIF(${args.join()},${values(down, sideCells)},${values(across, topCells)}${settings ? `,"cost",${settings}` : ""})`;
    sheet.put(
      2,
      blank.map((_, row) => (row === 0 ? [formula(call), ...blank.slice(1)] : blank)),
      "plain",
      blank.map(() => FORMATS.money),
    );
    sheet.field(`${INPUT_RULES.tv.title} (tv)`, tv, "input", inputFormat("tv"));
    sheet.field(`${INPUT_RULES.M.title} (M)`, M, "input", inputFormat("M"));
    sheet.row = first + GRID;
    return first;
  });

  const sum = (row: number, column: number): string =>
    `(${tops.map((first) => cellName(first + row, column)).join("+")})`;
  const isEach = output === "Fair value per option";
  const body = blank.map((_, row) =>
    blank.map((__, column) => formula(`${sum(row, column + 2)}${isEach ? `/${sum(1, 1)}` : ""}`)),
  );
  sheet.row = gridTop;
  return writeAxes(sheet, side, top)
    .put(
      2,
      body,
      "result",
      blank.map(() => (isEach ? FORMATS.figure : FORMATS.money)),
    )
    .build();
}
