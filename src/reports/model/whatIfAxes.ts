import { type FlatGrant, LIMITS } from "../../model/grant";
import { rangeName } from "../address";
import type { SheetBuilder } from "../builder";
import { inputFormat } from "../inputs";
import { type Content, FORMATS, formula, type Sheet } from "../sheet";
import type { InputCells } from "./layout";

export const WHAT_IF_TITLE = "What if: total cost by volatility (down) and exercise intensity (across)";

interface Axes {
  readonly sigmas: readonly number[];
  readonly lambdas: readonly number[];
}

/** Five rising values that include `value` and stay inside the limits. */
function around(value: number, step: number, [low, high]: readonly [number, number]): number[] {
  const below = Math.min(
    Math.max(2, 4 - Math.floor((high - value) / step + 1e-9)),
    Math.floor((value - low) / step + 1e-9),
  );
  return [0, 1, 2, 3, 4].map((i) =>
    i === below ? value : Math.min(high, Math.max(low, Number((value + (i - below) * step).toPrecision(10)))),
  );
}

/** Axes for a table of volatility by exercise intensity. */
export function whatIfAxes({ sigma, lambda: [{ A }] }: Pick<FlatGrant, "sigma" | "lambda">): Axes {
  return {
    sigmas: around(sigma, 0.05, LIMITS.sigma),
    lambdas: around(A, A >= 5 ? 1 : A >= 1 ? 0.25 : 0.1, LIMITS.lambda),
  };
}

/** Writes the axes, and a body that is blank but for its `first` cell. Stops on the body's first row. */
export function writeGrid(
  sheet: SheetBuilder,
  { sigmas, lambdas }: Axes,
  first: Content,
  format: string,
): SheetBuilder {
  return sheet
    .put(
      2,
      [lambdas],
      "input",
      lambdas.map(() => inputFormat("lambda")),
    )
    .down()
    .put(
      1,
      sigmas.map((value) => [value]),
      "input",
      [inputFormat("sigma")],
    )
    .put(
      2,
      sigmas.map((_, i) => lambdas.map((__, j) => (i + j === 0 ? first : ""))),
      "plain",
      lambdas.map(() => format),
    );
}

/** The model sheet's table. Without `isLive` the body is left for the user's own Data Table. */
export function writeWhatIf(
  sheet: SheetBuilder,
  grant: FlatGrant,
  inputs: InputCells,
  totalCost: string,
  isLive: boolean,
): Pick<Sheet, "dataTable" | "steps"> {
  const axes = whatIfAxes(grant);
  const { sigmas, lambdas } = axes;
  const [rowInput, columnInput] = [inputs.lambda, inputs.sigma].map((cell) => cell.replaceAll("$", ""));
  sheet.section(WHAT_IF_TITLE);
  const whole = rangeName(sheet.row + 1, 1, sigmas.length + 1, lambdas.length + 1);
  const steps = [
    `Select ${whole}.`,
    "Choose Data > What-If Analysis > Data Table.",
    `Enter ${rowInput} as the row input cell and ${columnInput} as the column input cell.`,
  ];
  sheet
    .note(
      isLive
        ? "This is an Excel Data Table. Type over the axes to try other values."
        : `To fill this table: ${steps.join(" ")}`,
    )
    .put(1, [[formula(totalCost)]], "result", [costFormat(grant)]);
  writeGrid(sheet, axes, "", costFormat(grant));
  const top = sheet.row;
  sheet.down(sigmas.length);
  return isLive
    ? { dataTable: { top, left: 2, rows: sigmas.length, columns: lambdas.length, rowInput, columnInput } }
    : { steps };
}

/** Fewer decimals for larger grants, so that a cost fits its column. */
export function costFormat({ S, M }: FlatGrant): string {
  if (S * M < 1e3) return FORMATS.figure;
  if (S * M < 1e6) return FORMATS.money;
  return S * M < 1e9 ? FORMATS.count : "0.0000E+00";
}
