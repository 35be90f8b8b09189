import { type ValuedSchedule, valueSchedule } from "../../../src/api/valueSchedule";
import type { CellSource } from "../../../src/intake/tables/tableReader";
import type { SettingsInForce } from "../../../src/model/settings";
import type { DateSystem } from "../../../src/plan/calendar";
import { readMarks } from "../../../excel/sheetMarks";
import type { PickedCells } from "../../parts/areaPicker";
import type { Compute } from "../../parts/status";

/** All that a table's value depends on. */
export interface TableInputs {
  readonly table: PickedCells;
  readonly assumptions: PickedCells | undefined;
  readonly settings: SettingsInForce;
  readonly dateSystem: DateSystem;
}

export async function sourceOf({ table, dateSystem }: TableInputs): Promise<CellSource> {
  return { dateSystem, blanksMayBeZero: false, marks: await readMarks(table.area) };
}

export async function valueTable(
  inputs: TableInputs,
  compute: Compute,
  keepTranches: boolean,
): Promise<ValuedSchedule> {
  const request = {
    grants: inputs.table.rows,
    assumptions: inputs.assumptions?.rows,
    settings: inputs.settings.values,
    source: await sourceOf(inputs),
  };
  return compute(valueSchedule({ ...request, keepTranches, onProgress: compute.progress }), "Valuing");
}
