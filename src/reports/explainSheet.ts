import { type Grant, GRANT_INPUTS } from "../model/grant";
import { needsTable } from "../model/intensity";
import { type SettingName, type Settings, settingValue } from "../model/settings";
import { cellOf } from "../valuation/outputs";
import { cellName, rangeName } from "./address";
import { SheetBuilder } from "./builder";
import { inputFormat, inputLabel } from "./inputs";
import { jumpTableRows } from "./settingsSheet";
import { type Content, formula, type Sheet } from "./sheet";

/** More rows than ESO.EXPLAIN returns for a constant λ. */
const RESULT_ROWS = 70;
const INPUTS_LEFT = 3;

/** ESO.EXPLAIN beside its inputs. `overridden` are the settings to pass as its argument. */
export function explainSheet(grant: Grant, settings: Settings, overridden: readonly SettingName[]): Sheet {
  const sheet = new SheetBuilder("ESO Review", [48, 22, 3, 35, 14, 10])
    .title("Review of one grant")
    .note("One ESO.EXPLAIN formula, in cell A4, fills the first two columns from the blue cells.")
    .down();
  const top = sheet.row;
  sheet.put(INPUTS_LEFT, [["Inputs"]], "section").down();
  const table = (title: string, rows: readonly Content[][]): string => {
    sheet
      .down()
      .put(INPUTS_LEFT, [[title]], "section")
      .down();
    const range = rangeName(sheet.row, INPUTS_LEFT, rows.length, Math.max(...rows.map((row) => row.length)));
    sheet.put(INPUTS_LEFT, rows, "textInput").down(rows.length);
    return range;
  };

  const isTable = needsTable(grant.lambda);
  const args = GRANT_INPUTS.map((input) => {
    if (input === "lambda" && isTable) return "";
    sheet
      .put(INPUTS_LEFT, [[inputLabel(input)]])
      .put(INPUTS_LEFT + 1, [[cellOf(grant, input)]], "input", [inputFormat(input)]);
    return cellName(sheet.down().row - 1, INPUTS_LEFT + 1);
  });
  if (isTable)
    args[GRANT_INPUTS.indexOf("lambda")] = table(
      "Lambda: from year, A, B",
      grant.lambda.map(({ from, A, B }) => [from, A, B]),
    );
  if (overridden.length > 0) {
    const rows = overridden.map((name): Content[] => [name, settingValue(settings, name)]);
    args.push(
      table("Settings for this grant", [
        ...rows,
        ...(overridden.includes("jumps") ? jumpTableRows(settings.jumps) : []),
      ]),
    );
  }

  sheet.row = top;
  const call = formula(`ESO.EXPLAIN(${args.join(",")})`);
  const rows = Array.from({ length: RESULT_ROWS + grant.lambda.length }, (_, i) => [i === 0 ? call : "", ""]);
  return sheet.put(0, rows, "left", [undefined, "#,##0.00####"]).build();
}
