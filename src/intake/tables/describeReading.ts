import { textOf } from "../values/cells";
import { FIELDS } from "./headings";
import type { TableReader } from "./tableReader";

/** How a table was read, as rows of a meaning, where it came from, and its heading or value. */
export function describeReading({ layout, assumptions, dateStyle }: TableReader): string[][] {
  return [
    ...[...layout.columns].map(([field, { heading }]) => [FIELDS[field].title, "column", heading]),
    ...[...assumptions.values].map(([field, { value }]) => [
      FIELDS[field].title,
      "assumption",
      textOf(value),
    ]),
    ...layout.ignored.map(({ heading }) => ["Ignored", "column", heading]),
    ...(dateStyle.order
      ? [
          [
            "Dates",
            assumptions.dates ? "assumption" : "the whole table",
            dateStyle.order === "dmy" ? "day first" : "month first",
          ],
        ]
      : []),
  ];
}
