import { gaussLegendre } from "../../../numerics/quadrature";
import { rangeName } from "../../address";
import type { Heading, SheetBuilder } from "../../builder";
import { type Content, FORMATS, formula } from "../../sheet";
import type { HoldingsColumn } from "../holdingsTable";
import { type HoldingRanges, type InputCells } from "../layout";
import { writeEdges } from "./panelEdges";

/** The model's integral in ordinary formulas: Gauss-Legendre panels in the root of the vested life. */

const RULE = gaussLegendre(10);
/** The sheet's own checks pass errors below this share of the grant. */
const CHECK_TOLERANCE = "1E-7";

/** The sums of the working, as cells. */
export interface WorkingCells {
  readonly fairValue: string;
  readonly term: string;
  /** "OK" unless the sums fail their checks. */
  readonly accuracy: string;
  /** The row of the main table's headings, counted from 1. */
  readonly headingRow: number;
}

export function writeWorking(
  sheet: SheetBuilder,
  inputs: InputCells,
  w: HoldingRanges,
  column: HoldingsColumn,
): WorkingCells {
  const { S, K, tv, T } = inputs;
  sheet.section("Step 1. Common terms");
  const life = sheet.field(
    "Vested life, T − tv",
    formula(`${T}-${tv}`),
    "plain",
    FORMATS.precise,
    "Years in which options can be exercised",
  );
  const moneyness = sheet.field("ln(S/K)", formula(`LN(${S}/${K})`), "plain", FORMATS.precise);
  const edges = writeEdges(sheet, inputs, life, moneyness, column.runOut);

  sheet
    .section("Step 3. The value and the share of the grant exercised at each time")
    .note(
      "Each row is a time u after vesting. P(k) = e^(−Λ) Λ^k / k! is the chance of k exercises by then, with Λ = lambda × u. " +
        "Still held = e^(−beta u) Σ P(k) w[k]. Exercised a year = beta × held + lambda e^(−beta u) Σ P(k) (w[k] − w[k+1]). " +
        "An option exercised at t = tv + u is worth the Black-Scholes call S e^(−qt) N(d1) − K e^(−rt) N(d1 − sigma √t). " +
        "Options held to expiry are in the last row. " +
        "Λ and t are kept just above zero, so that their logarithm and root exist.",
    )
    .headings(COLUMNS);
  const top = sheet.row;
  const rows: Content[][] = [];
  const nextRow = (): number => top + rows.length + 1;
  for (let panel = 1; panel < edges.length; panel++) {
    const [from, to] = [edges[panel - 1], edges[panel]];
    RULE.nodes.forEach((node, i) => {
      const n = nextRow();
      const { exercises, held, rate, value } = pointFormulas(n, inputs, w, moneyness);
      rows.push([
        `Panel ${panel}, point ${i + 1}`,
        node,
        RULE.weights[i],
        ...[
          `${from}+(${to}-${from})*B${n}`,
          `${life}*D${n}^2`,
          `2*${life}*D${n}*(${to}-${from})*C${n}`,
          exercises,
          held,
          rate,
          `I${n}*F${n}`,
          ...value,
        ].map(formula),
      ]);
    });
  }
  const last = nextRow();
  const { exercises, held, value } = pointFormulas(last, inputs, w, moneyness);
  rows.push([
    "Held to expiry",
    "",
    "",
    "",
    formula(life),
    "",
    formula(exercises),
    formula(held),
    "",
    formula(`H${last}`),
    ...value.map(formula),
  ]);
  sheet
    .put(
      0,
      rows,
      "plain",
      COLUMNS.map(([, format]) => format),
    )
    .down(rows.length);

  const cells = (index: number, count = rows.length): string => rangeName(top, index, count, 1);
  const sum = (label: string, text: string, hint: string): string =>
    sheet.field(label, formula(text), "plain", "0.00000000", hint);
  sheet.section("Step 4. Sums");
  return {
    fairValue: sum(
      "Mean value of an option",
      `SUMPRODUCT(${cells(9)},${cells(12)})`,
      "Σ share exercised × Black-Scholes",
    ),
    term: sum(
      "Mean years held",
      `${tv}+SUMPRODUCT(${cells(5, rows.length - 1)},${cells(7, rows.length - 1)})`,
      "tv + Σ years covered × still held",
    ),
    accuracy: writeChecks(sheet, cells(9), chances(last, w), column.beyond),
    headingRow: top,
  };
}

function writeChecks(sheet: SheetBuilder, shares: string, chancesAtExpiry: string, beyond: number): string {
  const line = (label: string, value: Content, hint: string): string =>
    sheet.field(label, value, "right", "0.00000000", hint);
  const total = line("Shares exercised, in all", formula(`SUM(${shares})`), "Must be 1");
  const omitted = line("Share held beyond the w column", beyond, "The first w that the column leaves off");
  const misplaced = line(
    "Share that this could misplace",
    formula(`${omitted}*MAX(0,1-SUMPRODUCT(${chancesAtExpiry}))`),
    "That share × the chance of so many exercises by expiry. Must be 0",
  );
  return line(
    "The sums are accurate",
    formula(`IF(MAX(${misplaced},ABS(${total}-1))<${CHECK_TOLERANCE},"OK","No")`),
    `Neither check is out by ${CHECK_TOLERANCE}`,
  );
}

const COLUMNS: readonly Heading[] = [
  ["Row"],
  ...[
    "Gauss-Legendre node",
    "Gauss weight",
    "Position v",
    "Years since vesting, u",
    "Years covered",
    "Expected exercises, Λ",
    "Still held",
    "Exercised a year",
    "Share exercised",
    "Years since grant, t",
    "d1",
    "Black-Scholes",
  ].map((title): Heading => [
    title,
    title === "d1"
      ? "[>1000]0.0E+00;[<-1000]-0.0E+00;0.0000"
      : title === "Black-Scholes"
        ? FORMATS.figure
        : FORMATS.precise,
  ]),
];

/** P(k) for every row of the w table. POISSON is avoided: it fails on a mean of 0 in LibreOffice. */
function chances(row: number, { k, logFactorial }: HoldingRanges): string {
  return `EXP(${k}*LN(G${row})-G${row}-${logFactorial})`;
}

function pointFormulas(
  n: number,
  inputs: InputCells,
  w: HoldingRanges,
  moneyness: string,
): { exercises: string; held: string; rate: string; value: string[] } {
  const { S, K, r, q, sigma, lambda, beta, tv } = inputs;
  const staying = `EXP(-${beta}*E${n})`;
  return {
    exercises: `MAX(${lambda}*E${n},1E-99)`,
    held: `${staying}*SUMPRODUCT(${chances(n, w)},${w.w})`,
    rate: `${beta}*H${n}+${lambda}*${staying}*SUMPRODUCT(${chances(n, w)},${w.take})`,
    value: [
      `MAX(${tv}+E${n},1E-18)`,
      `(${moneyness}+(${r}-${q}+${sigma}^2/2)*K${n})/(${sigma}*SQRT(K${n}))`,
      `${S}*EXP(-${q}*K${n})*NORMSDIST(L${n})-${K}*EXP(-${r}*K${n})*NORMSDIST(L${n}-${sigma}*SQRT(K${n}))`,
    ],
  };
}
