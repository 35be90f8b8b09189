import { type Holdings, holdings } from "../../model/holdings/holdings";
import { type Grant, LIMITS } from "../../model/grant";
import { type Jumps, jumpsText } from "../../model/jumps";
import { poissonProbabilities } from "../../numerics/poisson";
import type { Work } from "../../work";
import { absolute, rangeName } from "../address";
import type { SheetBuilder } from "../builder";
import { FORMATS, formula } from "../sheet";
import type { HoldingRanges } from "./layout";

/** The w column always has room for this many expected exercises, or for three times the grant's. */
const ROOM_FOR_EXERCISES = 60;

/** A share of the grant too small to need a row. */
const NEGLIGIBLE = 1e-9;

/** A grant that ends after more exercises than this, and with more than this left, is too sharp for fixed panels. */
const SHARP_RUN_OUT = 4;
const SMALL_REMAINDER = 1e-6;

export interface HoldingsColumn {
  readonly w: Holdings;
  /** The share still held past its last row. */
  readonly beyond: number;
  /** The count of exercises at which the grant runs out, if it does so sharply; otherwise 0. */
  readonly runOut: number;
}

export function* holdingsColumn({ lambda, T, M }: Grant, jumps: Jumps): Work<HoldingsColumn> {
  const most = LIMITS.lambda[1] * LIMITS.T[1];
  const room = poissonProbabilities(Math.min(most, Math.max(ROOM_FOR_EXERCISES, 3 * lambda[0].A * T))).length;
  const all = (yield* holdings(jumps, M, room + 1)).filter((share) => share > NEGLIGIBLE);
  const isSharp =
    jumps.kind !== "uniform" &&
    all[all.length - 1] > SMALL_REMAINDER &&
    all.length > SHARP_RUN_OUT &&
    all.length <= room;
  return { w: all.slice(0, room), beyond: all.at(room) ?? 0, runOut: isSharp ? all.length : 0 };
}

/** Where the table's columns lie if its first row is `top`. */
export function holdingRanges(top: number, { w }: HoldingsColumn): HoldingRanges {
  const column = (index: number): string => absolute(rangeName(top, index, w.length, 1));
  return { k: column(0), w: column(1), take: column(2), logFactorial: column(3) };
}

const MEANINGS: Readonly<Record<Jumps["kind"], string>> = {
  uniform:
    "each exercise takes any whole number of the m options held, from 1 to m, with equal chance; so w[1] = (M − 1)/2M",
  unit: "each exercise takes one option; so w[k] = 1 − k/M",
  all: "the first exercise takes everything",
  block: "each exercise takes that many options, or what is left; so w[k] = 1 − k × block/M",
  fraction:
    "each exercise takes that share of the options held, rounded half up, at least one; after a colon is the share's probability",
  table: "each exercise takes z of the m options held with the probability p(m,z) of the jumps table",
};

export function introduceHoldings(sheet: SheetBuilder, jumps: Jumps): void {
  sheet
    .section("Step 5. The w column")
    .note(
      `w[k] is the expected share of the grant still held after k exercises. It depends only on M and the jump sizes, ` +
        `here "${jumpsText(jumps)}": ${MEANINGS[jumps.kind]}. These are typed values, so another M or other jump sizes need a new sheet.`,
    )
    .headings([
      ["Exercises so far, k", FORMATS.count],
      ["w[k]", FORMATS.precise],
      ["Next exercise, w[k] − w[k+1]", FORMATS.precise],
      ["ln(k!)", FORMATS.precise],
    ]);
}

export function writeHoldings(sheet: SheetBuilder, { w }: HoldingsColumn): void {
  const rows = w.map((share, k) => {
    const row = sheet.row + k + 1;
    return [
      k,
      share,
      formula(k + 1 < w.length ? `B${row}-B${row + 1}` : `B${row}`),
      formula(`GAMMALN(A${row}+1)`),
    ];
  });
  sheet
    .put(0, rows, "plain", [FORMATS.count, "0.0000000000", "0.00000000", FORMATS.figure])
    .down(rows.length);
}
