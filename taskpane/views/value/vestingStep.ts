import type { Survey, VestingReading } from "../../../src/api/survey";
import { EsoError } from "../../../src/errors";
import { setting } from "../../../src/intake/tables/answers";
import { showCount, showNumber } from "../../../src/text";
import type { Answering } from "../../parts/answers";
import { answerField, linkButton } from "../../parts/controls";
import { element, hint } from "../../parts/dom";
import { type Item, KeyedList } from "../../parts/keyedList";
import { Step } from "./step";

/** A table whose texts hold calendar dates may have another on every row. */
const MOST_SHOWN = 30;

function vestingItem(text: string, answer: Answering): Item<VestingReading> {
  const said = hint();
  const meaning = answerField(`What "${text.slice(0, 60)}" means`, "4 years monthly, 1 year cliff", (words) =>
    answer(setting([`Vesting: ${text}`, words])),
  );
  let isChanging = false;
  const change = linkButton("Change", () => {
    [isChanging, meaning.node.hidden, change.hidden] = [true, false, true];
    meaning.node.querySelector("input")?.focus();
  });
  change.setAttribute("aria-label", `Change the reading of ${text}`);
  return {
    node: element("div", { class: "reading" }, element("strong", {}, text), said, meaning.node),
    update({ reading, answer: given }) {
      const isUnread = reading instanceof EsoError;
      said.classList.toggle("question", isUnread);
      meaning.value = given;
      meaning.node.hidden = !isUnread && !given && !isChanging;
      change.hidden = !meaning.node.hidden;
      said.replaceChildren(isUnread ? reading.message : `${reading}. `, change);
    },
  };
}

/** Each distinct vesting text with its reading, and a question for those not understood. */
export function vestingStep(answer: Answering): Item<Survey | undefined> {
  const list = new KeyedList<VestingReading>(
    ({ text }) => text,
    ({ text }) => vestingItem(text, answer),
  );
  const more = hint();
  const step = new Step("3. Vesting", list.node, more);
  return {
    node: step.node,
    update(survey) {
      if (!survey) return step.show(undefined);
      const { vesting } = survey;
      const unread = vesting.filter(({ reading }) => reading instanceof EsoError).length;
      // By text, so that an answer does not move the field that the user is in.
      list.show(vesting.slice(0, MOST_SHOWN).sort((a, b) => a.text.localeCompare(b.text)));
      more.textContent =
        vesting.length > MOST_SHOWN ? `And ${showNumber(vesting.length - MOST_SHOWN)} more.` : "";
      const verdict =
        vesting.length > 0
          ? `${showCount(vesting.length, "text")} read`
          : survey.missing.length > 0
            ? "None read yet"
            : "Not in words";
      step.show(unread > 0 ? `${showNumber(unread)} not understood` : verdict, unread > 0);
    },
  };
}
