import { attempt, EsoError } from "../../errors";
import { isEmptyMark } from "../tables/columnContent";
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
  // A Reason column is one of types only where "exercise" is itself among the reasons.
  const listsExercises = ({ words, index }: Column): boolean =>
    words.has("reason") && records.some((record) => /^exercised?$/i.test(textOf(rows[record][index])));
  const others = unread.filter(
    (column) => column.content === "text" && (!hasAny(column, ABOUT_OTHER_THINGS) || listsExercises(column)),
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
  const movements = unread.filter((column) =>
    hasAny(column, "granted vested lapsed forfeited cancelled expired sold"),
  );

  return (row) => {
    const isNil = (cell: Cell): boolean => isEmptyMark(cell) || textOf(cell) === "0";
    if (movements.some(({ index }) => !isNil(rows[row.index][index])) && isNil(row.find("exercised")?.cell))
      return "other";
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
