import { attempt, EsoError } from "../../errors";
import type { Day } from "../../plan/calendar";
import type { Tranche } from "../../plan/tranches";
import { showNumber } from "../../text";
import { isEmptyMark } from "../tables/columnContent";
import type { Entry, TableRow } from "../tables/tableRow";
import { badCell } from "../values/cells";

/** Shares rounded as in "33.33%" may miss the whole by this much. */
const ROUNDING = 0.0011;

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * The options in each tranche, from entries that are counts or shares, each its own or cumulative.
 * They must make up `total`, where the grant has one.
 */
export function trancheCounts(row: TableRow, entries: readonly Entry[], total: number | undefined): number[] {
  const [{ field, name, column }] = entries;
  const written = entries.map((entry) => row.number(entry));
  const wholes = field === "trancheShare" ? [1, 100] : [total];
  const risesToWhole =
    wholes.includes(written[written.length - 1]) &&
    written.every((value, i) => i === 0 || value > written[i - 1]);
  const values =
    column?.words.has("cumulative") || risesToWhole
      ? written.map((value, i) => value - (written[i - 1] ?? 0))
      : written;
  const bad = values.findIndex(
    (value) => value < 0 || (field !== "trancheShare" && !Number.isInteger(value)),
  );
  if (bad >= 0)
    throw badCell(
      entries[bad].name,
      entries[bad].cell,
      "Enter the options that vest on that date, as a whole number.",
    );
  const sum = sumOf(values);
  if (field !== "trancheShare") {
    if (total === undefined || sum === total) return values;
    throw new EsoError(
      `The tranches in ${name} sum to ${showNumber(sum)}, but the grant has ${showNumber(total)} options. Add the missing tranches, or correct one of them.`,
    );
  }
  if (total === undefined)
    throw new EsoError(`${name} gives shares of a grant, but the grant has no count. Fill it in.`);
  if (![1, 100].some((whole) => Math.abs(sum / whole - 1) <= ROUNDING)) {
    throw new EsoError(
      `The tranches in ${name} total ${showNumber(values.some((value) => value > 1) ? sum : 100 * sum)}%, not 100%. Correct them.`,
    );
  }
  // As for vesting in words, cumulative counts are rounded down.
  const vested = values.map((_, i) =>
    Math.floor(total * (sumOf(values.slice(0, i + 1)) / sum) * (1 + 1e-14)),
  );
  return vested.map((count, i) => count - (vested[i - 1] ?? 0));
}

/** In order of vesting, with those of one day joined and none empty. */
export function joinTranches(tranches: readonly Tranche[]): Tranche[] {
  const byDate = new Map<Day, number>();
  for (const { vestDate, options } of tranches)
    if (options > 0) byDate.set(vestDate, (byDate.get(vestDate) ?? 0) + options);
  return [...byDate].sort(([a], [b]) => a - b).map(([vestDate, options]) => ({ vestDate, options }));
}

/** From columns such as "Vest Date 1" and "Vest Qty 1"; undefined if the row has none filled in. */
export function numberedTranches(row: TableRow, options: number, grantDate: Day): Tranche[] | undefined {
  const filled = row.style.layout.numbered.flatMap(({ vestDate, trancheOptions, trancheShare }) => {
    const [date, count, share] = [
      vestDate && row.entryIn(vestDate, "vestDate"),
      trancheOptions && row.entryIn(trancheOptions, "trancheOptions"),
      trancheShare && row.entryIn(trancheShare, "trancheShare"),
    ].map((entry) => (isEmptyMark(entry?.cell) ? undefined : entry));
    const amount = count ?? share;
    if (!date && amount && row.number(amount) !== 0)
      throw badCell(vestDate?.heading ?? `The date for ${amount.name}`, null, "Fill it in.");
    return date ? { date, amount } : [];
  });
  if (filled.length === 0 || (row.find("vesting") && filled.every(({ amount }) => !amount))) return undefined;
  const amounts = filled.flatMap(({ amount }) => amount ?? []);
  const bare = filled.find(({ amount }) => !amount || amount.field !== amounts[0].field);
  if (bare && filled.length > 1)
    throw new EsoError(
      `Nothing says how many options vest on ${bare.date.name}. Give each vest date a count, in columns Vest Qty 1, Vest Qty 2 and so on.`,
    );
  const counts = bare ? [options] : trancheCounts(row, amounts, options);
  return joinTranches(
    filled.map(({ date }, i) => ({ vestDate: Math.max(grantDate, row.date(date)), options: counts[i] })),
  );
}

/** For a row that was read as a whole grant, though it gives the amount of one tranche. */
export function doubtUnusedAmount(row: TableRow, options: number): void {
  const entry = row.find("trancheOptions", "trancheShare");
  if (!entry || isEmptyMark(entry.cell)) return;
  const amount = attempt(() => row.number(entry));
  if ((entry.field === "trancheShare" ? [0, 1, 100] : [0, options]).includes(amount as number)) return;
  row.doubt(
    `"${entry.name}" gives part of the grant, but all of its options were valued on this row.`,
    `If rows are tranches, give each a Vest Date. If not, add ignore=${entry.name}.`,
  );
}
