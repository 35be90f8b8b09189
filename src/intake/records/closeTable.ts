import { attempt, EsoError } from "../../errors";
import { annualShareOfRate } from "../../model/grant";
import type { Award, AwardInputs } from "../../plan/award";
import type { AwardLife } from "../../plan/bookedAward";
import { addMonths, type Day, isoDate } from "../../plan/calendar";
import { showList, showNumber } from "../../text";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { isEmptyMark } from "../tables/columnContent";
import type { Column, TableSpec } from "../tables/columns";
import type { Field } from "../tables/fields";
import { hasAny, headingKey } from "../tables/headings";
import type { CellSource } from "../tables/tableReader";
import type { TableRow } from "../tables/tableRow";
import { type Argument, badCell, textOf } from "../values/cells";
import type { Currency } from "../values/currency";
import { readInput, readLeavingRate } from "./awardInputs";
import { AwardTable, grantsSpec } from "./awards";
import { durationOf } from "./durations";
import type { MarketData } from "./marketFill";
import { scheduleSpec, ScheduleTable } from "./scheduleTable";
import type { GrantLine } from "./trancheRows";

const OWN_FIELDS: readonly Field[] = ["fairValue", "totalFairValue", "termination", "window", "booked"];

/** One row of an award: its booked value for one option, or the inputs that value it. */
export interface AwardPart {
  readonly row: TableRow;
  readonly award: Award;
  /** Undefined for a grant made after the close. */
  readonly value: number | AwardInputs | undefined;
}

/** What the grants table says of one award, over all its rows. */
export interface AwardRecord {
  readonly parts: readonly AwardPart[];
  /** With no events yet. Its tranches are the parts' in turn, and not in order of date. */
  readonly granted: AwardLife;
  readonly forfeitureRate: number;
  /** Cumulative cost in the ledger before the first period. */
  readonly booked: number | undefined;
  readonly currency: Currency | undefined;
}

/** A table of grants as the close reads it. */
export class CloseTable {
  private readonly groupColumn: Column | undefined;
  private readonly retirement: readonly Column[];

  private constructor(readonly schedule: ScheduleTable) {
    const { layout, assumptions } = schedule.awards.reader;
    const all = [
      ...layout.columns.values(),
      ...[...layout.rivals.values()].flat(),
      ...layout.unread,
      ...layout.dismissed,
    ];
    const groupBy = assumptions["group by"];
    this.groupColumn = all.find(({ heading }) => groupBy && headingKey(heading) === headingKey(groupBy));
    if (groupBy && !this.groupColumn)
      throw new EsoError(
        `Group by is "${groupBy}", which is no column of the grants table. Its headings are ${showList(
          all.map(({ heading }) => `"${heading}"`),
          "and",
        )}.`,
      );
    this.retirement = layout.unread.filter((column) => hasAny(column, "retirement retire retiree"));
  }

  static *open(
    argument: Argument,
    assumptions: Assumptions,
    source: CellSource,
    market: MarketData,
    hasEvents: boolean,
  ): Work<CloseTable> {
    const toValue = scheduleSpec(assumptions, market);
    const always = grantsSpec([["K"], ...(hasEvents ? [["id"] as const] : [])], []).required;
    const isAlways = ([field]: readonly Field[]): boolean => always.some(([first]) => first === field);
    const forModel = toValue.required.filter((group) => !isAlways(group) && group[0] !== "forfeiture");
    const spec: TableSpec = {
      ...toValue,
      fields: [...toValue.fields, ...OWN_FIELDS],
      required: [
        ...always,
        // Booked values stand in for all that the model needs.
        ...forModel.map((group): Field[] => [...group, "fairValue", "totalFairValue"]),
        ...(assumptions.forfeitures === "estimated" ? [["forfeiture", "alpha"] as const] : []),
      ],
    };
    return new CloseTable(
      new ScheduleTable(yield* AwardTable.open(spec, argument, assumptions, source), market),
    );
  }

  groupOf(row: TableRow): string | undefined {
    return this.groupColumn && (textOf(row.entryIn(this.groupColumn, "status")?.cell) || "(blank)");
  }

  /** `left` is the day of a termination among the events. */
  read(lines: readonly GrantLine[], rows: readonly TableRow[], asOf: Day, left: Day): AwardRecord {
    const { awards, currencies } = this.schedule;
    const agreed = <T>(what: string, read: (row: TableRow, i: number) => T): T => {
      const values = rows.map(read);
      if (values.every((value) => value === values[0])) return values[0];
      throw new EsoError(`The rows of this grant differ in their ${what}. Give each grant its own ID.`);
    };
    const stated = rows.flatMap((row) =>
      [row.find("termination") ?? []].flat().map((entry) => row.date(entry)),
    );
    const termination = agreed("termination date", (_, i) => stated[i] ?? stated[0] ?? Infinity);
    const granted = lines.map((line, i) => awards.award(line, rows[i], Math.min(termination, left)));
    const [{ id, grantDate }] = granted;
    if (termination < grantDate)
      throw new EsoError(
        `The holder left on ${isoDate(termination)}, before the grant date, ${isoDate(grantDate)}. Correct one of them.`,
      );
    const isEstimated = awards.reader.assumptions.forfeitures === "estimated";
    const alpha = agreed("forfeiture rate", (row) =>
      isEstimated ? readLeavingRate(row, "forfeiture", "alpha") : 0,
    );
    const strike = agreed("exercise price", (row) => readInput(row, "K"));
    const tranches = granted.flatMap((part) => part.tranches);
    const options = granted.reduce((sum, part) => sum + part.options, 0);
    this.requireNoRetirement(rows[0], Math.max(...tranches.map(({ vestDate }) => vestDate)));

    const valueOf = (row: TableRow, i: number): AwardPart["value"] =>
      grantDate > asOf
        ? undefined
        : (bookedValue(rows, i, granted, strike) ??
          this.schedule.inputs(lines[i], row, granted[i], alpha).inputs);
    return {
      currency: agreed("currency", (row) => currencies.read(row)),
      parts: rows.map((row, i) => ({ row, award: granted[i], value: valueOf(row, i) })),
      granted: {
        id,
        grantDate,
        expiry: agreed("expiry", (_, i) => granted[i].expiry),
        options,
        tranches,
        strike,
        window: readWindow(rows[0], Math.min(termination, left)),
        termination,
        cancellation: Infinity,
        exercises: [],
      },
      forfeitureRate: annualShareOfRate(alpha),
      booked: sumOver(rows, "booked"),
    };
  }

  private requireNoRetirement(row: TableRow, lastVest: Day): void {
    for (const column of this.retirement) {
      const entry = row.entryIn(column, "termination");
      if (!entry || /^(no?|false|not eligible|ineligible)$/i.test(textOf(entry.cell))) continue;
      const eligible = attempt(() => row.spare().date(entry));
      if (typeof eligible === "number" && eligible >= lastVest) continue;
      throw badCell(
        column.heading,
        entry.cell,
        `Retirement eligibility shortens the service period, and is not covered. If the award does not vest on retirement, add ignore=${column.heading}.`,
      );
    }
  }
}

/** An amount over an award's rows, each cell counted once; undefined if none is filled. */
function sumOver(rows: readonly TableRow[], field: Field): number | undefined {
  const amounts = new Map<number | undefined, number>();
  for (const row of rows) {
    const entry = row.find(field);
    if (entry && !(entry.cell === 0 && row.style.zeroMayBeBlank) && !/^n\/?a$/i.test(textOf(entry.cell)))
      amounts.set(entry.row, row.number(entry));
  }
  const values = [...amounts.values()];
  if (values.length > 1 && values[0] !== 0 && values.every((value) => value === values[0]))
    rows[0].doubt(
      `${rows[0].get(field).name} is the same on each row of the grant. The rows were added, but each may repeat the grant's total. If so, keep ${field === "booked" ? "it on the first row alone" : "only a Fair Value for one option"}.`,
    );
  return values.length > 0 ? values.reduce((sum, value) => sum + value) : undefined;
}

/** No option is worth this many times its strike, short of one at a nominal price. */
const MOST_VALUE = 3;

/** The booked value of one option on a row; undefined if the model must find it. */
function bookedValue(
  rows: readonly TableRow[],
  index: number,
  granted: readonly Award[],
  strike: number,
): number | undefined {
  const row = rows[index];
  const entry = [row.find("fairValue"), row.find("totalFairValue")].find(
    (each) => each && !isEmptyMark(each.cell) && !(each.cell === 0 && row.style.zeroMayBeBlank),
  );
  if (!entry) return undefined;
  // A total covers every row that takes it from the same cell.
  const covered = granted.reduce(
    (sum, { options }, i) => (rows[i].find(entry.field)?.row === entry.row ? sum + options : sum),
    0,
  );
  const value = row.number(entry) / (entry.field === "fairValue" ? 1 : covered);
  if (entry.field === "totalFairValue" && index === 0) sumOver(rows, entry.field);
  if (!(value > 0))
    throw badCell(
      entry.name,
      entry.cell,
      "Enter the fair value as booked, or clear the cell for the model to find it.",
    );
  const price = row.find("S");
  const ceiling = price && attempt(() => row.number(price));
  if (typeof ceiling === "number" && ceiling > 0 && value > ceiling) {
    throw new EsoError(
      `${entry.name} gives ${showNumber(value)} for one option, which is more than the share price, ${showNumber(ceiling)}. If it is the whole grant's, add the assumption Total Fair Value column=${entry.name}.`,
    );
  }
  if (!price && value > MOST_VALUE * strike)
    row.doubt(
      `${entry.name} was read as the value of one option, but is far above the exercise price. If it is the whole grant's, add the assumption Total Fair Value column=${entry.name}.`,
    );
  return value;
}

/** Days that a leaver has to exercise, from days, a length in words, or the last day itself. */
function readWindow(row: TableRow, left: Day): number | undefined {
  const entry = left === Infinity ? undefined : row.find("window");
  if (!entry || /^(-+|n\/?a)$/i.test(textOf(entry.cell))) return undefined;
  const days = /^(\d{1,4})( ?d(ays?)?)?$/i.exec(textOf(entry.cell));
  const length = durationOf(entry);
  if (length?.unit && Number.isInteger(length.amount * length.unit))
    return addMonths(left, length.amount * length.unit) - left;
  if (days) return Number(days[1]);
  const last = attempt(() => row.date(entry));
  if (typeof last === "number" && last >= left) return last - left;
  throw badCell(entry.name, entry.cell, "Enter the days that a leaver has to exercise, such as 90.");
}
