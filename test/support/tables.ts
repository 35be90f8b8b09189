import { ESO } from "../../src";
import { readDelimited } from "../../src/files/text/delimited";
import { SCHEDULE_FIELDS } from "../../src/intake/records/scheduleTable";

export const RATES = "Volatility=40%; r=4%; q=0; lambda=0.2; Forfeiture Rate=5%; Exit Rate=10%";

const GRANT = {
  "Grant ID": "G-1",
  "Grant Date": "2024-03-15",
  Options: 12000,
  "Exercise Price": 10,
  "Share Price": 10,
  "Expiration Date": "2034-03-14",
  Vesting: "4 years monthly, 1 year cliff",
};

/** A table with a row for each set of changes to one plain grant. Undefined in the first drops a column. */
export function grants(...changes: Record<string, unknown>[]) {
  const rows = changes.map((each, i) => ({ ...GRANT, "Grant ID": `G-${i + 1}`, ...each }));
  const titles = Object.keys(rows[0]).filter((title) => rows[0][title] !== undefined);
  return [titles, ...rows.map((row) => titles.map((title) => row[title] ?? ""))];
}

/** What a user sees of a table: its totals, NaN where there are none, and all that it says. */
export function outcome(table, assumptions = "") {
  try {
    const rows = ESO.SCHEDULE(
      typeof table === "string" ? readDelimited(table, SCHEDULE_FIELDS) : table,
      `${RATES}; ${assumptions}`,
    );
    const lines = rows.filter(([, options]) => options !== "" && options !== "Options");
    const sum = (column) =>
      lines.reduce((total, row) => total + (row[column] instanceof Error ? NaN : row[column]), 0);
    const [fairValue, cost] = [3, 5].map((column) => Number(sum(column).toFixed(6)));
    return {
      options: sum(1),
      fairValue,
      cost,
      says: lines
        .map((row) => row.at(-1))
        .filter(Boolean)
        .join("\n"),
    };
  } catch (error) {
    if (error.constructor.name !== "EsoError") throw error;
    return { options: NaN, fairValue: NaN, cost: NaN, says: error.message };
  }
}
