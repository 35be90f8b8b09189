import { EsoError } from "../../errors";
import {
  annualShareOfRate,
  type CurveInput,
  type InputName,
  LIMITS,
  rateOfAnnualShare,
} from "../../model/grant";
import type { Term } from "../../model/curve";
import { constantIntensity, type Intensity } from "../../model/intensity";
import { showNumber, showPercent } from "../../text";
import { isCurveText, readCurve } from "../arguments/curves";
import { checkInput } from "../arguments/inputs";
import { readIntensity, stepsIn } from "../arguments/intensity";
import type { RowCheck } from "../tables/columnDoubts";
import { SHARE_BETA } from "../tables/columns";
import type { Field } from "../tables/fields";
import { saysPercent } from "../tables/headings";
import type { TableLayout } from "../tables/tableLayout";
import type { Entry, TableRow } from "../tables/tableRow";
import { badCell } from "../values/cells";

/** From this size, a rate with no percent sign is more likely a percentage than a share of one. */
const LIKELY_PERCENT: Readonly<Partial<Record<Field, number>>> = {
  r: 0.1,
  q: 0.1,
  sigma: 2,
  forfeiture: 0.5,
  exit: 0.5,
};

/** Prices further apart than this factor are more often a wrong column or unit than a real grant. */
const FAR_APART = 2;

/** The strike that stands for a nil-cost option. */
const NIL_COST = 0.0001;

export function readInput(row: TableRow, input: InputName, field: Field = input as Field): number {
  const entry = row.get(field);
  return doubtScale(row, entry, checkInput(input, row.number(entry), entry.name));
}

/** r, q or σ: a number, or a curve as text. */
export function readTermInput(row: TableRow, input: CurveInput): Term {
  const { cell, name } = row.get(input);
  return isCurveText(cell) ? readCurve(input, cell, name) : readInput(row, input);
}

export function readLambda(row: TableRow): Intensity {
  const entry = row.find("lambda");
  const byYear = entry ? stepsIn(entry.cell) : undefined;
  if (byYear?.some((step) => step.length > 2))
    throw badCell(
      entry?.name ?? "",
      entry?.cell,
      "Enter a year and a rate for each step, as in from 0:0.1 2:0.3.",
    );
  if (byYear) return readIntensity(byYear);
  return (!entry && row.style.assumptions.lambda) || constantIntensity(readInput(row, "lambda"));
}

export function doubtPrices(row: TableRow, S: number, K: number): void {
  if (K <= NIL_COST || Math.max(S / K, K / S) < FAR_APART) return;
  row.doubt(
    `${row.get("K").name} is ${showNumber(K)}, far from ${row.find("S")?.name ?? "the close on the grant date"}, ${showNumber(S)}. Both should be for one share, in one currency, on the grant date.`,
  );
}

function doubtScale(row: TableRow, { field, name, cell }: Entry, value: number): number {
  if (value >= (LIKELY_PERCENT[field] ?? Infinity) && !String(cell).includes("%") && !saysPercent(name)) {
    row.doubt(
      `${name} is ${showNumber(value)}, which was read as ${showPercent(value)} but may mean ${showNumber(value)}%.`,
    );
  }
  return value;
}

/** A continuous rate, from a column of rates or of annual shares. */
export function readLeavingRate(row: TableRow, shareField: Field, rateField: "alpha" | "beta"): number {
  const entry = row.get(shareField, rateField);
  const value = row.number(entry);
  if (entry.field === rateField) {
    if (rateField === "beta") doubtBeta(row, entry, value);
    return checkInput(rateField, value, entry.name);
  }
  const rate = rateOfLeaving(entry.name, rateField, value);
  doubtScale(row, entry, value);
  return rate;
}

/** The continuous rate at which a share of holders leaves in a year. `name` is what the user calls that share. */
export function rateOfLeaving(name: string, rate: "alpha" | "beta", share: number): number {
  const highest = Math.floor(100 * annualShareOfRate(LIMITS[rate][1])) / 100;
  if (share >= 0 && share <= highest) return rateOfAnnualShare(share);
  throw new EsoError(
    `${name} is ${showNumber(share)}, which is ${showPercent(share)}. Enter the share of holders who leave in a year, from 0% to ${showPercent(highest)}.`,
  );
}

function doubtBeta(row: TableRow, { name, column }: Entry, value: number): void {
  const { layout, assumptions } = row.style;
  const hasOtherExit = assumptions.values.has("exit") && !layout.columns.has("alpha");
  if (!column || column.basis === "given" || (value < SHARE_BETA && !hasOtherExit)) return;
  row.doubt(
    `"${name}" was read as the rate of leaving after vesting, but it may be the share's beta, which is no input.`,
    `Add the assumption ignore=${name}, or beta column=${name}.`,
  );
}

/** One share price for grants of different dates and strikes is likely today's. */
export function unchangingPriceChecks({ rows, records, columns }: TableLayout): RowCheck[] {
  const varies = (field: Field): boolean => {
    const index = columns.get(field)?.index ?? -1;
    const cells = records.map((record) => rows[record][index]).filter(Boolean);
    return cells.some((cell) => cell !== cells[0]);
  };
  if (varies("S") || !varies("K") || !varies("grantDate") || columns.get("S")?.basis === "given") return [];
  return [
    (row) => {
      const [price, strike] = [row.find("S"), row.get("K")];
      if (!price || row.number(price) === row.number(strike)) return;
      row.doubt(
        `${price.name} is the same for grants of different dates and strikes, so it may be today's price and not that of the grant date.`,
      );
    },
  ];
}
