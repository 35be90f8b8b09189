import type { Argument } from "../intake/values/cells";
import { readSettings } from "../intake/arguments/settings";
import type { CellSource } from "../intake/tables/tableReader";
import { BUILT_IN, type Settings, type SettingsInForce } from "../model/settings";

/** What a function needs to know of the workbook that calls it. */
export interface Context extends CellSource {
  readonly settings: SettingsInForce;
}

/** For a program, which has no workbook. */
export const STANDALONE: Context = { settings: BUILT_IN, dateSystem: 1900, blanksMayBeZero: false };

export function settingsFor(argument: Argument, context: Context): Settings {
  return readSettings(argument, context.settings).values;
}
