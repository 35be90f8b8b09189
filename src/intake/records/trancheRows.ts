import { attempt, EsoError } from "../../errors";
import { showNumber } from "../../text";
import { visit, type Work } from "../../work";
import type { Field } from "../tables/fields";
import type { Doubt } from "../tables/doubts";
import { hasAny, keyOf } from "../tables/headings";
import type { TableReader } from "../tables/tableReader";
import type { Entry, TableRow } from "../tables/tableRow";
import { isBlankOrZero } from "../values/cells";
import { readInput } from "./awardInputs";
import { trancheCounts } from "./trancheCounts";

/** A row of a grants table that gets figures: a whole grant, or one of a grant's tranches. */
export interface GrantLine {
  readonly row: number;
  /** The first row of its grant, from which it takes what it leaves blank. */
  readonly parent?: number;
  /** The count of a row that is a tranche, or why the grant's tranches have none. */
  readonly options?: number | EsoError;
  readonly doubt?: Doubt;
}

/** The lines of a table in order. A row that only heads its tranches is none. */
export function* findLines(reader: TableReader): Work<GrantLine[]> {
  const { columns, records } = reader.layout;
  if (!columns.has("vestDate")) return records.map((row) => ({ row }));
  const lines: GrantLine[] = [];
  yield* visit(yield* groupRows(reader), (group) => {
    for (const line of linesOf(reader, group)) lines.push(line);
  });
  return lines.sort((a, b) => a.row - b.row);
}

const textIn = (row: TableRow, ...fields: Parameters<TableRow["find"]>): string => {
  const entry = attempt(() => row.find(...fields));
  return entry instanceof EsoError || !entry?.column || entry.cell === 0 ? "" : keyOf(entry.cell);
};

/** A row that has none of these says nothing of what was granted. */
const TERMS = [
  "grantDate",
  "vestDate",
  "vesting",
  "options",
  "trancheOptions",
  "trancheShare",
  "K",
  "expiry",
] as const;

function hasTerms({ index, style: { layout } }: TableRow): boolean {
  return TERMS.some((field) => !isBlankOrZero(layout.rows[index][layout.columns.get(field)?.index ?? -1]));
}

/** Rows are one grant's if they share its ID and date, or run on below it with those left blank. */
function* groupRows(reader: TableReader): Work<number[][]> {
  const groups: number[][] = [];
  const byKey = new Map<string, number[]>();
  const latestById = new Map<string, number[]>();
  const hasGrantDates = reader.layout.columns.has("grantDate");
  let [previous, previousKey, vestDates] = [undefined as number[] | undefined, "", new Set<string>()];
  yield* visit(reader.layout.records, (record) => {
    const row = reader.row(record);
    const [id, granted, vestDate] = [textIn(row, "id"), textIn(row, "grantDate"), textIn(row, "vestDate")];
    // A statement may list a grant's transactions between it and its tranches.
    const isAside = id !== "" && latestById.get(id) === previous && previous !== undefined && !hasTerms(row);
    if (isAside) return;
    const runsOn = hasGrantDates && !granted && vestDate !== "";
    const key = id ? `${id}|${granted}` : [granted, textIn(row, "options"), textIn(row, "K")].join("|");
    let group: number[] | undefined;
    if (runsOn) group = id ? latestById.get(id) : previous;
    else if (id) group = byKey.get(key);
    // With no ID, a like grant begins where a vest date comes round again.
    else if (key === previousKey && !vestDates.has(vestDate)) group = previous;
    if (!group) {
      groups.push((group = []));
      [previousKey, vestDates] = [key, new Set()];
      if (id) byKey.set(key, group);
      if (id) latestById.set(id, group);
    }
    group.push(record);
    vestDates.add(vestDate);
    previous = group;
  });
  return groups;
}

function linesOf(reader: TableReader, group: readonly number[]): GrantLine[] {
  const [head] = group;
  const rows = group.map((record) => reader.row(record));
  const dated = rows.filter((row) => textIn(row, "vestDate") !== "");
  const isHeaded = dated[0] !== rows[0];
  const hasAmounts = dated.some((row) => textIn(row, "trancheOptions", "trancheShare") !== "");
  const hasWords = textIn(rows[0], "vesting") !== "";
  const isTranches =
    dated.length === rows.length - Number(isHeaded) &&
    dated.length > 0 &&
    (rows.length > 1 ? hasAmounts || isHeaded || varies(dated) : hasAmounts && !hasWords);
  if (!isTranches) return group.map((row) => ({ row }));

  const counts = attempt(() => countsOf(rows[0], dated, isHeaded, hasAmounts));
  const doubt =
    counts instanceof EsoError || hasAmounts || isHeaded ? undefined : repeatedTotal(dated, counts);
  return dated.flatMap(({ index }, i): GrantLine[] => {
    const options = counts instanceof EsoError ? counts : counts[i];
    return options === 0 ? [] : [{ row: index, parent: index === head ? undefined : head, options, doubt }];
  });
}

const varies = (rows: readonly TableRow[]): boolean =>
  new Set(rows.map((row) => textIn(row, "vestDate"))).size > 1;

function countsOf(
  head: TableRow,
  dated: readonly TableRow[],
  isHeaded: boolean,
  hasAmounts: boolean,
): number[] {
  const totalOf = (row: TableRow): number | undefined =>
    textIn(row, "options") ? readInput(row, "M", "options") : undefined;
  if (!hasAmounts) {
    const entries = dated.map((row) => row.get("options"));
    if (isHeaded) return trancheCounts(head, entries, totalOf(head));
    const counts = dated.map((row) => readInput(row, "M", "options"));
    requireNoOtherCounts(dated, counts);
    return counts;
  }
  const field =
    dated.every((row) => textIn(row, "trancheOptions") !== "") || !textIn(dated[0], "trancheShare")
      ? "trancheOptions"
      : "trancheShare";
  const entries = dated.map((row) => row.get(field));
  // The Options column may also be each tranche's own.
  const isOwn =
    dated.length > 1 && !isHeaded && dated.every((row, i) => totalOf(row) === row.number(entries[i]));
  const total = isOwn ? undefined : totalOf(head);
  const other =
    isOwn || isHeaded ? undefined : dated.map(totalOf).find((each) => each !== undefined && each !== total);
  if (other !== undefined)
    throw new EsoError(
      `${head.get("options").name} is ${showNumber(total ?? 0)} on one row of this grant and ${showNumber(other)} on another. Give each grant its own ID.`,
    );
  return trancheCounts(head, entries, total);
}

/** A count that is the same on every row is the grant's total if another column makes it up. */
function requireNoOtherCounts(rows: readonly TableRow[], counts: readonly number[]): void {
  if (counts.some((count) => count !== counts[0])) return;
  const { unread, rivals } = rows[0].style.layout;
  for (const column of [...unread, ...(rivals.get("options") ?? [])]) {
    const makesUp = (field: Field): boolean => {
      const entries = rows.flatMap((row): Entry | never[] => row.entryIn(column, field) ?? []);
      const parts =
        entries.length === rows.length && attempt(() => trancheCounts(rows[0], entries, counts[0]));
      return Array.isArray(parts) && parts.filter(Boolean).length > 1;
    };
    const field = (["trancheOptions", "trancheShare"] as const).find(makesUp);
    if (!field) continue;
    throw new EsoError(
      `${rows[0].get("options").name} seems to repeat the grant's total on each tranche's row, since "${column.heading}" makes it up. ` +
        `Add the assumption ${field === "trancheShare" ? "Percent" : "Options"} Vesting column=${column.heading}, or ignore=${column.heading}.`,
    );
  }
}

function repeatedTotal(rows: readonly TableRow[], counts: readonly number[]): Doubt | undefined {
  const { name, column } = rows[0].get("options");
  const isTotal = column && column.basis !== "given" && hasAny(column, "granted grant total original");
  if (!isTotal || counts.some((count) => count !== counts[0])) return undefined;
  return {
    cause: `"${name}" is the same on each row of the grant. It was read as each tranche's count, but may be the grant's total.`,
    remedy: `Add a column Options Vesting, or if it is each tranche's, the assumption Options column=${name}.`,
  };
}
