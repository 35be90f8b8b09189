import { attempt, EsoError } from "../../errors";
import { LIMITS } from "../../model/grant";
import type { Award } from "../../plan/award";
import { addMonths, type Day, isoDate, yearsBetween } from "../../plan/calendar";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { columnChecks, type RowCheck } from "../tables/columnDoubts";
import type { TableSpec } from "../tables/columns";
import type { Field } from "../tables/fields";
import { keyOf } from "../tables/headings";
import { type CellSource, TableReader } from "../tables/tableReader";
import type { Entry, TableRow } from "../tables/tableRow";
import { type Argument, badCell, isErrorValue, showCell } from "../values/cells";
import { readInput } from "./awardInputs";
import { durationOf } from "./durations";
import { remarkChecks } from "./remarks";
import { VestingReader } from "./rowVesting";
import { doubtUnusedAmount } from "./trancheCounts";
import { findLines, type GrantLine } from "./trancheRows";
import { unreadVestingChecks } from "./vestingColumns";

/** The columns that say what was granted. Each group is one requirement. */
const AWARD_COLUMNS: readonly (readonly Field[])[] = [
  ["grantDate"],
  ["options", "trancheOptions"],
  ["expiry", "term"],
  ["vesting", "vestDate", "vestLength", "cliff", "frequency"],
];
const OPTIONAL_COLUMNS: readonly Field[] = [
  ...(["vestingStart", "firstVest", "lastVest", "trancheShare", "exercisePeriod"] as const),
  ...(["awardType", "status", "condition"] as const),
];

/** A table of grants that must also have `required`, and may have `optional`. */
export function grantsSpec(required: readonly (readonly Field[])[], optional: readonly Field[]): TableSpec {
  const first = ["id", "grantDate", "options", "expiry"] as const;
  const fields = new Set([
    ...first,
    ...AWARD_COLUMNS.flat(),
    ...required.flat(),
    ...OPTIONAL_COLUMNS,
    ...optional,
  ]);
  return { name: "The grants table", fields: [...fields], required: [...AWARD_COLUMNS, ...required] };
}

/** With no unit, a longer term is in months. */
const LONGEST_TERM_YEARS = 30;

/** A table of grants or of their tranches, as valuation and calibration both read it. */
export class AwardTable {
  readonly vesting = new VestingReader();
  private readonly checks: readonly RowCheck[];
  /** The first row with each ID, date, vesting and type. */
  private readonly firstRows = new Map<string, number>();

  private grants: Map<GrantLine, GrantLine[]> | undefined;

  private constructor(
    readonly reader: TableReader,
    readonly lines: readonly GrantLine[],
    fields: readonly Field[],
  ) {
    const { layout } = reader;
    const defaulted = fields.filter((field) => DEFAULTED.includes(field));
    this.checks = [
      ...remarkChecks(layout),
      ...columnChecks(layout, defaulted),
      ...unreadVestingChecks(layout),
    ];
  }

  static *open(
    spec: TableSpec,
    argument: Argument,
    assumptions: Assumptions,
    source: CellSource,
  ): Work<AwardTable> {
    const reader = yield* TableReader.open(spec, argument, assumptions, source);
    return new AwardTable(reader, yield* findLines(reader), spec.fields);
  }

  requireGrants(): void {
    if (this.lines.length === 0)
      throw new EsoError("The grants table has no grants below its header. Add a row for each grant.");
  }

  row({ row, parent }: GrantLine): TableRow {
    return this.reader.row(row, parent);
  }

  /** Rows are one grant's if they are laid out as its tranches, or share its ID and date. */
  linesOfGrant(line: GrantLine): readonly GrantLine[] {
    if (!this.grants) {
      const byKey = new Map<string, GrantLine[]>();
      const groupOf = (each: GrantLine): GrantLine[] => {
        const row = this.row(each);
        const date = attempt(() => row.date(row.get("grantDate")));
        const key = row.id ? `${keyOf(row.id)}|${String(date)}` : String(each.parent ?? each.row);
        const group = byKey.get(key) ?? [];
        byKey.set(key, group);
        group.push(each);
        return group;
      };
      this.grants = new Map(this.lines.map((each) => [each, groupOf(each)]));
    }
    return this.grants.get(line) ?? [line];
  }

  /** A leaver's expiry is often cut short, so with `left` it may come before vesting would have ended. */
  award(line: GrantLine, row: TableRow, left: Day = Infinity): Award {
    row.requireAligned();
    const { id } = row;
    if (isErrorValue(id)) throw badCell("Grant ID", id, "Correct it.");
    for (const check of this.checks) check(row);
    if (line.doubt) row.doubt(line.doubt.cause, line.doubt.remedy);
    const grantDate = row.date(row.get("grantDate"));
    if (line.options instanceof EsoError) throw line.options;
    const options = line.options ?? readInput(row, "M", "options");
    const expiryEntry = row.get("expiry", "term");
    const expiry = readExpiry(row, expiryEntry, grantDate);
    const badExpiry = (fault: string): EsoError =>
      new EsoError(
        `${expiryEntry.name} ${expiryEntry.field === "term" ? "ends on" : "is"} ${isoDate(expiry)}, which is ${fault}. Correct one of them.`,
      );
    if (expiry <= grantDate) throw badExpiry(`not after the grant date, ${isoDate(grantDate)}`);
    if (yearsBetween(grantDate, expiry) > LIMITS.T[1])
      throw badExpiry(
        `more than ${LIMITS.T[1]} years of 365 days after the grant date, ${isoDate(grantDate)}`,
      );
    const tranches =
      line.options === undefined
        ? this.vesting.tranches(row, options, grantDate)
        : [{ vestDate: Math.max(grantDate, row.date(row.get("vestDate"))), options }];
    if (line.options === undefined) doubtUnusedAmount(row, options);
    const lastVest = tranches[tranches.length - 1].vestDate;
    if (lastVest > expiry && left > expiry) throw badExpiry(`before vesting ends on ${isoDate(lastVest)}`);
    const award = { id, grantDate, expiry, options, tranches };
    this.doubtRepeat(row, award);
    return award;
  }

  /** With no ID, two rows may well be two holders' like grants, unless a column of names is the same too. */
  private doubtRepeat(row: TableRow, { id, grantDate, tranches }: Award): void {
    const { rows, unread } = this.reader.layout;
    if (
      !id &&
      !unread.some(({ words }) =>
        ["name", "employee", "holder", "participant"].some((word) => words.has(word)),
      )
    )
      return;
    const key = id
      ? [keyOf(id), grantDate, tranches[0].vestDate, row.find("awardType")?.cell].join("|")
      : rows[row.index].join();
    const first = this.firstRows.get(key) ?? row.index;
    this.firstRows.set(key, first);
    if (first !== row.index)
      row.doubt(`The row seems to repeat the grant on row ${first + 1} of the table, and both were counted.`);
  }
}

/** The fields for which a row may have a default or an assumption. */
const DEFAULTED: readonly Field[] = [
  ...(["vestingStart", "grantDate", "expiry", "termination", "S", "K"] as const),
  ...(["sigma", "r", "q", "lambda", "forfeiture", "exit", "multiple", "fairValue", "booked"] as const),
];

/** A date, or a term from the grant date. */
function readExpiry(row: TableRow, entry: Entry, grantDate: Day): Day {
  const term =
    entry.field === "term" || entry.column?.content !== "date" || /[a-z]$/i.test(String(entry.cell))
      ? durationOf(entry)
      : undefined;
  if (entry.field === "expiry" && !term?.unit) return row.date(entry);
  const months = term && term.amount * (term.unit ?? (term.amount > LONGEST_TERM_YEARS ? 1 : 12));
  if (!months || !Number.isInteger(months) || months > 1200)
    throw badCell(entry.name, entry.cell, "Enter the years from grant to expiry, such as 10.");
  if (months % 12 !== 0 && entry.column && entry.column.basis !== "given") {
    row.doubt(
      `${entry.name} is ${showCell(entry.cell)}. It was read as the time to expiry, but looks like an expected or remaining term.`,
      `Give an Expiration Date, or add the assumption Contractual Term column=${entry.name}.`,
    );
  }
  return addMonths(grantDate, months);
}
