import { attempt, EsoError } from "../src/errors";
import { textOf } from "../src/intake/values/cells";
import { tableRowNumber } from "../src/intake/arguments/jumps";
import { readSettingsSheet, SETTINGS_SHEET } from "../src/intake/arguments/settingsSheet";
import { SETTING_NAMES, type Settings, settingValue } from "../src/model/settings";
import { jumpTableRows, settingsSheet } from "../src/reports/settingsSheet";
import { inWorkbook } from "./run";
import { loadSettingsCells, type SettingsCells } from "./settingsSource";
import { freeNames, queueSheet, writeBlock } from "./writeSheet";

/**
 * Writes the settings sheet. A sound one is changed in place, which keeps the user's notes and
 * references. A damaged one is refused, unless `replace` asks to set it aside under another name.
 */
export async function saveSettings(settings: Settings, replace = false): Promise<void> {
  await inWorkbook(async (context) => {
    const cells = await loadSettingsCells(context);
    const reading = cells && attempt(() => readSettingsSheet(cells.rows));
    if (reading instanceof EsoError && !replace) throw reading;
    if (cells && !(reading instanceof EsoError)) {
      updateInPlace(cells, settings);
    } else {
      if (cells) [cells.sheet.name] = await freeNames(context, [`${SETTINGS_SHEET} (old)`]);
      // One batch, so that no cell sees a half-written sheet.
      queueSheet(context.workbook.worksheets.add(SETTINGS_SHEET), settingsSheet(settings));
    }
    await context.sync();
  });
  // So that edits to the sheet are seen after reopening, before any formula has started the add-in.
  // Some files on the web refuse this, which leaves the saved settings as good.
  await Office.addin.setStartupBehavior(Office.StartupBehavior.load).catch(() => undefined);
}

function updateInPlace({ sheet, top, left, rows }: SettingsCells, settings: Settings): void {
  const names = rows.map(([name]) => textOf(name).toLowerCase());
  let end = rows.length;
  for (let i = rows.length - 1; i > names.indexOf("format"); i--) {
    const setting = SETTING_NAMES.find((name) => name === names[i]);
    const value = setting && settingValue(settings, setting);
    if (value !== undefined && value !== rows[i][1])
      writeBlock(sheet, { top: top + i, left: left + 1, rows: [[value]], style: "textInput" });
    const m = tableRowNumber(names[i]);
    if (m === undefined) continue;
    sheet.getRangeByIndexes(top + i, left, 1, m + 1).clear(Excel.ClearApplyTo.contents);
    if (end === i + 1) end = i;
  }
  const table = jumpTableRows(settings.jumps);
  if (table.length > 0)
    writeBlock(sheet, { top: top + end + (end === rows.length ? 1 : 0), left, rows: table, style: "left" });
}
