import { attempt, attemptWork, EsoError } from "../errors";
import { AwardTable, grantsSpec } from "../intake/records/awards";
import { scheduleSpec } from "../intake/records/scheduleTable";
import { type Assumptions, readAssumptions } from "../intake/tables/assumptions";
import { assignColumns, type Column, type Columns, missingGroups } from "../intake/tables/columns";
import { otherUses } from "../intake/tables/describeReading";
import type { Field } from "../intake/tables/fields";
import { findHeader } from "../intake/tables/header";
import { headingKey, keyOf } from "../intake/tables/headings";
import type { CellSource } from "../intake/tables/tableReader";
import { type Argument, type Cell, isBlank, type Table, textOf } from "../intake/values/cells";
import { describePlan } from "../intake/vesting/vesting";
import { visit, type Work } from "../work";

/** How a table of grants reads so far, and what must still be asked. It needs no table that can be valued. */

export interface ColumnReading {
  readonly index: number;
  readonly heading: string;
  /** Undefined for a column that is not read. */
  readonly field: Field | undefined;
  /** By its heading, as a guess, as the user said, or as a further column for its field. */
  readonly basis: "heading" | "guessed" | "given" | "further";
  /** What a column without a field serves for, if anything. */
  readonly use?: string;
}

export interface VestingReading {
  readonly text: string;
  /** What the user said that it means. */
  readonly answer: string;
  /** The plan in words, or why there is none. */
  readonly reading: string | EsoError;
}

export interface Survey {
  readonly assumptions: Assumptions;
  /** Those that a column may be. */
  readonly fields: readonly Field[];
  readonly columns: readonly ColumnReading[];
  /** For each requirement that nothing meets, the fields that would. */
  readonly missing: readonly (readonly Field[])[];
  /** Those not understood come first. Empty until the columns say what was granted. */
  readonly vesting: readonly VestingReading[];
}

export function* surveyTable(rows: Table, argument: Argument, source: CellSource): Work<Survey> {
  const assumptions = readAssumptions(argument);
  const spec = scheduleSpec(assumptions, {});
  const found = findHeader(rows, spec.fields, [...assumptions.columns.values()]);
  // Where no heading is known, the user can still say what those of the first full row mean.
  const width = Math.max(...rows.slice(0, 50).map(filledCount));
  const first = rows.findIndex((row) => filledCount(row) === width);
  const { headings, bottom } =
    found.named > 0 ? found : { headings: (rows[first] ?? []).map(textOf), bottom: first };
  function* cellsOf(index: number): Iterable<Cell> {
    for (let row = bottom + 1; row < rows.length; row++) yield rows[row][index];
  }
  const assign = (given: Assumptions["columns"]): Columns =>
    assignColumns(spec, headings, cellsOf, { ...assumptions, columns: given });
  // An answer about another export must not hide the columns by which to correct it.
  const fitting = (): Assumptions["columns"] =>
    new Map(
      [...assumptions.columns].filter(
        ([, given]) => headings.filter((each) => headingKey(each) === headingKey(given)).length === 1,
      ),
    );
  const asGiven = attempt(() => assign(assumptions.columns));
  const columns = asGiven instanceof EsoError ? assign(fitting()) : asGiven;
  const useOf = otherUses(columns.unread, assumptions);
  const awards = yield* attemptWork(AwardTable.open(grantsSpec([], spec.fields), rows, assumptions, source));
  return {
    assumptions,
    fields: spec.fields,
    columns: columnReadings(columns).map((column) => ({ ...column, use: useOf(column.heading) })),
    missing: asGiven instanceof EsoError ? [] : missingGroups(spec, columns, assumptions),
    vesting: awards instanceof EsoError ? [] : yield* vestingReadings(awards),
  };
}

const filledCount = (row: Table[number]): number => row.filter((cell) => !isBlank(cell)).length;

function columnReadings({ columns, rivals, numbered, unread, dismissed }: Columns): ColumnReading[] {
  const byIndex = new Map<number, ColumnReading>();
  const add = ({ index, heading }: Column, field: Field | undefined, basis: ColumnReading["basis"]): void =>
    void byIndex.set(index, { index, heading, field, basis });
  for (const column of unread) add(column, undefined, "heading");
  for (const column of dismissed) add(column, undefined, "given");
  for (const [field, others] of rivals) for (const column of others) add(column, field, "further");
  for (const tranche of numbered)
    for (const [field, column] of Object.entries(tranche)) add(column, field as Field, "heading");
  // A column that is also given as the share price is shown as the exercise price that it is.
  for (const [field, column] of [...columns].sort(([a], [b]) => Number(a === "K") - Number(b === "K")))
    add(column, field, column.basis ?? "heading");
  return [...byIndex.values()].sort((a, b) => a.index - b.index);
}

function* vestingReadings(awards: AwardTable): Work<VestingReading[]> {
  yield* visit(awards.lines, (line) => attempt(() => awards.award(line, awards.row(line))));
  const { readings, refusals } = awards.vesting;
  const { vestingNames } = awards.reader.assumptions;
  const entry = (text: string, reading: string | EsoError): VestingReading => ({
    text,
    reading,
    answer: textOf(vestingNames.get(keyOf(text))?.value),
  });
  return [
    ...[...refusals].map(([text, why]) => entry(text, new EsoError(why))),
    ...[...readings]
      .filter(([text]) => !refusals.has(text))
      .map(([text, plan]) => entry(text, describePlan(plan))),
  ];
}
