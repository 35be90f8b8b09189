import { attempt, EsoError } from "../../errors";
import { type Day, isoDate, yearsBetween } from "../../plan/calendar";
import { annualShareOfRate, type InputName, LIMITS, rateOfAnnualShare } from "../../model/grant";
import type { Award, AwardInputs } from "../../plan/award";
import { type Tranche, tranchesOf, type VestingPlan } from "../../plan/tranches";
import { showNumber, showPercent } from "../../text";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { type Argument, badCell, type Cell, isErrorValue, showCell } from "../values/cells";
import { currencyIn, isSameCurrency } from "../values/currency";
import type { Field } from "../tables/headings";
import { checkInput } from "../arguments/inputs";
import { findLayout } from "../tables/tableLayout";
import { type CellSource, TableReader } from "../tables/tableReader";
import { readVesting } from "../vesting/vesting";

/** The columns that say what was granted. Each group is one requirement. */
const AWARD_COLUMNS: readonly (readonly Field[])[] = [
  ["grantDate"],
  ["options"],
  ["expiry"],
  ["vesting", "vestDate"],
];
const INPUT_COLUMNS: readonly (readonly Field[])[] = [
  ["K"],
  ["S"],
  ["sigma"],
  ["r"],
  ["q"],
  ["lambda"],
  ["forfeiture", "alpha"],
  ["exit", "beta"],
];

export const SCHEDULE_FIELDS: readonly Field[] = [
  "id",
  ...AWARD_COLUMNS.flat(),
  "vestingStart",
  ...INPUT_COLUMNS.flat(),
];
export const HISTORY_FIELDS: readonly Field[] = [
  "id",
  ...AWARD_COLUMNS.flat(),
  "vestingStart",
  "termination",
  "K",
];

/** A table with a row for each grant, as valuation and calibration both read it. */
export class AwardTable {
  private readonly plans = new Map<Cell, VestingPlan>();

  private constructor(readonly reader: TableReader) {}

  static *open(
    argument: Argument,
    fields: readonly Field[],
    assumptions: Assumptions,
    source: CellSource,
  ): Work<AwardTable> {
    const name = "The grants table";
    const layout = yield* findLayout(name, argument, fields);

    return new AwardTable(yield* TableReader.open(name, layout, assumptions, source));
  }

  requireGrants(): void {
    if (this.reader.layout.records.length > 0) return;
    throw new EsoError(`${this.reader.name} has no grants below its header. Add a row for each grant.`);
  }

  /** Refuses a table that lacks what an award needs, or any of `more`. */
  require(more: readonly (readonly Field[])[] = INPUT_COLUMNS): void {
    this.reader.require([...AWARD_COLUMNS, ...more]);
  }

  /** A leaver's expiry is often cut short, so with `left` it may come before vesting would have ended. */
  award(record: number, left: Day = Infinity): Award {
    const { reader } = this;
    reader.requireAligned(record);
    const id = reader.id(record);
    if (isErrorValue(id)) throw badCell("Grant ID", id, "Correct it.");
    const grantDate = reader.date(reader.get(record, "grantDate"));
    const options = this.input(record, "M", "options");
    const expiryEntry = reader.get(record, "expiry");
    const expiry = reader.date(expiryEntry);
    const badExpiry = (fault: string): EsoError =>
      new EsoError(`${expiryEntry.name} is ${isoDate(expiry)}, which is ${fault}. Correct one of them.`);
    if (expiry <= grantDate) throw badExpiry(`not after the grant date, ${isoDate(grantDate)}`);
    if (yearsBetween(grantDate, expiry) > LIMITS.T[1])
      throw badExpiry(
        `more than ${LIMITS.T[1]} years of 365 days after the grant date, ${isoDate(grantDate)}`,
      );
    const tranches = this.tranches(record, options, grantDate);
    const lastVest = tranches[tranches.length - 1].vestDate;
    if (lastVest > expiry && left > expiry) throw badExpiry(`before vesting ends on ${isoDate(lastVest)}`);
    return { id, grantDate, expiry, options, tranches };
  }

  inputs(record: number): AwardInputs {
    this.requireOneCurrency(record);
    return {
      S: this.input(record, "S", "S"),
      K: this.input(record, "K", "K"),
      r: this.input(record, "r", "r"),
      q: this.input(record, "q", "q"),
      sigma: this.input(record, "sigma", "sigma"),
      lambda: this.input(record, "lambda", "lambda"),
      alpha: this.leavingRate(record, "forfeiture", "alpha"),
      beta: this.leavingRate(record, "exit", "beta"),
    };
  }

  input(record: number, input: InputName, field: Field): number {
    const entry = this.reader.get(record, field);
    return checkInput(input, this.reader.number(entry), entry.name);
  }

  private requireOneCurrency(record: number): void {
    const [price, strike] = (["S", "K"] as const).map((field) => this.reader.get(record, field));
    const [first, second] = [price, strike].map(({ name, cell }) =>
      currencyIn(`${typeof cell === "string" ? cell : ""} ${name}`),
    );
    if (!first || !second || isSameCurrency(first, second)) return;
    throw new EsoError(
      `${price.name} is in ${first}, but ${strike.name} is in ${second}. Give both in one currency.`,
    );
  }

  /** A continuous rate, from a column of rates or of annual shares. */
  private leavingRate(record: number, shareField: Field, rateField: "alpha" | "beta"): number {
    const entry = this.reader.get(record, shareField, rateField);
    const value = this.reader.number(entry);
    if (entry.field === rateField) return checkInput(rateField, value, entry.name);
    const highest = Math.floor(100 * annualShareOfRate(LIMITS[rateField][1])) / 100;
    if (value >= 0 && value <= highest) return rateOfAnnualShare(value);
    throw new EsoError(
      `${entry.name} is ${showNumber(value)}, which is ${showPercent(value)}. Enter the share of holders who leave in a year, from 0% to ${showPercent(highest)}.`,
    );
  }

  private tranches(record: number, options: number, grantDate: Day): Tranche[] {
    const { reader } = this;
    const entry = reader.get(record, "vesting", "vestDate");
    if (entry.field === "vestDate") return [{ vestDate: Math.max(grantDate, reader.date(entry)), options }];

    const plan = this.plans.get(entry.cell) ?? readVesting(entry.name, entry.cell);
    this.plans.set(entry.cell, plan);
    const start = reader.find(record, "vestingStart");
    const startDate = start ? reader.date(start) : grantDate;
    const tranches = attempt(() => tranchesOf(plan, options, startDate, grantDate));
    if (tranches instanceof EsoError)
      throw new EsoError(`${entry.name} is ${showCell(entry.cell)}, which ${tranches.message}`);
    const stated = reader.find(record, "vestDate");
    const lastVest = tranches[tranches.length - 1].vestDate;
    if (stated && !stated.isAssumed && Math.max(grantDate, reader.date(stated)) !== lastVest) {
      throw new EsoError(
        `${stated.name} is ${isoDate(reader.date(stated))}, but ${entry.name} ends on ${isoDate(lastVest)}. Clear one of them.`,
      );
    }
    return tranches;
  }
}
