import { ScheduleTable } from "../intake/records/scheduleTable";
import { readAssumptions } from "../intake/tables/assumptions";
import { checkText } from "../intake/tables/doubts";
import type { CellSource } from "../intake/tables/tableReader";
import type { Argument } from "../intake/values/cells";
import type { Grant } from "../model/grant";
import type { Settings } from "../model/settings";
import type { Award, AwardInputs, OtherModel } from "../plan/award";
import { DAYS_PER_YEAR } from "../plan/calendar";
import { AwardValuer, type ValuedAward } from "../schedule/valueAward";
import { valueGrant } from "../schedule/valueGrant";
import type { Work } from "../work";

/** One grant taken out of a schedule, and valued as the schedule would value it. */

export interface ScheduleRow {
  readonly name: string;
  readonly award: Award;
  readonly inputs: AwardInputs;
  /** Its doubts in words; empty if it has none. */
  readonly check: string;
}

/** `index` is the row's in the table. Gives undefined if no grant is on it. */
export function* readScheduleRow(
  grants: Argument,
  assumptions: Argument,
  source: CellSource,
  index: number,
): Work<ScheduleRow | undefined> {
  const table = yield* ScheduleTable.open(grants, readAssumptions(assumptions), source);
  const line = table.awards.lines.find(({ row }) => row === index);
  if (!line) return undefined;
  const row = table.awards.row(line);
  const { award, inputs } = table.read(line, row);
  return { name: row.name, award, inputs, check: checkText(row) };
}

/** Some tranches with one set of inputs. Their years become days from a grant date of 0. */
export function valueTranches(
  { T, ...inputs }: Grant,
  otherModel: OtherModel | undefined,
  tranches: readonly Pick<Grant, "tv" | "M">[],
  settings: Settings,
): Work<ValuedAward> {
  const award = {
    id: "",
    grantDate: 0,
    expiry: T * DAYS_PER_YEAR,
    options: tranches.reduce((sum, { M }) => sum + M, 0),
    tranches: tranches.map(({ tv, M }) => ({ vestDate: tv * DAYS_PER_YEAR, options: M })),
  };
  return valueGrant(new AwardValuer(settings), award, { ...inputs, otherModel });
}
