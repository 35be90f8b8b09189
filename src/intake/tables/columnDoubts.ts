import { attempt, EsoError } from "../../errors";
import { showNumber } from "../../text";
import { isBlank, isBlankOrZero, showCell, textOf } from "../values/cells";
import { fits, isEmptyMark } from "./columnContent";
import type { Column } from "./columns";
import { type Field, FIELDS, withAlternatives } from "./fields";
import { fieldNamed, hasAny, hintsAt, matchOf, mayName } from "./headings";
import type { TableLayout } from "./tableLayout";
import type { Entry, TableRow } from "./tableRow";

/** Doubts that come of how a table is laid out, whatever its rows stand for. */
export type RowCheck = (row: TableRow) => void;

/** Words of columns about the holder, the paperwork or later events, which no grant-date figure depends on. */
const HARMLESS =
  "hire hired birth employment service joining join retirement accepted acceptance signed created updated modified report " +
  "tax federal state medicare fica social commission fee withholding ownership owned diluted dilution pool salary bonus payroll fte allocation " +
  "next vested unvested exercised exercisable unexercised remaining balance current latest today gain intrinsic";

export const VESTING_WORDS = "vesting cliff instalments installments upfront front immediate immediately";

export function isHarmless(column: Column): boolean {
  return hasAny(column, HARMLESS);
}

const valueOf = (row: TableRow, entry: Entry): number | EsoError =>
  attempt(() => (FIELDS[entry.field].kind === "date" ? row.spare().date(entry) : row.number(entry)));

export function columnChecks(layout: TableLayout, assumable: readonly Field[]): RowCheck[] {
  return [
    ...guessedColumns(layout),
    ...disagreeingColumns(layout),
    ...passedOverPrices(layout),
    ...layout.unread.flatMap((column) => lookalike(column, assumable)),
    ...inputsInMargins(layout, assumable),
    ...scaleInTitle(layout),
    ...noteOnCounts(layout),
    overflowingText,
    unmetTotal,
    hiddenRow,
  ];
}

function guessedColumns({ columns }: TableLayout): RowCheck[] {
  return [...columns].flatMap(([field, { heading, basis }]): RowCheck[] => {
    const { title } = FIELDS[field];
    const cause = `No heading says ${title}, so "${heading}" was read as that.`;
    const remedy = `If it is, add the assumption ${title} column=${heading}.`;
    return basis === "guessed" ? [(row) => row.doubt(cause, remedy)] : [];
  });
}

function disagreeingColumns({ rivals }: TableLayout): RowCheck[] {
  return [...rivals.keys()]
    .filter((field) => FIELDS[field].kind !== "text" && FIELDS[field].kind !== "duration")
    .map((field) => (row) => {
      const read = row.find(field);
      const other =
        read &&
        row
          .rivalEntries(field)
          .find(
            (each) =>
              each.cell !== read.cell &&
              !isBlankOrZero(each.cell) &&
              valueOf(row, each) !== valueOf(row, read),
          );
      if (!other || other.column === read.column) return;
      const { title } = FIELDS[field];
      row.doubt(
        `"${read.name}" and "${other.name}" could each be the ${title}, and they differ. The first was used.`,
        `Say which is meant: ${title} column=${read.name}, or ${title} column=${other.name}.`,
      );
    });
}

/** "At the money" may have been said of an earlier export, which had no share prices. */
function passedOverPrices({ columns, unread }: TableLayout): RowCheck[] {
  const price = columns.get("S");
  if (!price || price.index !== columns.get("K")?.index) return [];
  return unread
    .filter((column) => matchOf(column, ["S"]))
    .map((column) => (row) => {
      const [used, other] = [row.find("S"), row.entryIn(column, "S")];
      if (!used || !other || isEmptyMark(other.cell) || valueOf(row, other) === valueOf(row, used)) return;
      row.doubt(
        `The options were taken to be granted at the money, but "${column.heading}" differs from "${price.heading}".`,
        `If that is the price at grant, use Share Price column=${column.heading} instead. If not, add ignore=${column.heading}.`,
      );
    });
}

/** Whether an unread column looks like a field. */
function looksLike(column: Column, field: Field): boolean {
  const { kind } = FIELDS[field];
  const { content } = column;
  if (!hintsAt(column, field) && !(kind === "price" && mayName(column, field))) return false;
  if (isHarmless(column) && !(field === "termination" && hasAny(column, "employment service"))) return false;
  // A count may happen to be the size of a date's serial.
  if (hasAny(column, "reason options quantity") && content !== "date") return false;
  if (kind === "date" || kind === "price") return fits(content, kind);
  const isShare = content === "percent" || hasAny(column, "rate percent annual expected probability");
  return content !== "date" && (isShare || (field !== "forfeiture" && field !== "exit"));
}

const OTHER_UNITS =
  "daily weekly monthly quarterly bps bp basis money each whole cumulative variance multiple payout";

/** A column that looks like an input for which the row has a default or an assumption. */
function lookalike(column: Column, assumable: readonly Field[]): RowCheck[] {
  const fields = assumable.filter((field) => looksLike(column, field));
  const check: RowCheck = (row) => {
    const field = fields.find((each) => !row.find(...withAlternatives(each))?.column);
    const other = field && row.entryIn(column, field);
    if (!other || isEmptyMark(other.cell)) return;
    const used = row.find(...withAlternatives(field));
    const standIn = used ?? (field === "vestingStart" ? row.find("grantDate") : undefined);
    if (standIn && valueOf(row, other) === valueOf(row, standIn)) return;
    const { title } = FIELDS[field];
    const instead = used
      ? `the assumption ${showCell(used.cell)} was used`
      : standIn
        ? "the grant date was used"
        : "it was not read";
    row.doubt(
      `"${column.heading}" looks like the ${title}, but ${instead}.`,
      RATES.includes(field) && hasAny(column, OTHER_UNITS)
        ? `It is not a percentage a year, so convert it in a column headed ${title}, or add ignore=${column.heading}.`
        : `If it is the ${title}, add the assumption ${title} column=${column.heading}. If not, add ignore=${column.heading}.`,
    );
  };
  return fields.length > 0 ? [check] : [];
}

/** A rate that stands above or below the table, as "Volatility" beside "65%", and differs from the one assumed. */
function inputsInMargins({ rows, top, notes }: TableLayout, assumable: readonly Field[]): RowCheck[] {
  const above = rows.slice(0, top).map((row) =>
    row
      .slice(0, 100)
      .filter((cell) => !isBlank(cell))
      .map(textOf)
      .join(" "),
  );
  const rates = assumable.filter((field) => RATES.includes(field));
  return [...above, ...notes.slice(0, MOST_NOTES)].flatMap((text) =>
    [...text.slice(0, 1000).matchAll(NAMED_NUMBER)].flatMap(([, name, cell]): RowCheck[] => {
      const field = fieldNamed(name, rates);
      if (!field) return [];
      return [
        (row) => {
          const used = row.find(...withAlternatives(field));
          if (!used || used.column || valueOf(row, { field, name, cell }) === valueOf(row, used)) return;
          row.doubt(
            `Outside its rows, the table gives ${name.trim()} as ${cell}, but the assumption ${showCell(used.cell)} was used.`,
          );
        },
      ];
    }),
  );
}

const MOST_NOTES = 100;
const NAMED_NUMBER = /(\p{L}[\p{L} -]{0,50})[:=]? ?(\d+(?:[.,]\d+)? ?%?)/gu;

const RATES: readonly Field[] = ["sigma", "r", "q", "lambda", "forfeiture", "exit"];

/** A column of percentages whose heading gives no clue, as in another language, may be any assumed rate. */
export function unknownPercentages({ unread }: TableLayout): RowCheck[] {
  return unread
    .filter(
      (column) =>
        column.content === "percent" &&
        !isHarmless(column) &&
        !hasAny(column, `${VESTING_WORDS} grant total`),
    )
    .filter((column) => !RATES.some((field) => hintsAt(column, field)))
    .map((column) => (row) => {
      const isAnyAssumed = RATES.some(
        (field) => !row.find(...withAlternatives(field))?.column && field !== "lambda",
      );
      if (!isAnyAssumed || isEmptyMark(row.entryIn(column, "sigma")?.cell)) return;
      row.doubt(
        `"${column.heading}" holds percentages and was not read, while some rates came from the assumptions.`,
        `If it is one of them, say which, as in Dividend Yield column=${column.heading}. If not, add ignore=${column.heading}.`,
      );
    });
}

const SCALE = /\b(?:in )?(thousand|million|lakh)s\b|(?<![\d,.])['’]?(000)['’]?s?\b/i;
const EXCEPT_COUNTS = /except (?:for )?(?:the )?(?:number of )?(?:shares?|options?|units?)\b/i;

function scaleInTitle({ rows, top, notes, columns }: TableLayout): RowCheck[] {
  const titles = rows
    .slice(0, top)
    .flatMap((row) => row.filter((cell) => typeof cell === "string").map(textOf));
  const text = [columns.get("options")?.heading ?? "", ...titles, ...notes.slice(0, MOST_NOTES)].find(
    (each) => SCALE.test(each) && !EXCEPT_COUNTS.test(each),
  );
  if (!text) return [];
  const scale = `${SCALE.exec(text)?.[1]?.toLowerCase() ?? "thousand"}s`;
  const cause = `The table says ${showCell(text)}, so its counts may be in ${scale}. They were read as written.`;
  const remedy = `Add the assumption counts=${scale}, or counts=ones.`;
  return [(row) => row.style.assumptions.counts ?? row.doubt(cause, remedy)];
}

/** A heading in another language may give its scale in brackets. */
function noteOnCounts({ columns }: TableLayout): RowCheck[] {
  const column = columns.get("options");
  const note = column?.basis === "given" && /\([^)]*[\p{L}0][^)]*\)/u.exec(column.heading)?.[0];
  if (!note || SCALE.test(note) || fieldNamed(`Options ${note}`, ["options"])) return [];
  const cause = `The note in "${column.heading}" was not understood, and may give a scale. The counts were read as written.`;
  return [
    (row) =>
      row.style.assumptions.counts ??
      row.doubt(cause, "Add the assumption counts=ones, or counts=thousands."),
  ];
}

function overflowingText(row: TableRow): void {
  const text = row.style.layout.overflows.get(row.index);
  if (text)
    row.doubt(
      `Its vesting seems to run on in the row below, with ${showCell(text)}, which was not read. Put it all in one cell.`,
    );
}

function unmetTotal(row: TableRow): void {
  const { unmetTotals, columns } = row.style.layout;
  const total = unmetTotals.get(row.index);
  // Where rows are tranches, the column may repeat each grant's count.
  if (!total || row.parent !== undefined || columns.has("trancheOptions") || columns.has("trancheShare"))
    return;
  row.doubt(
    `The total below this row is ${showNumber(total.stated)}, but the rows above it sum to ${showNumber(total.sum)}. Some may be missing or repeated.`,
  );
}

function hiddenRow(row: TableRow): void {
  if (row.style.marks?.hiddenRows.has(row.index))
    row.doubt(
      "The row is hidden or filtered out in the workbook, and was counted all the same. Delete it to leave it out.",
    );
}
