import { EsoError, messageOf } from "../src/errors";
import type { DateSystem } from "../src/plan/calendar";
import { dateSystemShown } from "./dateCells";
import { inWorkbook, withRetries } from "./run";

/** Milliseconds for which one reading serves every caller. Excel has no event for a change. */
const SHARED_FOR = 2000;

let shared: Promise<DateSystem> | undefined;

/** The latest finding, which stands while no cell shows a date. */
let known: Promise<DateSystem> | undefined;

/**
 * For the add-in's start alone. In a workbook that shows no date it asks Excel for a serial's year,
 * which counts as a write and can clear Undo.
 */
export function learnDateSystem(): void {
  known = withRetries(async () => (await dateSystemShown()) ?? askExcel());
  // The first caller that needs it reports a failure.
  known.catch(() => undefined);
}

/** Whether date serials count from 1900 or 1904. It only reads, so a custom function may ask. */
export function workbookDateSystem(): Promise<DateSystem> {
  shared ??= read().then(
    (system) => {
      setTimeout(() => (shared = undefined), SHARED_FOR);
      return system;
    },
    (error: unknown) => {
      shared = undefined;
      throw new EsoError(
        `The workbook's date system could not be read. ${messageOf(error)} Enter any date near the top of the first sheet, then press Ctrl+Alt+F9.`,
      );
    },
  );
  return shared;
}

async function read(): Promise<DateSystem> {
  const shown = await withRetries(dateSystemShown);
  if (shown) known = Promise.resolve(shown);
  if (!known) throw new Error("No cell shows a date.");
  return known;
}

function askExcel(): Promise<DateSystem> {
  return inWorkbook(async (context) => {
    const year = context.workbook.functions.year(100).load("value");
    await context.sync();
    if (year.value !== 1900 && year.value !== 1904) throw new Error("Excel gave no year for a date.");
    return year.value;
  });
}
