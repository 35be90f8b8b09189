import { attempt, attemptWork, EsoError } from "../errors";
import { readAssumptions } from "../intake/tables/assumptions";
import { AwardTable, SCHEDULE_FIELDS } from "../intake/records/awards";
import type { Argument } from "../intake/values/cells";
import type { CellSource, TableReader } from "../intake/tables/tableReader";
import type { Settings } from "../model/settings";
import { showNumber } from "../text";
import { visit, type Work } from "../work";
import { type Figures, sumFigures, valueAward, type ValuedAward } from "../schedule/valueAward";

/** What fits on a sheet, with room for headings. */
const MAX_LISTED_TRANCHES = 1_000_000;

/** One record of a grants table: its value, or its problem. */
export interface ScheduleLine {
  /** Index of its row in the table. */
  readonly row: number;
  readonly id: string;
  readonly result: ValuedAward | EsoError;
}

export interface ValuedSchedule {
  readonly reader: TableReader;
  readonly lines: readonly ScheduleLine[];
  readonly problems: number;
  /** Undefined while any row has a problem, so that no part passes for the whole. */
  readonly total: Figures | undefined;
}

export interface ScheduleRequest {
  readonly grants: Argument;
  readonly assumptions: Argument;
  readonly settings: Settings;
  readonly source: CellSource;
  /** Without this, tranches are dropped as each grant is summed, to keep memory small. */
  readonly keepTranches?: boolean;
  /** A formula beside a blank schedule shows its headings. */
  readonly mayBeEmpty?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The one path by which the worksheet functions, the pane and the command value a table. */
export function* valueSchedule({
  grants,
  assumptions,
  settings,
  source,
  keepTranches,
  mayBeEmpty,
  onProgress,
}: ScheduleRequest): Work<ValuedSchedule> {
  const table = yield* AwardTable.open(grants, SCHEDULE_FIELDS, readAssumptions(assumptions), source);
  table.require();
  if (!mayBeEmpty) table.requireGrants();
  const { reader } = table;
  if (keepTranches) yield* requireListable(table);
  const lines: ScheduleLine[] = [];
  for (const row of reader.layout.records) {
    const result = yield* attemptWork(valueRecord(table, row, settings));
    lines.push({
      row,
      id: reader.id(row),
      result: keepTranches || result instanceof EsoError ? result : { ...result, tranches: [] },
    });
    onProgress?.(lines.length, reader.layout.records.length);
    yield;
  }
  const awards = valuedAwards(lines);
  const problems = lines.length - awards.length;
  return { reader, lines, problems, total: problems === 0 ? sumFigures(awards) : undefined };
}

export function valuedAwards(lines: readonly ScheduleLine[]): ValuedAward[] {
  return lines.flatMap(({ result }) => (result instanceof EsoError ? [] : [result]));
}

function* valueRecord(table: AwardTable, row: number, settings: Settings): Work<ValuedAward> {
  return yield* valueAward(table.award(row), table.inputs(row), settings);
}

/** Counts tranches before any is valued, so that the refusal is quick. */
function* requireListable(table: AwardTable): Work<void> {
  let count = 0;
  yield* visit(table.reader.layout.records, (row) => {
    const award = attempt(() => table.award(row));
    count += award instanceof EsoError ? 1 : award.tranches.length;
    if (count <= MAX_LISTED_TRANCHES) return;
    throw new EsoError(
      `The schedule has more than ${showNumber(MAX_LISTED_TRANCHES)} tranches, too many to list on a sheet. Split it.`,
    );
  });
}
