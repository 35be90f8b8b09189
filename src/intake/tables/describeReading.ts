import { intensityCell } from "../../model/intensity";
import type { VestingPlan } from "../../plan/tranches";
import { findBooked } from "../records/bookedValues";
import { describePlan } from "../vesting/vesting";
import { textOf } from "../values/cells";
import type { Assumptions } from "./assumptions";
import type { Column } from "./columns";
import { type Field, FIELDS } from "./fields";
import { headingKey } from "./headings";
import type { TableReader } from "./tableReader";

export const READING_COLUMNS = ["Meaning", "From", "Heading or value"] as const;

/** A table whose texts hold calendar dates may have another on every row. */
const MOST_PLANS = 100;

const COLUMN_SOURCES = { given: "column, as named", guessed: "column, a guess" } as const;

/** What a column that is no input to the value serves for, by its heading. */
export function otherUses(
  unread: readonly Column[],
  assumptions: Assumptions,
): (heading: string) => string | undefined {
  const booked = findBooked(unread)?.column.heading;
  return (heading) => {
    if (heading === booked) return "Booked value, for comparison";
    return headingKey(heading) === headingKey(assumptions["group by"]) ? "Group" : undefined;
  };
}

/** How a table was read, as rows of a meaning, where it came from, and its heading or value. */
export function describeReading(
  { layout, assumptions, style: { dates } }: TableReader,
  plans: ReadonlyMap<string, VestingPlan>,
): string[][] {
  const { columns, numbered, rivals, unread, dismissed } = layout;
  const order = dates.order && (dates.order === "dmy" ? "day first" : "month first");
  const useOf = otherUses(unread, assumptions);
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
    ...unread.map(({ heading }) => [useOf(heading) ?? "Ignored", "column", heading]),
    ...dismissed.map(({ heading }) => ["Ignored", "assumption", heading]),
    ...(order ? [["Dates", assumptions.dates?.order ? "assumption" : "the whole table", order]] : []),
    ...(exchange === undefined
      ? []
      : [["Dates", "assumption", exchange ? "day and month changed back" : "as shown"]]),
    ...(assumptions.counts ? [["Options for each count", "assumption", String(assumptions.counts)]] : []),
  ];
}

/** The assumptions that say what the table means, each with the question that it answers. */
export function describeAnswers({ layout: { columns, dismissed }, assumptions }: TableReader): string[][] {
  const { vestingNames, dates, decimal, counts } = assumptions;
  return [
    ...[...columns]
      .filter(([, { basis }]) => basis === "given")
      .map(([field, { heading }]) => [
        `${FIELDS[field].title} column=${heading}`,
        `Which column holds the ${FIELDS[field].title}.`,
      ]),
    ...dismissed.map(({ heading }) => [
      `ignore=${heading}`,
      `Whether "${heading}" bears on the figures. It was not read.`,
    ]),
    ...[...vestingNames.values()].map(({ name, value }) => [
      `${name}=${textOf(value)}`,
      "What that vesting text means.",
    ]),
    ...(dates?.order ? [[`dates=${dates.order}`, "Whether the day or the month comes first."]] : []),
    ...(dates?.isExchanged === undefined
      ? []
      : [
          [
            `dates=${dates.isExchanged ? "exchanged" : "as shown"}`,
            "Whether a spreadsheet had exchanged days and months.",
          ],
        ]),
    ...(decimal
      ? [[`decimal=${decimal === "." ? "point" : "comma"}`, "Which mark begins the decimals."]]
      : []),
    ...(counts ? [[`counts: each is ${counts}`, "How many options one count stands for."]] : []),
  ];
}
