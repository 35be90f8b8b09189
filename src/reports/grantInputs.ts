import { FIELDS } from "../intake/tables/fields";
import { annualShareOfRate, type Grant, GRANT_INPUTS, type InputName } from "../model/grant";
import { needsTable } from "../model/intensity";
import { type SettingName, type Settings, settingValue } from "../model/settings";
import { cellOf } from "../valuation/outputs";
import { absolute, rangeName } from "./address";
import type { SheetBuilder } from "./builder";
import { inputFormat, inputLabel, LEAVING } from "./inputs";
import { jumpTableRows } from "./settingsSheet";
import { type Content, formula } from "./sheet";

/** A grant, and the settings that its formulas must pass in place of the workbook's. */
export interface GrantChoice {
  readonly grant: Grant;
  readonly settings: Settings;
  readonly overridden: readonly SettingName[];
}

export interface GrantCells {
  readonly cells: Readonly<Partial<Record<InputName, string>>>;
  /** Undefined where none is overridden. */
  readonly settings: string | undefined;
}

/** Writes a grant's inputs as blue cells for ESO formulas to take. The rates of leaving follow from shares a year. */
export function writeGrantInputs(
  sheet: SheetBuilder,
  left: number,
  { grant, settings, overridden }: GrantChoice,
  inputs: readonly InputName[] = GRANT_INPUTS,
): GrantCells {
  const field = (label: string, content: Content, format: string): string => {
    sheet
      .put(left, [[label]])
      .put(left + 1, [[content]], typeof content === "object" ? "plain" : "input", [format]);
    return sheet.down().at(left + 1, -1);
  };
  const table = (title: string, rows: readonly Content[][]): string => {
    sheet
      .down()
      .put(left, [[title]], "section")
      .down();
    const range = rangeName(sheet.row, left, rows.length, Math.max(...rows.map((row) => row.length)));
    sheet.put(left, rows, "textInput").down(rows.length);
    return absolute(range);
  };

  sheet.put(left, [["Inputs"]], "section").down();
  const cells: Partial<Record<InputName, string>> = {};
  for (const input of inputs.filter((each) => each !== "lambda" || !needsTable(grant.lambda))) {
    const share =
      (input === "alpha" || input === "beta") &&
      field(FIELDS[LEAVING[input]].title, Number(annualShareOfRate(grant[input]).toPrecision(15)), "0.00##%");
    cells[input] = field(
      inputLabel(input),
      share ? formula(`-LN(1-${share})`) : cellOf(grant, input),
      inputFormat(input),
    );
  }
  cells.lambda ??= table(
    "Lambda: from year, A, B",
    grant.lambda.map(({ from, A, B }) => [from, A, B]),
  );
  const rows = [
    ...overridden.map((name): Content[] => [name, settingValue(settings, name)]),
    ...(overridden.includes("jumps") ? jumpTableRows(settings.jumps) : []),
  ];
  return { cells, settings: rows.length > 0 ? table("Settings for this grant", rows) : undefined };
}
