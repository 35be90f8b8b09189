import type { Survey } from "../../../src/api/survey";
import { type Answer, answersIn, cleared, setting } from "../../../src/intake/tables/answers";
import { isAssumable, meaningOfName } from "../../../src/intake/tables/assumptions";
import { type Field, FIELDS } from "../../../src/intake/tables/fields";
import { type Table, textOf } from "../../../src/intake/values/cells";
import { MODEL_TITLES, type ModelName, MODELS } from "../../../src/plan/award";
import { showNumber } from "../../../src/text";
import { type Answering, anyAssumptionField, shownValue } from "../../parts/answers";
import { answerField, button, choice, linkButton } from "../../parts/controls";
import { element, hint } from "../../parts/dom";
import { type Item, KeyedList } from "../../parts/keyedList";
import { Step } from "./step";

export interface AssumptionsState {
  /** Of the assumptions range. */
  readonly rows: Table;
  /** Undefined where the table or its assumptions could not be read. */
  readonly survey: Survey | undefined;
}

/** An example, and what the figure is. */
const ADVICE: Readonly<Partial<Record<Field, readonly [string, string]>>> = {
  sigma: ["45%", "A year. The Assumptions tab estimates it from prices."],
  r: ["4.2%", "Continuously compounded, or a curve such as 1y:4% 10y:4.4%."],
  q: ["0%", "A year."],
  lambda: ["0.3", "Voluntary exercises a year, for each holder of vested options."],
  forfeiture: ["5%", "The share of holders who leave in a year, before vesting."],
  exit: ["10%", "The share of holders who leave in a year, after vesting."],
  expectedTerm: ["6.25, or simplified", "In years."],
  multiple: ["2.2", "Of the exercise price, at which holders exercise."],
  S: ["12.50", "On the grant date, for every grant."],
  K: ["12.50", "For every grant."],
  term: ["10", "Years from grant to expiry."],
  grantDate: ["2026-03-31", "For every grant."],
  vesting: ["4 years monthly, 1 year cliff", "For every grant."],
};

interface Asked {
  readonly field: Field;
  readonly value: string;
}

/** The fields that are missing and those that are already assumed, in a steady order. */
function askedOf({ missing, assumptions: { values }, fields }: Survey): Asked[] {
  const wanted = missing
    .map((group) => group.find((field) => field === "term") ?? group[0])
    .filter(isAssumable);
  return fields
    .filter((field) => wanted.includes(field) || values.has(field))
    .map((field) => ({ field, value: shownValue(field, values.get(field)?.value) }));
}

function askedItem(field: Field, answer: Answering): Item<Asked> {
  const [example, advice] = ADVICE[field] ?? ["", ""];
  const { title } = FIELDS[field];
  const input = answerField(title, example && `Such as ${example}`, (text) => answer(setting([title, text])));
  const atTheMoney = linkButton("They were granted at the money", () =>
    answer(setting([`${title} column`, FIELDS.K.title], [title, ""])),
  );
  return {
    node: element(
      "div",
      { class: "reading" },
      input.node,
      hint(`${advice} `, field === "S" ? atTheMoney : ""),
    ),
    update({ value }) {
      input.value = value;
      input.node.classList.toggle("wanted", value === "");
    },
  };
}

function savedItem(answer: Answering): Item<Answer> {
  const text = element("span");
  let own: Answer;
  // The rows may have moved since they were shown, so the answer is found again by its words.
  const remove = button(
    "✕",
    () =>
      answer((rows) =>
        answersIn(rows)
          .filter(({ name, value }) => name === own.name && value === own.value)
          .map(({ row }) => cleared(row)),
      ),
    { size: "small", appearance: "subtle", "icon-only": "" },
  );
  return {
    node: element("div", { class: "saved" }, text, remove),
    update(saved) {
      own = saved;
      text.textContent = `${saved.name} = ${textOf(saved.value)}`;
      remove.setAttribute("aria-label", `Remove ${text.textContent}`);
    },
  };
}

const DATE_ORDERS = [
  ["", "Automatic"],
  ["mdy", "Month first"],
  ["dmy", "Day first"],
] as const;

/** Labelled fields for what the table lacks, and every other answer that is saved. `range` names where. */
export function assumptionsStep(answer: Answering, range: HTMLElement): Item<AssumptionsState | undefined> {
  const model = choice<ModelName>(
    "Model",
    MODELS.map((name) => [name, MODEL_TITLES[name]]),
    () => answer(setting(["Model", model.value])),
  );
  const dates = choice("Dates such as 4/1/2026", DATE_ORDERS, () => answer(setting(["dates", dates.value])));
  const asked = new KeyedList<Asked>(
    ({ field }) => field,
    ({ field }) => askedItem(field, answer),
  );
  const saved = new KeyedList<Answer>(
    ({ row }) => String(row),
    () => savedItem(answer),
  );
  const choices = element("div", { class: "columns" }, model.node, dates.node);
  const step = new Step(
    "4. Assumptions",
    choices,
    asked.node,
    saved.node,
    anyAssumptionField(answer),
    range,
    hint("Your answers are kept in this range, so the next export needs none of them again."),
  );
  return {
    node: step.node,
    update(state) {
      if (!state) return step.show(undefined);
      const { rows, survey } = state;
      const fields = survey ? askedOf(survey) : [];
      choices.hidden = !survey;
      model.value = survey?.assumptions.model ?? "leung-zhou";
      dates.value = survey?.assumptions.dates?.order ?? "";
      asked.show(fields);
      const inFields = [...fields.map(({ field }) => FIELDS[field].title), ...(survey ? ["Model"] : [])].map(
        meaningOfName,
      );
      saved.show(answersIn(rows).filter(({ name }) => !inFields.includes(meaningOfName(name))));
      const open = fields.filter(({ value }) => value === "").length;
      step.show(
        open > 0 ? `${showNumber(open)} to fill in` : `${showNumber(answersIn(rows).length)} saved`,
        open > 0,
      );
    },
  };
}
