import { CURVE_INPUTS } from "../../../model/grant";
import { gaussLegendre } from "../../../numerics/quadrature";
import { columnName, rangeName } from "../../address";
import { figureColumns, type Heading, type SheetBuilder } from "../../builder";
import { type Content, FORMATS, formula } from "../../sheet";
import { type Accrued, callFormula, d1Formula } from "../blackScholesWorking";
import { chances, misplaced } from "../holdingsTable";
import { FIVE_PLACES, term, type Working } from "../layout";
import type { AllSteps } from "../stepTables";
import { TABLE_INPUTS } from "../subject";
import { type Terms, writeEdges } from "./panelEdges";

/** The model's integral in ordinary formulas: Gauss-Legendre panels in the root of the vested life. */

const ROWS_PER_PAGE = 30;

/** With more panels than this, each is short enough for fewer points. */
const MANY_PANELS = 60;

/** The columns up to t. Those of any curves follow, and then d1 and the value. */
const FIRST_COLUMNS: readonly Heading[] = [
  ["Row"],
  ...figureColumns(
    [
      "Position (v)",
      "Years since vesting (u)",
      "Years covered",
      "Expected exercises (Λ)",
      "Still held",
      "Exercised a year",
    ],
    FORMATS.precise,
  ),
  ["Share exercised", FIVE_PLACES],
  ["Years since grant (t)", FORMATS.figure],
];

const CURVE_TITLES = { r: "Interest (r t)", q: "Dividends (q t)", sigma: "Variance (sigma² t)" } as const;

export const INTEGRAL_COLUMNS = FIRST_COLUMNS.length + 2;

const curvesOf = (steps: AllSteps): (typeof CURVE_INPUTS)[number][] =>
  CURVE_INPUTS.filter((input) => steps[input].table);

export function writeIntegral(sheet: SheetBuilder, given: Omit<Terms, "life" | "moneyness">): Working {
  const { inputs, steps, w } = given;
  const { S, K, tv, T } = inputs;
  const { terms, before } = sheet.together(() => {
    sheet.section("Step 1. Common terms");
    const life = term(sheet, "Vested life (T − tv)", `${T}-${tv}`, "Years in which options can be exercised");
    const moneyness = term(sheet, "Moneyness, ln(S/K)", `LN(${S}/${K})`);
    return {
      terms: { ...given, life, moneyness },
      before:
        steps.lambda.table &&
        term(sheet, "Intensity added up to vesting", steps.lambda.upTo(tv), "Left out of Λ"),
    };
  });
  const edges = sheet.together(() => writeEdges(sheet, terms));
  const pages = writePoints(sheet, terms, edges, before);
  const atExpiry = `E${sheet.row}`;
  // Kinks inside a panel cost a table some digits, which a constant keeps.
  const tolerance = TABLE_INPUTS.some((input) => steps[input].table) ? "1E-5" : "1E-7";

  return sheet.together(() => {
    sheet.section("Step 4. Sums");
    const first = sheet.row + 2;
    const valueColumn = INTEGRAL_COLUMNS + curvesOf(steps).length - 1;
    sheet.table(
      [
        ["Rows"],
        ...figureColumns(["Share × Black-Scholes", "Years × still held", "Share exercised"], FORMATS.precise),
      ],
      pages.map(({ top, rows }) => {
        const range = (column: number): string => rangeName(top, column, rows, 1);
        return [
          `${top + 1} to ${top + rows}`,
          ...[
            `SUMPRODUCT(${range(7)},${range(valueColumn)})`,
            `SUMPRODUCT(${range(3)},${range(5)})`,
            `SUM(${range(7)})`,
          ].map(formula),
        ];
      }),
    );
    const [values, years, shares] = ["B", "C", "D"].map(
      (column) => `SUM(${column}${first}:${column}${sheet.row})`,
    );
    const fairValue = term(sheet.down(), "Mean value of an option", values);
    const meanTerm = term(sheet, "Mean years held", `${tv}+${years}`);
    const total = term(sheet, "Shares exercised, in all", shares, `Must be 1, within ${tolerance}`);
    const lost = term(
      sheet,
      "Share that w's end could misplace",
      misplaced(atExpiry, w),
      "The first w left off × the chance of so many exercises by expiry. Must be 0",
    );
    return {
      fairValue,
      term: meanTerm,
      requirements: [[`MAX(${lost},ABS(${total}-1))<${tolerance}`, "lambda is too large for the w column"]],
    };
  });
}

/** Writes a row for each point, with headings on every printed page, and returns those pages' rows. */
function writePoints(
  sheet: SheetBuilder,
  terms: Terms,
  edges: readonly string[],
  before: string | undefined,
): { top: number; rows: number }[] {
  const { life, steps } = terms;
  const { nodes, weights } = gaussLegendre(edges.length > MANY_PANELS ? 6 : 10);
  const rows = edges.slice(1).flatMap((to, panel) =>
    nodes.map((node, i) => (n: number): Content[] => {
      const width = `(${to}-${edges[panel]})`;
      const { exercises, held, rate, value } = pointFormulas(n, terms, before);
      const place = [
        `${edges[panel]}+${width}*${node.toFixed(15)}`,
        `${life}*B${n}^2`,
        `2*${life}*B${n}*${width}*${weights[i].toFixed(15)}`,
      ];
      return [
        `Panel ${panel + 1}, point ${i + 1}`,
        ...[...place, exercises, held, rate, `G${n}*D${n}`, ...value].map(formula),
      ];
    }),
  );
  const atExpiry = (n: number): Content[] => {
    const { exercises, held, value } = pointFormulas(n, terms, before);
    return [
      "Held to expiry",
      1,
      formula(life),
      0,
      formula(exercises),
      formula(held),
      "",
      ...[`F${n}`, ...value].map(formula),
    ];
  };
  const columns: Heading[] = [
    ...FIRST_COLUMNS,
    ...figureColumns(
      curvesOf(steps).map((input) => CURVE_TITLES[input]),
      FORMATS.figure,
    ),
    ["d1", "0.000"],
    ["Black-Scholes", "[>=100000]0.0E+00;[>=100]0.00;0.0000"],
  ];
  const pages = [];
  for (let first = 0; first < rows.length; first += ROWS_PER_PAGE) {
    const page = rows.slice(first, first + ROWS_PER_PAGE);
    if (first + ROWS_PER_PAGE >= rows.length) page.push(atExpiry);
    sheet.together(() => {
      if (first === 0) introducePoints(sheet);
      const top = sheet.row + 1;
      sheet.table(
        columns,
        page.map((row, i) => row(top + i + 1)),
      );
    });
    pages.push({ top: sheet.row - page.length, rows: page.length });
  }
  return pages;
}

function introducePoints(sheet: SheetBuilder): void {
  sheet
    .section("Step 3. The value and the share of the grant exercised at each time")
    .note(
      "Each row is a time u after vesting, placed in its panel by Gauss and Legendre's rule. Λ is the intensity added up since vesting, and P(k) = e^(−Λ) Λ^k / k! the chance of k exercises. " +
        "Still held = e^(−beta u) Σ P(k) w[k]. Exercised a year = beta × held + lambda e^(−beta u) Σ P(k) (w[k] − w[k+1]). " +
        "An option exercised at t = tv + u is worth the Black-Scholes call of maturity t. Λ and t are kept just above zero, and d1 within 99.",
    );
}

function pointFormulas(
  n: number,
  { inputs: { S, K, beta, tv }, steps, w, moneyness }: Terms,
  before: string | undefined,
): { exercises: string; held: string; rate: string; value: string[] } {
  const [t, staying, curves] = [`I${n}`, `EXP(-${beta}*C${n})`, curvesOf(steps)];
  const after = (columns: number): string => `${columnName(FIRST_COLUMNS.length + columns)}${n}`;
  const accrual = (input: keyof Accrued): string =>
    curves.includes(input) ? after(curves.indexOf(input)) : steps[input].upTo(t);
  const accrued = { r: accrual("r"), q: accrual("q"), sigma: accrual("sigma") };
  return {
    exercises: `MAX(${before ? `${steps.lambda.upTo(t)}-${before}` : steps.lambda.upTo(`C${n}`)},1E-99)`,
    held: `${staying}*SUMPRODUCT(${chances(`E${n}`, w)},${w.w})`,
    rate: `${beta}*F${n}+${steps.lambda.at(t)}*${staying}*SUMPRODUCT(${chances(`E${n}`, w)},${w.take})`,
    value: [
      `MAX(${tv}+C${n},1E-18)`,
      ...curves.map((input) => steps[input].upTo(t)),
      `MEDIAN(-99,${d1Formula(moneyness, accrued)},99)`,
      callFormula(S, K, accrued, after(curves.length)),
    ],
  };
}
