import type { Close } from "../../api/closePeriod";
import { noteOf } from "../../api/disclosureTable";
import { EsoError } from "../../errors";
import type { SettingsInForce } from "../../model/settings";
import type { Work } from "../../work";
import { inputSheet } from "../inputSheet";
import type { Provenance } from "../paperwork";
import type { Sheet } from "../sheet";
import { expenseSheet, journalSheet } from "./expenseSheets";
import { noteSheet } from "./noteSheet";
import { summarySheet } from "./summarySheet";
import { workingSheets } from "./workingSheets";

/** The close as a workbook that needs no add-in. While there is no total, it has no journal, note or working. */
export function* closeSheets(
  close: Close,
  sharePrice: number | undefined,
  settings: SettingsInForce,
  provenance: Provenance,
): Work<Sheet[]> {
  const { total, reader, eventsReader } = close;
  // A group's sum would pass for a total, though a problem elsewhere may belong to it.
  const isGrouped = reader.assumptions["group by"] !== undefined && !(total instanceof EsoError);
  const expense = expenseSheet(close, "ESO Expense", !isGrouped);
  const byGrant = isGrouped ? [expenseSheet(close, "ESO Expense by grant", true).sheet] : [];
  const working = total instanceof EsoError ? undefined : yield* workingSheets(close);
  return [
    summarySheet(close, settings, provenance, expense.totalCells, working),
    expense.sheet,
    ...byGrant,
    ...(working
      ? [
          journalSheet(close),
          noteSheet(close, yield* noteOf(close, sharePrice), sharePrice),
          ...working.sheets,
        ]
      : []),
    yield* inputSheet("ESO Input", reader),
    ...(eventsReader ? [yield* inputSheet("ESO Input events", eventsReader)] : []),
  ];
}
