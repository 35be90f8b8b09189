import type { Table } from "../src/intake/values/cells";
import { selfCheckSheet } from "../src/reports/selfCheckSheet";
import { inWorkbook } from "./run";
import { addSheets } from "./writeSheet";

const POLL_MS = 300;
const MAX_POLLS = 200;

export interface CheckReport {
  readonly sheet: string;
  readonly count: number;
  /** The functions that did not give their known value. */
  readonly failed: readonly string[];
}

/** Enters one formula for each function on a new sheet, and waits up to a minute for the results. */
export async function runSelfCheck(): Promise<CheckReport> {
  const { sheet, range } = selfCheckSheet();
  const [name] = await addSheets([sheet]);
  let rows: Table = [];
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    rows = await inWorkbook(async (context) => {
      const cells = context.workbook.worksheets.getItem(name).getRange(range).load("values");
      await context.sync();
      return cells.values as Table;
    });
    if (!rows.some(([, result]) => result === "" || result === "#BUSY!" || result === "#GETTING_DATA")) break;
  }
  return {
    sheet: name,
    count: rows.length,
    failed: rows.filter((row) => row[4] !== "Pass").map(([label]) => String(label)),
  };
}
