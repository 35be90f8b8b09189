import { intensityCell } from "../../model/intensity";
import type { VestingPlan } from "../../plan/tranches";
import { describePlan } from "../vesting/vesting";
import { textOf } from "../values/cells";
import { type Field, FIELDS } from "./fields";
import { headingKey } from "./headings";
import type { TableReader } from "./tableReader";

export const READING_COLUMNS = ["Meaning", "From", "Heading or value"] as const;

/** A table whose texts hold calendar dates may have another on every row. */
const MOST_PLANS = 100;

const COLUMN_SOURCES = { given: "column, as named", guessed: "column, a guess" } as const;

/** How a table was read, as rows of a meaning, where it came from, and its heading or value. */
export function describeReading(
  { layout, assumptions, style: { dates } }: TableReader,
  plans: ReadonlyMap<string, VestingPlan>,
): string[][] {
  const { columns, numbered, rivals, unread, dismissed } = layout;
  const order = dates.order && (dates.order === "dmy" ? "day first" : "month first");
  const exchange = assumptions.dates?.isExchanged;
  return [
    ...[...columns]
      .sort(([, a], [, b]) => a.index - b.index)
      .map(([field, { heading, basis }]) => [
        FIELDS[field].title,
        basis ? COLUMN_SOURCES[basis] : "column",
        heading,
      ]),
    ...numbered.map((tranche, i) => [
      `Tranche ${i + 1}`,
      "columns",
      Object.values(tranche)
        .map(({ heading }) => heading)
        .join("; "),
    ]),
    ...[...rivals].flatMap(([field, others]: [Field, typeof unread]) =>
      others.map(({ heading }) => [FIELDS[field].title, "second column", heading]),
    ),
    ...[...assumptions.values]
      .filter(([field]) => layout.fields.includes(field))
      .map(([field, { value }]) => [FIELDS[field].title, "assumption", textOf(value)]),
    ...[...assumptions.vestingNames.values()].map(({ name, value }) => [name, "assumption", textOf(value)]),
    ...[...plans]
      .slice(0, MOST_PLANS)
      .map(([text, plan]) => [`Vesting: ${text}`, "words", describePlan(plan)]),
    ...(assumptions.lambda
      ? [[FIELDS.lambda.title, "assumption", String(intensityCell(assumptions.lambda))]]
      : []),
    ...(assumptions.model ? [["Model", "assumption", assumptions.model]] : []),
    ...unread.map(({ heading }) => [
      headingKey(heading) === headingKey(assumptions["group by"]) ? "Group" : "Ignored",
      "column",
      heading,
    ]),
    ...dismissed.map(({ heading }) => ["Ignored", "assumption", heading]),
    ...(order ? [["Dates", assumptions.dates?.order ? "assumption" : "the whole table", order]] : []),
    ...(exchange === undefined
      ? []
      : [["Dates", "assumption", exchange ? "day and month changed back" : "as shown"]]),
    ...(assumptions.counts ? [["Options for each count", "assumption", String(assumptions.counts)]] : []),
  ];
}
