import { attempt, EsoError } from "../../errors";
import { fits, isEmptyMark } from "../tables/columnContent";
import type { Column } from "../tables/columns";
import { hasAny } from "../tables/headings";
import type { TableLayout } from "../tables/tableLayout";
import type { TableReader } from "../tables/tableReader";
import type { TableRow } from "../tables/tableRow";
import { type Cell, showCell, textOf } from "../values/cells";

/** Where several columns speak, the earliest of these wins. "Other" changes no cost; "unknown" may. */
const TRANSACTIONS = [
  "unknown",
  "termination",
  "forfeiture",
  "cancellation",
  "repricing",
  "expiry",
  "other",
  "exercise or its sale",
  "exercise",
] as const;

/**
 * What a row of an activity export records. A sale that pays for an exercise is the exercise itself in
 * some exports, and a second row beside it in others.
 */
export type Transaction = (typeof TRANSACTIONS)[number];

const UNDONE = /revers|void|rescind|reject|fail|pending|declin|cancel/i;
const EXERCISE = /exercis(e|ed|es|ing)\b|^(exer?|exrc)$|cashless|net settle|stock swap|buy (and|&) hold|^m$/i;
const SALE_AT_EXERCISE = /same[- ]?day|^sds$|(sell|sale|sold)[- ]to[- ]cover|^stc$/i;

/** The first that fits. */
const OTHERS: readonly (readonly [RegExp, Transaction])[] = [
  [
    /accelerat|modif|exten[ds]|split|adjust|amend|convert|conversion|reinstat|rehire|leave of absence|sabbatical/i,
    "unknown",
  ],
  [/terminat|resign|\bleaver\b|\bleft\b|departure|separation|dismiss|redundan/i, "termination"],
  [/forfeit/i, "forfeiture"],
  [/cancel/i, "cancellation"],
  [/repric/i, "repricing"],
  [/expir|laps/i, "expiry"],
  [
    /\b(grant|award|issu|vest|transfer|release|sale\b|sell|sold|dispos|dividend|tax|withh|deposit|gift|exercisable|journal|wire)/i,
    "other",
  ],
];

function transactionIn(text: string): Transaction | undefined {
  if (UNDONE.test(text) && (EXERCISE.test(text) || !/cancel/i.test(text))) return "unknown";
  const isUnexercised = /unexercised|not exercised/i.test(text);
  if (/^(sale|sell|sold|tax)\b.*exercis/i.test(text)) return "exercise or its sale";
  if (EXERCISE.test(text) && !isUnexercised) return "exercise";
  if (SALE_AT_EXERCISE.test(text)) return "exercise or its sale";
  return OTHERS.find(([pattern]) => pattern.test(text))?.[1] ?? (isUnexercised ? "other" : undefined);
}

export const isExercise = (kind: Transaction): boolean =>
  kind === "exercise" || kind === "exercise or its sale";

/** 1, or −1 for a ledger of holdings, which shows every exercise as a negative. */
export function exerciseSign(reader: TableReader, kindOf: (row: TableRow) => Transaction): number {
  const isPositive = (record: number): boolean =>
    attempt(() => {
      const row = reader.row(record);
      return isExercise(kindOf(row)) && row.number(row.get("exercised")) > 0;
    }) === true;
  return reader.layout.records.some(isPositive) ? 1 : -1;
}

/** The words of a column that counts options which ended, and what that makes of a row with no type. */
const ENDINGS: readonly (readonly [string, Transaction])[] = [
  ["forfeited", "forfeiture"],
  ["cancelled", "cancellation"],
  ["lapsed expired", "expiry"],
];
const ENDING_WORDS = ENDINGS.map(([words]) => words).join(" ");

/** The options that a row ends, by columns such as "Shares Cancelled"; undefined if it fills none. */
export function endedCount(row: TableRow): number | undefined {
  const counts = row.style.layout.unread
    .filter(
      (column) =>
        fits(column.content, "count") && !/date/i.test(column.heading) && hasAny(column, ENDING_WORDS),
    )
    .map((column) => row.entryIn(column, "exercised"))
    .map((entry) => (entry && !isEmptyMark(entry.cell) ? Math.abs(row.number(entry)) : 0));
  return counts.reduce((sum, count) => sum + count, 0) || undefined;
}

const ABOUT_OTHER_THINGS =
  "name employee participant holder department plan grant notes note comments comment reason";

/** Reads each row's transaction from the columns that name any, whatever their headings. */
export function transactionReader({
  rows,
  records,
  columns,
  rivals,
  unread,
}: TableLayout): (row: TableRow) => Transaction {
  const named = [columns.get("transaction") ?? [], rivals.get("transaction") ?? []].flat();
  // A Reason column is one of types where "exercise" is itself a reason, or where nothing says exercise and all are leavers.
  const saysExercise = [...columns.values()].some(({ heading }) => /exercis(?!e price)/i.test(heading));
  const listsTypes = ({ words, index }: Column): boolean => {
    const reasons = words.has("reason")
      ? [...new Set(records.map((record) => textOf(rows[record][index])))]
      : [];
    const areLeavers =
      named.length === 0 && !saysExercise && reasons.every((text) => transactionIn(text) === "termination");
    return reasons.some((text) => areLeavers || /^exercised?$/i.test(text));
  };
  const others = unread.filter(
    (column) => column.content === "text" && (!hasAny(column, ABOUT_OTHER_THINGS) || listsTypes(column)),
  );
  const typeColumns = [...named, ...others].flatMap((column: Column) => {
    const texts = new Set(records.map((record) => textOf(rows[record][column.index])));
    const meanings = new Map(
      [...texts]
        .filter((text) => !isEmptyMark(text))
        .map((text) => [text, transactionIn(text.replaceAll("_", " "))]),
    );
    // Under "Exercise Type" or "Method", a sale says how an exercise was paid for.
    const isMethod = hasAny(column, "exercise method payment");
    const namesExercises = !isMethod && [...meanings.values()].includes("exercise");
    const known = [...meanings.values()].filter(Boolean).length;
    const isTypes = named.includes(column) || namesExercises || (known > 0 && 2 * known >= meanings.size);
    return isTypes
      ? { column, meanings, isMethod, namesExercises, namesEvents: known > 0 || column.words.has("event") }
      : [];
  });

  // A ledger may have a column for each kind of movement in place of a type.
  const movements = unread.filter(
    (column) => column.content !== "date" && hasAny(column, `granted vested sold ${ENDING_WORDS}`),
  );

  return (row) => {
    const isNil = (cell: Cell): boolean => isEmptyMark(cell) || textOf(cell) === "0";
    const moved = movements.filter(({ index }) => !isNil(rows[row.index][index]));
    const isTyped = typeColumns.some(({ column, meanings }) =>
      meanings.get(textOf(rows[row.index][column.index])),
    );
    if (moved.length > 0 && !isTyped && isNil(row.find("exercised")?.cell))
      return ENDINGS.find(([words]) => moved.some((column) => hasAny(column, words)))?.[1] ?? "other";
    const found = typeColumns.map(
      ({ column, meanings, isMethod, namesExercises, namesEvents }): Transaction => {
        const cell = rows[row.index][column.index];
        const meaning = meanings.get(textOf(cell));
        if (isMethod) return UNDONE.test(textOf(cell)) ? "unknown" : "exercise";
        if (meaning || !(namesExercises || (named.includes(column) && namesEvents)))
          return meaning ?? "exercise";
        throw new EsoError(
          `${column.heading} is ${showCell(cell)}, which is not known to be an exercise. Write Exercise if it is one, or add ignore=${column.heading} if every row is.`,
        );
      },
    );
    return TRANSACTIONS.find((each) => found.includes(each)) ?? "exercise";
  };
}
