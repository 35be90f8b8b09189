import { SETTINGS_FORMAT, SETTINGS_SHEET } from "../intake/arguments/settingsSheet";
import type { Jumps } from "../model/jumps";
import { SETTING_NAMES, type SettingName, type Settings, settingValue } from "../model/settings";
import { SheetBuilder } from "./builder";
import type { Content, Sheet } from "./sheet";

export const SETTING_MEANINGS: Readonly<Record<SettingName, string>> = {
  jumps: "Size of an exercise: uniform, unit, all, block 500, fraction 25%, a mix, or table",
  underwater: "exercise (options under water are given up) or hold (they are kept)",
  method: "fft, fdm, mr or integral, for the functions not named after a method",
  vesting: "random or fixed: how maturity randomization treats the vesting date",
  points: "auto, or the number of grid points, a power of two",
  xmax: "auto, or the grid's half-width in ln(s/K)",
  dt: "auto, or the time step in years",
};

/** The rows m=1, m=2, ... of a jumps table; none for other jump sizes. */
export function jumpTableRows(jumps: Jumps): Content[][] {
  return jumps.kind === "table" ? jumps.rows.map((row, i) => [`m=${i + 1}`, ...row]) : [];
}

export function settingsSheet(settings: Settings): Sheet {
  const sheet = new SheetBuilder(SETTINGS_SHEET, [13, 30, 12, 12, 12, 12, 12, 12])
    .title(SETTINGS_SHEET)
    .note(
      "Every ESO formula in this workbook uses these settings, unless its settings argument overrides them. Edit the blue cells or use the ESO pane. Keep this sheet's name.",
    )
    .down();
  sheet.field("format", SETTINGS_FORMAT, "left", undefined, "The version of this layout. Do not change it");
  sheet.headings([["Setting"], ["Value"]]);
  for (const name of SETTING_NAMES)
    sheet.field(name, settingValue(settings, name), "textInput", undefined, SETTING_MEANINGS[name]);
  return sheet.down().put(0, jumpTableRows(settings.jumps), "left").build();
}
