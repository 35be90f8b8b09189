import { type Holdings, holdings } from "../../model/holdings/holdings";
import { LIMITS } from "../../model/grant";
import { type Jumps, jumpsText } from "../../model/jumps";
import { poissonProbabilities } from "../../numerics/poisson";
import type { Work } from "../../work";
import { figureColumns, type Heading, type SheetBuilder } from "../builder";
import { type Content, FORMATS, formula } from "../sheet";
import { cell, columnRange, type HoldingRanges, type Requirement } from "./layout";
import { UNIFORM_COLUMNS, UNIFORM_NOTE, UNIFORM_TERMS, uniformRow } from "./uniformFormulas";

/** A share of the grant too small to need a row. */
const NEGLIGIBLE = 1e-9;

/** w for the jump sizes that have no formula. */
export interface TabulatedHoldings {
  /** w[0], w[1] and so on. The last is the first that the column leaves off. */
  readonly shares: (M: string) => readonly Content[];
  readonly isFor: (M: string) => string;
}

export interface HoldingsColumn {
  readonly jumps: Jumps;
  readonly rows: number;
  readonly tabulated?: TabulatedHoldings;
}

export const hasFormulas = ({ kind }: Jumps): boolean => kind !== "fraction" && kind !== "table";

/** Rows enough for that many expected exercises. */
export function roomFor(exercises: number): number {
  return poissonProbabilities(Math.min(LIMITS.lambda[1] * LIMITS.T[1], exercises)).length;
}

/** Up to `room` terms of w, and then the first that those leave off. */
export function* tabulate(jumps: Jumps, M: number, room: number): Work<Holdings> {
  const w = (yield* holdings(jumps, M, room + 1)).filter((share) => share > NEGLIGIBLE);
  return w.length > room ? w : [...w, 0];
}

export function formulaColumn(jumps: Jumps, room: number): HoldingsColumn {
  return { jumps, rows: jumps.kind === "uniform" ? UNIFORM_TERMS : jumps.kind === "all" ? 1 : room };
}

/** The column of a sheet for one grant. */
export function* holdingsColumn(jumps: Jumps, M: number, room: number): Work<HoldingsColumn> {
  if (hasFormulas(jumps)) return formulaColumn(jumps, room);
  const w = yield* tabulate(jumps, M, room);
  return { jumps, rows: w.length - 1, tabulated: { shares: () => w, isFor: (name) => `${name}=${M}` } };
}

/** Where the table's columns lie if its first row is `top`. */
export function holdingRanges(top: number, { rows }: HoldingsColumn): HoldingRanges {
  const [k, w, take, logFactorial] = [0, 1, 2, 3].map((column) => columnRange(top, column, rows));
  return { k, w, take, logFactorial, beyond: cell(top + rows, 1) };
}

export function holdingsRequirements({ tabulated }: HoldingsColumn, M: string): Requirement[] {
  return tabulated ? [[tabulated.isFor(M), "the w column was made for another M"]] : [];
}

/** The chance of each count of exercises. POISSON is avoided: it fails on a mean of 0 in LibreOffice. */
export function chances(mean: string, { k, logFactorial }: HoldingRanges): string {
  return `EXP(${k}*LN(${mean})-${mean}-${logFactorial})`;
}

/** The share of the grant that the column's end could misplace, after that many expected exercises. */
export function misplaced(mean: string, w: HoldingRanges): string {
  return `${w.beyond}*MAX(0,1-SUMPRODUCT(${chances(mean, w)}))`;
}

const MEANINGS: Readonly<Record<Jumps["kind"], string>> = {
  uniform: `each exercise takes any whole number of the m options held, from 1 to m, with equal chance. ${UNIFORM_NOTE}`,
  unit: "each exercise takes one option; so w[k] = 1 − k/M.",
  all: "the first exercise takes everything.",
  block: "each exercise takes that many options, or what is left; so w[k] = 1 − k × block/M.",
  fraction:
    "each exercise takes that share of the options held, rounded half up, at least one; after a colon is the share's probability.",
  table: "each exercise takes z of the m options held with the probability p(m,z) of the jumps table.",
};

const COLUMNS: readonly Heading[] = [
  ["Exercises so far (k)", FORMATS.count],
  ["Still held (w[k])", "0.0000000000"],
  ["Taken by the next", "0.00000000"],
  ...figureColumns(["ln(k!)"], FORMATS.figure),
];

/** Returns the row of k = 0. */
export function writeHoldings(sheet: SheetBuilder, column: HoldingsColumn, M: string): number {
  const { jumps, rows, tabulated } = column;
  const columns = jumps.kind === "uniform" ? [...COLUMNS, ...UNIFORM_COLUMNS] : COLUMNS;
  sheet
    .section("The w column")
    .note(
      `w[k] is the expected share of the grant still held after k exercises. It depends only on M and the jump sizes, ` +
        `here "${jumpsText(jumps)}": ${MEANINGS[jumps.kind]}` +
        (tabulated ? " These jump sizes have no formula, so w holds values for the number of options." : ""),
    )
    .headings(columns);
  const top = sheet.row;
  const shares = tabulated?.shares(M);
  const body = Array.from({ length: rows + 1 }, (_, k): Content[] => {
    const n = top + k + 1;
    const [share, ...working] = shares ? [shares[k]] : formulasOf(jumps, M, top, k);
    if (k === rows) return ["The first that is left off", share];
    return [
      k,
      share,
      formula(k + 1 < rows ? `B${n}-B${n + 1}` : `B${n}`),
      formula(`GAMMALN(A${n}+1)`),
      ...working,
    ];
  });
  sheet
    .tighten(body.length, 13.5)
    .put(
      0,
      body,
      "right",
      columns.map(([, format]) => format),
    )
    .down(body.length);
  return top;
}

/** w[k], and any working beside it. */
function formulasOf(jumps: Jumps, M: string, top: number, k: number): Content[] {
  if (jumps.kind === "uniform") return uniformRow(M, top, k);
  if (jumps.kind === "all") return [k === 0 ? 1 : 0];
  return [formula(`MAX(0,1-${k}${jumps.kind === "block" ? `*${jumps.size}` : ""}/${M})`)];
}
