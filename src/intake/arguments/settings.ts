import { EsoError } from "../../errors";
import {
  METHODS,
  override,
  SETTING_NAMES,
  type SettingName,
  type Settings,
  type SettingsInForce,
  UNDERWATER,
  VESTING,
} from "../../model/settings";
import { showList, showNumber } from "../../text";
import { type Argument, badCell, type Cell, readChoice, showCell, type Table, textOf } from "../values/cells";
import { readJumps, tableRowNumber } from "./jumps";
import { readNamedValues } from "../values/namedValues";
import { plainNumber } from "../values/numbers";

const GRID_LIMITS = { points: [16, 65536], xmax: [0.1, 200], dt: [0.0001, 30] } as const;

function readGridValue(name: keyof typeof GRID_LIMITS, cell: Cell, wanted: string): number | "auto" {
  if (textOf(cell).toLowerCase() === "auto") return "auto";
  const [low, high] = GRID_LIMITS[name];
  const value = plainNumber(cell, name === "points");
  const isInside = value !== undefined && value >= low && value <= high;
  if (isInside && (name !== "points" || Number.isInteger(Math.log2(value)))) return value;
  throw badCell(name, cell, `Enter auto, or ${wanted} from ${showNumber(low)} to ${showNumber(high)}.`);
}

const READERS: { [Name in SettingName]: (cell: Cell, tableRows: Table) => Settings[Name] } = {
  jumps: readJumps,
  underwater: (cell) => readChoice("underwater", cell, UNDERWATER),
  method: (cell) => readChoice("method", cell, METHODS),
  vesting: (cell) => readChoice("vesting", cell, VESTING),
  points: (cell) => readGridValue("points", cell, "a power of two"),
  xmax: (cell) => readGridValue("xmax", cell, "a half-width in ln(s/K)"),
  dt: (cell) => readGridValue("dt", cell, "a step in years"),
};

/** The settings named in rows of name and value. */
export function readSettingRows(rows: Table): Partial<Settings> {
  const tableRows = rows.filter(([name]) => tableRowNumber(name) !== undefined);
  const settings: Partial<Record<SettingName, unknown>> = {};
  for (const [written, value] of rows) {
    if (tableRowNumber(written) !== undefined) continue;
    const name = SETTING_NAMES.find((each) => each === textOf(written).toLowerCase());
    if (!name)
      throw new EsoError(
        `${showCell(written)} is not a setting. The settings are ${showList(SETTING_NAMES, "and")}.`,
      );
    if (name in settings) throw new EsoError(`The setting ${name} is given twice. Remove one.`);
    settings[name] = READERS[name](value, tableRows);
  }
  if (tableRows.length > 0 && !("jumps" in settings)) {
    throw new EsoError(
      "The settings have rows named m=1, m=2, ... but no jumps row. Add one above them with the value table.",
    );
  }
  return settings as Partial<Settings>;
}

/** The workbook's settings, overridden name by name by a `settings` argument. */
export function readSettings(
  argument: Argument,
  workbook: SettingsInForce,
  source = "settings argument",
): SettingsInForce {
  if (argument === undefined || argument === null) return workbook;
  return override(
    workbook,
    readSettingRows(readNamedValues("settings", argument, "jumps=unit; points=4096")),
    source,
  );
}
