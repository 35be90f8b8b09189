import { EsoError } from "../../errors";
import { showList } from "../../text";
import { type Table, textOf } from "../values/cells";
import { fits } from "./columnContent";
import { isHarmless } from "./columnDoubts";
import type { Column, Columns, TableSpec } from "./columns";
import { type Field, FIELDS } from "./fields";
import { findHeader } from "./header";
import { hasAny, hintsAt, mayName } from "./headings";

/** More would bury the message. */
const MOST_LISTED = 12;

const EXAMPLES: Readonly<Partial<Record<Field, string>>> = { lambda: "0.3", sigma: "40%", multiple: "2.2" };

/** A table on its side names at least this many fields down its first column. */
const FEWEST_SIDEWAYS = 4;

function quotedList(headings: readonly string[]): string {
  const more = headings.length - MOST_LISTED;
  const listed = headings.slice(0, MOST_LISTED).map((heading) => `"${heading.slice(0, 120)}"`);
  return showList(more > 0 ? [...listed, `${more} more`] : listed, "and");
}

const titlesOf = (fields: readonly Field[]): string =>
  showList(
    fields.map((field) => FIELDS[field].title),
    "and",
  );

/** Refuses a table whose headings run down a column. */
export function requireUpright({ name, fields }: TableSpec, rows: Table, named: number): void {
  const top = rows.slice(0, 50);
  const down = [0, 1].map((column) => findHeader([top.map((row) => row[column])], fields).named);
  if (Math.max(...down) < Math.max(FEWEST_SIDEWAYS, named + 1)) return;
  throw new EsoError(
    `${name} has its headings down the side, and a column for each grant. Transpose it, so that the headings run along the top: Paste Special > Transpose, or TRANSPOSE(range) in a formula.`,
  );
}

export function noHeader({ name, fields }: TableSpec): EsoError {
  return new EsoError(
    `${name} has no header row. Include the row with headings such as ${titlesOf(fields.slice(0, 4))}. ` +
      `If it has other headings, name them in the assumptions, as in ${FIELDS[fields[1]].title} column=HEADING.`,
  );
}

/** The refusal of a table that lacks fields: what was not understood, and what would mend it. */
export function missingColumns({ name }: TableSpec, missing: readonly Field[], found: Columns): EsoError {
  const unread = found.unread.map(({ heading }) => textOf(heading));
  const advice = missing.flatMap((field) => adviceOn(field, found) ?? []);
  const rates = missing.filter((field) => ["percent", "rate"].includes(FIELDS[field].kind));
  const [other] = missing.filter((field) => !rates.includes(field));
  const example = EXAMPLES[rates[0]] ?? "4%";
  return new EsoError(
    [
      `${name} has no column for ${titlesOf(missing)}.`,
      unread.length > 0 && `Headings not understood: ${quotedList(unread)}.`,
      ...advice,
      missing.includes("lambda") &&
        found.unread.some((column) => hasAny(column, "term life multiple")) &&
        "For another model, add the assumption Model=black-scholes or Model=hull-white.",
      other &&
        advice.length === 0 &&
        `Add it, or name its heading in the assumptions: ${FIELDS[other].title} column=HEADING.`,
      rates.length > 0 && `Give rates in the assumptions, as in ${FIELDS[rates[0]].title}=${example}.`,
    ]
      .filter(Boolean)
      .join(" "),
  );
}

/** Words that show a column to be something else than the field that it resembles. */
const NOT_AT_GRANT = "current latest today now next adjusted";
const PART_OF_GRANT =
  "vested unvested exercised exercisable unexercisable unexercised cancelled forfeited lapsed expired vesting";

function adviceOn(field: Field, { unread, columns }: Columns): string | undefined {
  const { title, kind } = FIELDS[field];
  const like = unread.filter((column) => fits(column.content, kind) && hintsAt(column, field));
  const isOther = (column: Column): boolean =>
    hasAny(column, field === "options" ? PART_OF_GRANT : NOT_AT_GRANT) ||
    (field === "expiry" && column.words.has("exercise"));
  const named = unread.filter((column) => mayName(column, field));
  const [likely, ...asLikely] = named.length > 0 ? named : like.filter((column) => !isOther(column));

  if (field === "vesting") {
    const byYear = unread.filter(({ words }) => [...words].some((word) => /^(fy)?20\d\d$/.test(word)));
    if (byYear.length > 1)
      return `"${byYear[0].heading}" and its like give years, not dates. Add columns Vest Date 1, Vest Qty 1 and so on, or a Vesting column.`;
    if (unread.filter(({ ordinal }) => ordinal).length > 1)
      return "For a column for each tranche, head them Vest Date 1, Vest Qty 1 and so on.";
    const dates = unread.filter(
      (column) => column.content === "date" && !isOther(column) && !isHarmless(column),
    );
    if (!likely && dates.length === 1 && !columns.has("lastVest"))
      return `If "${dates[0].heading}" is the day on which a row's options vest, add the assumption Vest Date column=${dates[0].heading}.`;
    const end = columns.get("lastVest");
    if (end)
      return `"${end.heading}" does not say how often the options vest. Add Vesting Frequency=monthly or the like; or, if all vest on that day, Vest Date column=${end.heading}.`;
  }
  if (asLikely.length > 0) {
    const headings = quotedList([likely, ...asLikely].map(({ heading }) => heading));
    return `${headings} each look like the ${title}. If one is the whole of it, add the assumption ${title} column=${likely.heading}, or the like.`;
  }
  if (likely) {
    const scale = ["thousands", "lakhs", "millions"].find((word) => likely.words.has(word));
    return `If "${likely.heading}" is the ${title}, add the assumption ${title} column=${likely.heading}${scale ? `; counts=${scale}` : ""}.`;
  }
  if (field === "S") {
    const current = like.length > 0 ? `"${like[0].heading}" is not the price at grant. ` : "";
    return `${current}If the options were granted at the money, add the assumption Share Price column=Exercise Price.`;
  }
  if (field === "options" && like.length > 0)
    return `"${like[0].heading}" counts only part of a grant. Add a column of the options granted.`;
  if (field === "expectedTerm") return "Give it in years, or as the assumption Expected Term=simplified.";
  if (field === "expiry")
    return "Add it, or give the years from grant to expiry as an assumption: Contractual Term=10.";
  return undefined;
}
