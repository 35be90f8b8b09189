import { EsoError, messageOf } from "../src/errors";
import type { DateSystem } from "../src/plan/calendar";
import { inWorkbook, withTimeout } from "./run";

/** Milliseconds for which one reading serves every caller. Excel has no event for a change. */
const SHARED_FOR = 2000;

let shared: Promise<DateSystem> | undefined;

/** Whether date serials count from 1900 or 1904, found by asking Excel for the year of one. */
export function workbookDateSystem(): Promise<DateSystem> {
  shared ??= withTimeout(read())
    .catch((error: unknown) => {
      throw new EsoError(
        `The workbook's date system could not be read. ${messageOf(error)} Enter the formula again.`,
      );
    })
    .finally(() => setTimeout(() => (shared = undefined), SHARED_FOR));
  return shared;
}

function read(): Promise<DateSystem> {
  return inWorkbook(async (context) => {
    const year = context.workbook.functions.year(100).load("value");
    await context.sync();
    return year.value === 1904 ? 1904 : 1900;
  });
}
