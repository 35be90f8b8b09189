import { MAX_SLOPE } from "../../intake/arguments/intensity";
import { type CurveInput, LIMITS } from "../../model/grant";
import { figureColumns, type Heading, type SheetBuilder } from "../builder";
import { type Content, FORMATS, formula } from "../sheet";
import { cell, columnRange, type Requirement } from "./layout";
import { type InputCells, type InputSource, TABLE_INPUTS, type TableInput, tableTitle } from "./subject";

/** Curves and λ by year, as quantities that change in steps. */

/** Formulas for a quantity that is a constant or changes in steps. `t` is a cell, in years from the grant. */
export interface Steps {
  readonly at: (t: string) => string;
  /** Its integral from 0: r·t, q·t, σ²·t or the expected exercises. */
  readonly upTo: (t: string) => string;
  /** Undefined for a constant. */
  readonly table?: {
    /** The cell of each time at which it changes, and of its level from then. */
    readonly changes: readonly { readonly from: string; readonly level: string }[];
    /** The cell that shifts a whole curve, or scales all of λ. */
    readonly dial: string;
    readonly isValid: Requirement;
  };
}

/** σ's entry is of the variance, and `slope` is λ's B. */
export type AllSteps = Readonly<Record<TableInput | "slope", Steps>>;

type Points = readonly (readonly Content[])[];

const constant = (value: string): Steps => ({ at: () => value, upTo: (t) => `${value}*${t}` });

function stepped(from: string, change: string): Steps {
  return {
    at: (t) => `SUMPRODUCT((${t}>=${from})*${change})`,
    upTo: (t) => `SUMPRODUCT((${t}>${from})*(${t}-${from})*${change})`,
  };
}

export function writeStepTables(sheet: SheetBuilder, inputs: InputCells, source: InputSource): AllSteps {
  const curve = (input: CurveInput): Steps => {
    const points = source.points(input);
    if (points) return sheet.together(() => writeCurve(sheet, input, inputs[input], points));
    return constant(input === "sigma" ? `${inputs.sigma}^2` : inputs[input]);
  };
  const market = { r: curve("r"), q: curve("q"), sigma: curve("sigma") };
  const points = "lambda" in inputs ? source.points("lambda") : undefined;
  return {
    ...market,
    ...(points
      ? sheet.together(() => writeIntensity(sheet, inputs.lambda, points))
      : { lambda: constant(inputs.lambda), slope: constant("0") }),
  };
}

export function tableRequirements(steps: AllSteps): Requirement[] {
  return TABLE_INPUTS.flatMap((input) => (steps[input].table ? [steps[input].table.isValid] : []));
}

const check = (...conditions: string[]): Content => formula(`IF(AND(${conditions.join()}),"OK","Outside")`);

const within = (name: string, [low, high]: readonly number[]): string => `${name}>=${low},${name}<=${high}`;

/** Writes labels, the blue points and the formulas beside them. The last column is the check. */
function writePoints(
  sheet: SheetBuilder,
  input: TableInput,
  columns: readonly Heading[],
  points: Points,
  derived: (n: number, index: number) => Content[],
): Requirement {
  const formats = columns.map(([, format]) => format);
  const width = points[0].length;
  const checks = columnRange(sheet.row + 1, columns.length - 1, points.length);
  sheet.headings(columns);
  const top = sheet.row;
  sheet
    .put(
      0,
      points.map((_, i) => [`Point ${i + 1}`]),
    )
    .put(1, points, "input", formats.slice(1))
    .put(
      1 + width,
      points.map((_, i) => derived(top + i + 1, i)),
      "right",
      formats.slice(1 + width),
    )
    .down(points.length);
  return [
    `COUNTIF(${checks},"OK")=${points.length}`,
    `the ${tableTitle(input).toLowerCase()} is outside its limits`,
  ];
}

function writeCurve(sheet: SheetBuilder, input: CurveInput, flat: string, points: Points): Steps {
  const isVolatility = input === "sigma";
  const level = (n: number): string => (isVolatility ? `D${n}^2` : `D${n}`);
  sheet
    .section(tableTitle(input))
    .note(
      `Each point is the average from the grant date to its term. Between points, ${isVolatility ? "sigma² × t" : `${input} × t`} runs in a straight line, ` +
        "so the forward value changes in steps. The first point holds before it, and the last after it.",
    );
  const dial = sheet.field("Added to every point", 0, "input", FORMATS.percent, "For what-if questions");
  const rate = "0.0000%";
  const columns: Heading[] = [
    ["Point"],
    ["Term in years", FORMATS.figure],
    ["As given", rate],
    ["As used", rate],
    ["Forward from year", FORMATS.figure],
    [isVolatility ? "Forward variance" : "Forward rate", FORMATS.precise],
    ["Change", FORMATS.precise],
    ["Check", FORMATS.figure],
  ];
  const isValid = writePoints(sheet, input, columns, points, (n, i) => [
    formula(`IF(ISNUMBER(${flat}),${flat},C${n})+${dial}`),
    i === 0 ? 0 : formula(`B${n - 1}`),
    formula(i === 0 ? level(n) : `(${level(n)}*B${n}-${level(n - 1)}*E${n})/(B${n}-E${n})`),
    formula(i === 0 ? `F${n}` : `F${n}-F${n - 1}`),
    check(
      `COUNT(B${n}:C${n})=2`,
      `B${n}>E${n}`,
      within(`D${n}`, LIMITS[input]),
      ...(isVolatility ? [`F${n}>-1E-9`] : []),
    ),
  ]);
  const [top, n] = [sheet.row - points.length, sheet.row];
  const after = [`B${n}`, level(n), `F${n + 1}-F${n}`].map(formula);
  sheet
    .put(
      0,
      [["After the last point", "", "", "", ...after]],
      "plain",
      columns.map(([, format]) => format),
    )
    .down();
  const [from, change] = [4, 6].map((column) => columnRange(top, column, points.length + 1));
  const changes = points.map((_, i) => ({ from: cell(top + i, 1), level: cell(top + i + 1, 5) }));
  return { ...stepped(from, change), table: { changes, dial, isValid } };
}

/** Only a lattice can take a slope, so points without one give the table no columns for it. */
function writeIntensity(
  sheet: SheetBuilder,
  flat: string,
  points: Points,
): Pick<AllSteps, "lambda" | "slope"> {
  const hasSlope = points[0].length > 2;
  sheet
    .section(tableTitle("lambda"))
    .note(`From each year on, exercises arrive at ${hasSlope ? "max(0, A − B ln(price/K))" : "A"} a year.`);
  const dial = sheet.field(
    "Every point is multiplied by",
    1,
    "input",
    FORMATS.years,
    "For what-if questions",
  );
  const titles = hasSlope
    ? ["A", "B", "A as used", "B as used", "Change in A", "Change in B"]
    : ["A", "A as used", "Change in A"];
  const columns: Heading[] = [["Point"], ...figureColumns(["From year", ...titles, "Check"], FORMATS.figure)];
  const [A, B] = hasSlope ? ["E", "F"] : ["D", ""];
  const isValid = writePoints(sheet, "lambda", columns, points, (n, i) => {
    const change = (column: string): string =>
      i === 0 ? `${column}${n}` : `${column}${n}-${column}${n - 1}`;
    const used = [`IF(ISNUMBER(${flat}),${flat},C${n})*${dial}`, `IF(ISNUMBER(${flat}),0,D${n})*${dial}`];
    const highest = LIMITS.lambda[1];
    return [
      ...(hasSlope ? [...used, change(A), change(B)] : [used[0], change(A)]).map(formula),
      check(
        `COUNT(B${n}:C${n})=2`,
        i === 0 ? `B${n}=0` : `B${n}>B${n - 1}`,
        hasSlope ? `ABS(${A}${n})<=${highest},ABS(${B}${n})<=${MAX_SLOPE}` : within(`${A}${n}`, [0, highest]),
      ),
    ];
  });
  const top = sheet.row - points.length;
  const range = (column: number): string => columnRange(top, column, points.length);
  const changes = points.map((_, i) => ({ from: cell(top + i, 1), level: cell(top + i, hasSlope ? 4 : 3) }));
  return {
    lambda: { ...stepped(range(1), range(hasSlope ? 6 : 4)), table: { changes, dial, isValid } },
    slope: hasSlope ? stepped(range(1), range(7)) : constant("0"),
  };
}
