import { columnName } from "../../address";
import type { Heading, SheetBuilder } from "../../builder";
import { FORMATS, formula } from "../../sheet";
import { cell } from "../layout";
import type { AllSteps } from "../stepTables";
import type { InputCells } from "../subject";

/** Nodes on each side of the middle one. With their headings and sums, they fill a printed page. */
export const SIDE = 19;

/** Deviations that the nodes reach, beyond the shift of half a variance by which value leads probability. */
export const REACH = 4.5;

/** What both passes over the lattice share. All are cells or formulas. */
export interface LatticeTerms {
  readonly inputs: InputCells;
  readonly steps: AllSteps;
  /** ln(S/anchor), where the anchor is the price that always has a node: the strike, or the barrier. */
  readonly start: string;
  /** √tv and √T. */
  readonly roots: readonly [string, string];
  /** The least share by which the variance must grow in a step, for its bell to span the nodes. */
  readonly leastGrowth: string;
}

const TIME_COLUMNS = {
  t: "Years since grant (t)",
  until: "Exercises counted until",
  trueVariance: "Variance (sigma² t)",
  variance: "Variance as used",
  growth: "Growth, (r − q) t",
  discount: "Discount factor",
  staying: "Holder stays",
  A: "A in the span",
  B: "B in the span",
} as const;

const MOVE_COLUMNS = {
  spacing: "Node spacing (h)",
  middle: "Middle node",
  spread: "Variance of the move",
  drift: "Mean move",
  narrowness: "−0.5 over variance",
  height: "Bell's peak × h",
} as const;

/** The cells of one step's terms. */
export type TimeStep = Readonly<Record<keyof typeof TIME_COLUMNS | keyof typeof MOVE_COLUMNS, string>>;

/** `count` is the cell of the steps in use, of the `most` that the tables have. Those past it hold nothing. */
export function writeTimeSteps(
  sheet: SheetBuilder,
  terms: LatticeTerms,
  title: string,
  count: string,
  most: number,
): TimeStep[] {
  const { inputs, steps, start, roots, leastGrowth } = terms;
  const rows = most + 1;
  const tops = [sheet.row + 3, sheet.row + rows + 6];
  const cellsOf = (i: number): TimeStep =>
    Object.fromEntries(
      [TIME_COLUMNS, MOVE_COLUMNS].flatMap((columns, table) =>
        Object.keys(columns).map((name, column) => [name, cell(tops[table] + i, column + 1)]),
      ),
    ) as TimeStep;
  const all = Array.from({ length: rows }, (_, i) => cellsOf(i));
  const timeAt = (index: string): string =>
    `(${roots[0]}+MIN(1,${index}/${count})*(${roots[1]}-${roots[0]}))^2`;

  const formulas = all.map((now, i): TimeStep => {
    const [index, before, next] = [`${columnName(0)}${tops[0] + i + 1}`, all[i - 1], all[i + 1]];
    const from = before?.until ?? now.t;
    const over = (upTo: (t: string) => string): string => `${upTo(now.until)}-${upTo(from)}`;
    const since = (name: "variance" | "growth"): string =>
      before ? `${now[name]}-${before[name]}` : now[name];
    return {
      t: timeAt(index),
      until: timeAt(`(${index}+0.5)`),
      trueVariance: steps.sigma.upTo(now.t),
      variance: next
        ? `IF(${index}<${count},MIN(${now.trueVariance},${next.variance}/(1+${leastGrowth})),${now.trueVariance})`
        : now.trueVariance,
      growth: `${steps.r.upTo(now.t)}-${steps.q.upTo(now.t)}`,
      discount: `EXP(-${steps.r.upTo(now.t)})`,
      // No IF: see endsAtBarrier.
      staying: `(${index}<${count})*EXP(-${inputs.beta}*(${now.until}-${from}))`,
      A: "lambda" in inputs ? over(steps.lambda.upTo) : "0",
      B: over(steps.slope.upTo),
      spacing: `(${REACH}*SQRT(${now.variance})+${now.variance}/2)/${SIDE}`,
      middle: `INT((${start}+${now.growth})/${now.spacing}+0.5)`,
      spread: `IF(${index}>${count},1,${since("variance")})`,
      drift: `${since("growth")}-${now.spread}/2`,
      narrowness: `-1/(2*${now.spread})`,
      height: `${now.spacing}/SQRT(${2 * Math.PI}*${now.spread})`,
    };
  });

  [TIME_COLUMNS, MOVE_COLUMNS].forEach((columns, table) => {
    const names = Object.keys(columns) as (keyof TimeStep)[];
    const headings = Object.entries(columns).map(([name, text]): Heading => [
      text,
      name === "middle" ? "0" : name === "narrowness" ? "0.00E+00" : FORMATS.figure,
    ]);
    sheet.together(() =>
      sheet.section(`${title}: ${table === 0 ? "times" : "moves in ln(price)"}`).table(
        [["Step", FORMATS.count], ...headings],
        formulas.map((step, i) => [i, ...names.map((name) => formula(step[name]))]),
      ),
    );
  });
  return all;
}
