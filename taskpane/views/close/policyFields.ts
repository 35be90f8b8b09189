import { ATTRIBUTIONS } from "../../../src/accounting/attribution";
import { setting } from "../../../src/intake/tables/answers";
import type { Assumptions } from "../../../src/intake/tables/assumptions";
import { FIELDS } from "../../../src/intake/tables/fields";
import { textOf } from "../../../src/intake/values/cells";
import { type DateSystem, dayOfSerial, isoDate } from "../../../src/plan/calendar";
import { type Answering, shownValue } from "../../parts/answers";
import { answerField, choice, type Control } from "../../parts/controls";
import { element } from "../../parts/dom";
import type { Item } from "../../parts/keyedList";

export interface SavedPolicy {
  readonly assumptions: Assumptions;
  readonly dateSystem: DateSystem;
}

/** The company's elections. Each field shows a row of the assumptions range, and changes it. */
export function policyFields(answer: Answering): Item<SavedPolicy> {
  const list = (name: string, unset: string, values: readonly string[]): Control<string> => {
    const entries = values.map((value) => [value, value] as const);
    const control = choice<string>(name, [["", unset], ...entries], () =>
      answer(setting([name, control.value])),
    );
    return control;
  };
  const typed = (name: string, placeholder: string): Control<string> =>
    answerField(name, placeholder, (text) => answer(setting([name, text])));
  const fields = {
    attribution: list("Attribution", "Choose", ATTRIBUTIONS),
    forfeitures: list("Forfeitures", "Choose", ["estimated", "as they occur"]),
    rate: typed(FIELDS.forfeiture.title, "Such as 5%"),
    period: list("Period", "One in all", ["month", "quarter", "year"]),
    group: typed("Group by", "A heading"),
    forecast: typed("Forecast to", "yyyy-mm-dd"),
    window: typed(FIELDS.window.title, "Days, for leavers"),
  };
  fields.rate.node.hidden = true;
  return {
    node: element("div", { class: "columns" }, ...Object.values(fields).map(({ node }) => node)),
    update({ assumptions, dateSystem }) {
      const {
        attribution,
        forfeitures,
        period,
        values,
        "group by": group,
        "forecast to": forecast,
      } = assumptions;
      fields.attribution.value = attribution ?? "";
      fields.forfeitures.value = forfeitures ?? "";
      fields.rate.node.hidden = forfeitures !== "estimated" || values.has("alpha");
      fields.rate.value = shownValue("forfeiture", values.get("forfeiture")?.value);
      fields.window.value = textOf(values.get("window")?.value);
      fields.period.value = period ?? "";
      fields.group.value = group ?? "";
      fields.forecast.value =
        typeof forecast === "number" ? isoDate(dayOfSerial(forecast, dateSystem)) : textOf(forecast);
    },
  };
}
