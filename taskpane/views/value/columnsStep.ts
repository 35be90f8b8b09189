import type { ColumnReading, Survey } from "../../../src/api/survey";
import { meaningColumn } from "../../../src/intake/tables/answers";
import { isAssumable } from "../../../src/intake/tables/assumptions";
import { type Field, FIELDS } from "../../../src/intake/tables/fields";
import { showList } from "../../../src/text";
import type { Answering } from "../../parts/answers";
import { choice } from "../../parts/controls";
import { hint } from "../../parts/dom";
import { type Item, KeyedList } from "../../parts/keyedList";
import { Step } from "./step";

interface Shown extends ColumnReading {
  readonly fields: readonly Field[];
}

/** The list's first entry leaves a column to be read by its heading. */
const BY_HEADING = "";

function automaticReading({ field, basis, use }: ColumnReading): string {
  if (basis === "given") return "Go by its heading";
  if (!field) return use ?? "Not read";
  return `${FIELDS[field].title}${{ heading: "", guessed: " (a guess)", further: " (second)" }[basis]}`;
}

/** Each column's reading, with a list to change it. */
export function columnsStep(answer: Answering): Item<Survey | undefined> {
  const list = new KeyedList<Shown>(
    ({ index, heading }) => `${index} ${heading}`,
    ({ heading }) => {
      const meaning = choice<Field | "ignore" | typeof BY_HEADING>(heading, [], () =>
        answer(meaningColumn(heading, meaning.value || undefined)),
      );
      meaning.node.classList.add("beside");
      const update = (column: Shown): void => {
        const { field, basis, fields } = column;
        const titles = fields
          .filter((each) => basis !== "heading" || each !== field)
          .map((each) => [each, FIELDS[each].title] as const);
        meaning.offer([[BY_HEADING, automaticReading(column)], ["ignore", "Does not matter"], ...titles]);
        meaning.value = basis === "given" ? (field ?? "ignore") : BY_HEADING;
        meaning.node.classList.toggle("unread", !field && !column.use);
      };
      return { node: meaning.node, update };
    },
  );
  const wanted = hint();
  wanted.classList.add("question");
  const step = new Step("2. Columns", wanted, list.node);
  return {
    node: step.node,
    update(survey) {
      if (!survey) return step.show(undefined);
      const { columns, fields, missing } = survey;
      const lacking = missing.flatMap(([field]) =>
        FIELDS[field].kind === "percent" || FIELDS[field].kind === "rate" ? [] : field,
      );
      const canAssume = lacking.some(isAssumable) ? ", or give it under Assumptions" : "";
      wanted.textContent =
        lacking.length > 0
          ? `No column was found for ${showList(
              lacking.map((field) => FIELDS[field].title),
              "and",
            )}. Choose one below${canAssume}.`
          : "";
      list.show(columns.map((column) => ({ ...column, fields })));
      step.show(
        `${columns.filter(({ field, use }) => field ?? use).length} of ${columns.length} read`,
        lacking.length > 0,
      );
    },
  };
}
