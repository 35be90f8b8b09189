import { attempt, EsoError } from "../../errors";
import { BUILT_IN, override, SETTING_NAMES, type SettingsInForce } from "../../model/settings";
import { showList } from "../../text";
import { showCell, type Table, textOf } from "../values/cells";
import { readNamedValues } from "../values/namedValues";
import { plainNumber } from "../values/numbers";
import { readSettingRows } from "./settings";

export const SETTINGS_SHEET = "ESO Settings";

/** The layout that this release writes, and the latest that it reads. */
export const SETTINGS_FORMAT = 1;

export function isSettingsSheet(name: string): boolean {
  return name.toLowerCase() === SETTINGS_SHEET.toLowerCase();
}

/**
 * Format 1: free text, then a row `format, 1`, then a row of name and value for every setting and
 * any rows of the jumps table. A missing row is damage, never a default.
 */
export function readSettingsSheet(rows: Table): SettingsInForce {
  const damaged = (cause: string): EsoError =>
    new EsoError(`The ${SETTINGS_SHEET} sheet is damaged: ${cause}`);
  const repair = "Type it in again, or replace the sheet under Settings in the ESO pane.";
  const start = rows.findIndex(([name]) => textOf(name).toLowerCase() === "format");
  if (start < 0) throw damaged(`it has no "format" row. ${repair}`);
  const format = plainNumber(rows[start][1]);
  if (format !== undefined && format > SETTINGS_FORMAT) {
    throw new EsoError(
      `The ${SETTINGS_SHEET} sheet has format ${format}, from a later release. This one reads format ${SETTINGS_FORMAT}: update the add-in.`,
    );
  }
  if (format !== SETTINGS_FORMAT) throw damaged(`its format is ${showCell(rows[start][1])}. ${repair}`);

  // Notes beside no name are the user's own.
  const named = rows.slice(start + 1).filter((row) => textOf(row[0]) !== "" || textOf(row[1]) !== "");
  const settings = attempt(() =>
    readSettingRows(
      readNamedValues(
        "it",
        named.map((row) => (row.length < 2 ? [row[0], null] : row)),
        "",
      ),
    ),
  );
  if (settings instanceof EsoError) throw damaged(settings.message);
  const missing = SETTING_NAMES.filter((name) => !(name in settings));
  if (missing.length > 0) throw damaged(`it has no row for ${showList(missing)}. ${repair}`);
  return override(BUILT_IN, settings, `${SETTINGS_SHEET} sheet`);
}
