import { EsoError } from "../../errors";
import { SCHEDULE_COLUMNS } from "../../schedule/columns";
import { showList } from "../../text";
import { type Cell, isBlank, textOf } from "../values/cells";
import { splitDateRange } from "../values/dates";
import { plainNumber } from "../values/numbers";
import type { Assumptions } from "./assumptions";
import { type Content, contentOf, fits, holdsCurrencies } from "./columnContent";
import { type Field, FIELDS, withAlternatives } from "./fields";
import type { HeadingWords } from "./headingWords";
import { addsWords, hasAny, headingKey, type Match, matchOf, mayName, wordsOf } from "./headings";

export interface Column extends HeadingWords {
  readonly index: number;
  readonly heading: string;
  readonly content: Content;
  /** The user named it, or it is only the likeliest for a field that the table must have. */
  readonly basis?: "given" | "guessed";
  /** Which end of a range of dates is meant. */
  readonly end?: 0 | 1;
}

/** One of a row's tranches, in columns such as "Vest Date 2" and "Vest Qty 2". */
export type NumberedTranche = Partial<Record<"vestDate" | "trancheOptions" | "trancheShare", Column>>;

/** What each column of a table means. */
export interface Columns {
  readonly columns: ReadonlyMap<Field, Column>;
  /** Further columns for a field, which must not disagree with the one that is read. */
  readonly rivals: ReadonlyMap<Field, readonly Column[]>;
  readonly numbered: readonly NumberedTranche[];
  /** Columns that mean no field, and are watched for signs that they matter. */
  readonly unread: readonly Column[];
  /** Columns that the user says do not matter. */
  readonly dismissed: readonly Column[];
}

/** A kind of table. */
export interface TableSpec {
  /** What messages call it. */
  readonly name: string;
  /** The columns that it can have, the most telling first. */
  readonly fields: readonly Field[];
  /** It must have one field of each group, as a column or an assumption. */
  readonly required: readonly (readonly Field[])[];
}

type CellsOf = (index: number) => Iterable<Cell>;
type Candidate = Match & { readonly column: Column };

const NUMBERED: readonly Field[] = ["vestDate", "trancheOptions", "trancheShare"];

/** From this size a column headed Beta is more likely the share's than a rate of leaving. */
export const SHARE_BETA = 0.35;

export function assignColumns(
  spec: TableSpec,
  headings: readonly string[],
  cellsOf: CellsOf,
  assumptions: Assumptions,
): Columns {
  const all = describeColumns(headings, cellsOf);
  const { columns, likeAnother } = givenColumns(spec, all, assumptions);
  const isGiven = ({ index }: Column): boolean => [...columns.values()].some((each) => each.index === index);
  const dismissed = all.filter((column) => assumptions.ignore.has(column.heading) && !isGiven(column));
  const candidates = all
    .filter((column) => !dismissed.includes(column))
    .flatMap((column) => candidatesOf(column, spec.fields, cellsOf))
    // The exercise price may also be given as the share price. Other given columns have one meaning.
    .filter(({ field, column }) => !isGiven(column) || field === "K" || field === "grantDate")
    .filter(
      ({ field }) => !withAlternatives(field).some((each) => columns.has(each) || likeAnother.has(each)),
    );

  const numbered = numberedTranches(candidates);
  const inNumbered = new Set(numbered.flatMap((tranche) => Object.values(tranche)));
  const rivals = new Map<Field, Column[]>();
  const ranked = withTrancheCounts(
    candidates.filter(({ column }) => !inNumbered.has(column)),
    columns,
  )
    .map((each) => (isFirstOfSeveral(each) ? { ...each, field: "firstVest" as const } : each))
    .sort((a, b) => standing(a) - standing(b));
  for (const { field, column } of ranked) {
    if (columns.has(field)) rivals.set(field, [...(rivals.get(field) ?? []), column]);
    else columns.set(field, column);
  }
  settleAlternatives(spec.name, columns, cellsOf);

  const used = new Set(
    [...columns.values(), ...[...rivals.values()].flat(), ...inNumbered].map(({ index }) => index),
  );
  const unread = all.filter((column) => !used.has(column.index) && !dismissed.includes(column));
  const result = { columns, rivals, numbered, unread, dismissed };
  for (const [field] of missingGroups(spec, result, assumptions)) {
    const likely = unread.filter(
      (column) => fits(column.content, FIELDS[field].kind) && mayName(column, field),
    );
    if (likely.length !== 1 || likeAnother.has(field)) continue;
    columns.set(field, { ...likely[0], basis: "guessed" });
    unread.splice(unread.indexOf(likely[0]), 1);
  }
  for (const [field, other] of likeAnother) {
    const column = columns.get(other);
    if (!column) throw unfitting(spec, all, field, assumptions, "no");
    columns.set(field, { ...column, basis: "given" });
  }
  return result;
}

/** The requirements that neither a column nor an assumption meets. */
export function missingGroups(
  { required }: TableSpec,
  { columns, numbered }: Columns,
  { values }: Assumptions,
): (readonly Field[])[] {
  const has = (field: Field): boolean =>
    columns.has(field) || values.has(field) || numbered.some((tranche) => field in tranche);
  return required.filter((group) => !group.some(has));
}

function describeColumns(headings: readonly string[], cellsOf: CellsOf): Column[] {
  // A saved sheet may hold this product's own results beside the table.
  const results = headings.findIndex((_, start) =>
    SCHEDULE_COLUMNS.every((title, i) => headings[start + i] === title),
  );
  return headings.flatMap((heading, index) => {
    if (results >= 0 && index >= results && index < results + SCHEDULE_COLUMNS.length) return [];
    const before = headings[index - 1];
    // Some exports put each amount's currency beside it, with no heading.
    const isCurrency = !heading && before && holdsCurrencies(cellsOf(index));
    if (!heading && !isCurrency) return [];
    const title = heading || `${before} Currency`;
    const column = { index, heading: title, ...wordsOf(title), content: contentOf(cellsOf(index)) };
    const isPlainCurrency =
      column.content === "text" && !hasAny(column, NOT_OF_PRICES) && holdsCurrencies(cellsOf(index));
    return isPlainCurrency && !column.words.has("currency")
      ? { ...column, words: new Set(["currency"]) }
      : column;
  });
}

const NOT_OF_PRICES = "salary payroll pay tax local home reporting symbol ticker type";

/** `likeAnother` are fields that share whichever column another field turns out to have. */
function givenColumns(
  spec: TableSpec,
  all: readonly Column[],
  assumptions: Assumptions,
): { columns: Map<Field, Column>; likeAnother: Map<Field, Field> } {
  const [columns, likeAnother] = [new Map<Field, Column>(), new Map<Field, Field>()];
  for (const [field, heading] of assumptions.columns) {
    if (!spec.fields.includes(field)) continue;
    const headed = all.filter((column) => headingKey(column.heading) === headingKey(heading));
    // "Share Price column=Exercise Price" also serves a table that calls it Strike.
    const meant = headed.length > 0 ? undefined : matchOf(wordsOf(heading), ["K", "grantDate"])?.field;
    if (meant && meant !== field && spec.fields.includes(meant)) {
      likeAnother.set(field, meant);
      continue;
    }
    const found = meant ? all.filter((column) => matchOf(column, spec.fields)?.field === meant) : headed;
    const isDates =
      field === "vesting" && found[0]?.content === "date" && !assumptions.columns.has("vestDate");
    if (found.length === 1) columns.set(isDates ? "vestDate" : field, { ...found[0], basis: "given" });
    // Two tables of one history may head their IDs differently.
    else if (found.length > 1 || field !== "id" || !all.some((column) => matchOf(column, ["id"])))
      throw unfitting(spec, all, field, assumptions, found.length > 1 ? "more than one" : "no");
  }
  return { columns, likeAnother };
}

function unfitting(
  { name }: TableSpec,
  all: readonly Column[],
  field: Field,
  { columns }: Assumptions,
  howMany: string,
): EsoError {
  const headings = showList(
    all.slice(0, 30).map((column) => `"${column.heading}"`),
    "and",
  );
  return new EsoError(
    `${name} has ${howMany} column "${columns.get(field)}", which the assumption ${FIELDS[field].title} column names. Its headings are ${headings}.`,
  );
}

/** What a column holds counts as a word of its heading: "Granted" over dates is the grant date. */
function candidatesOf(column: Column, fields: readonly Field[], cellsOf: CellsOf): Candidate[] {
  const { words, ordinal, content } = column;
  const shown = content === "date" || content === "percent" ? [content] : [];
  const plain = matchOf(column, fields);
  const isPlainFit = plain && fits(content, FIELDS[plain.field].kind);
  const match = (!isPlainFit && matchOf({ words: new Set([...words, ...shown]), ordinal }, fields)) || plain;
  if (!match) return [];
  if (match.field === "exercisePeriod") {
    if (![...cellsOf(column.index)].some((cell) => splitDateRange(cell))) return [];
    return (["vestDate", "expiry"] as const).map((field, end) => ({
      field,
      rank: Infinity,
      column: { ...column, end: end as 0 | 1 },
    }));
  }
  const { kind } = FIELDS[match.field];
  const isMisfit = kind !== "text" && content !== "blank" && !fits(content, kind);
  const hasDigits = (): boolean => [...cellsOf(column.index)].some((cell) => /\d/.test(textOf(cell)));
  return isMisfit && addsWords(match) && !hasDigits() ? [] : [{ ...match, column }];
}

/** Of the columns for one field, the lowest is read: a filled one, then the plainest, then the leftmost. */
function standing({ field, column, rank }: Candidate): number {
  // An ID is better than a name, and a count that says "granted" than one that may be what is left.
  const isWeaker =
    field === "id" ? hasAny(column, "name") : field === "options" && !hasAny(column, "granted original");
  return (column.content === "blank" ? 2e6 : 0) + (isWeaker ? 1e6 : 0) + Math.min(rank, 1e5);
}

const isFirstOfSeveral = ({ field, column }: Candidate): boolean =>
  field === "vestDate" && column.ordinal === 1;

function numberedTranches(candidates: readonly Candidate[]): NumberedTranche[] {
  const byOrdinal = new Map<number, NumberedTranche>();
  const of = (field: Field): Candidate[] =>
    candidates.filter((each) => each.field === field && each.column.end === undefined);
  // Pairs of columns may also repeat their headings, with no numbers.
  const isRepeated =
    of("vestDate").length > 1 &&
    of("vestDate")[0].column.ordinal === undefined &&
    NUMBERED.slice(1).some((field) => of(field).length === of("vestDate").length);
  for (const each of candidates) {
    const { field, column } = each;
    const stated = field === "firstVest" && column.words.has("first") ? 1 : column.ordinal;
    const ordinal = isRepeated ? (NUMBERED.includes(field) ? of(field).indexOf(each) : undefined) : stated;
    const part = { firstVest: "vestDate", options: "trancheOptions" }[field as string] ?? field;
    if (ordinal === undefined || !NUMBERED.includes(part as Field)) continue;
    byOrdinal.set(ordinal, { ...byOrdinal.get(ordinal), [part]: column });
  }
  const tranches = [...byOrdinal].sort(([a], [b]) => a - b).map(([, tranche]) => tranche);
  return tranches.filter(({ vestDate }) => vestDate).length > 1 ? tranches : [];
}

/** Beside a vest date and a count of those granted, a bare "Quantity" is the tranche's. */
function withTrancheCounts(candidates: readonly Candidate[], given: ReadonlyMap<Field, Column>): Candidate[] {
  const has = (field: Field): boolean => given.has(field) || candidates.some((each) => each.field === field);
  const counts = candidates.filter(({ field, column }) => field === "options" && column.content !== "blank");
  const bare = counts.filter(({ column }) => !hasAny(column, "granted grant total original"));
  const isTranches =
    has("vestDate") && !has("vesting") && !has("trancheOptions") && counts.length === 2 && bare.length === 1;
  return candidates.map((each) =>
    isTranches && each === bare[0] ? { ...each, field: "trancheOptions" } : each,
  );
}

/** A rate of leaving is given as a share or as a rate, not both. */
function settleAlternatives(name: string, columns: Map<Field, Column>, cellsOf: CellsOf): void {
  for (const [shareField, rateField] of (["forfeiture", "exit"] as const).map(withAlternatives)) {
    const [share, rate] = [columns.get(shareField), columns.get(rateField)];
    if (!share || !rate) continue;
    const cells = (column: Column): Cell[] => [...cellsOf(column.index)].filter((cell) => !isBlank(cell));
    const isSharesBeta =
      rateField === "beta" && cells(rate).every((cell) => (plainNumber(cell) ?? 0) >= SHARE_BETA);
    if (isSharesBeta || cells(rate).length === 0) columns.delete(rateField);
    else if (cells(share).length === 0) columns.delete(shareField);
    else {
      throw new EsoError(
        `${name}'s columns "${share.heading}" and "${rate.heading}" both mean ${FIELDS[shareField].title}. Add the assumption ignore=${rate.heading}, or ignore=${share.heading}.`,
      );
    }
  }
}
