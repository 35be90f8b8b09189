import { readSharePrice } from "../../../src/intake/records/closePolicy";
import { readAssumptions } from "../../../src/intake/tables/assumptions";
import { isBlank } from "../../../src/intake/values/cells";
import { showList } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { findEvents, otherEventSheets } from "../../../excel/findTables";
import type { SettingsStore } from "../../../excel/settingsStore";
import { Answers, anyAssumptionField } from "../../parts/answers";
import { AreaPicker, type Dependant } from "../../parts/areaPicker";
import { textField } from "../../parts/controls";
import { element, heading, hint, row, stack } from "../../parts/dom";
import type { Compute, Report } from "../../parts/status";
import type { Tables } from "../view";
import type { CloseInputs } from "./closing";
import { policyFields } from "./policyFields";

export interface CloseForm {
  readonly node: HTMLElement;
  readonly answers: Answers;
  /** Undefined until there are grants, two dates and the two elections. */
  readonly read: () => Promise<CloseInputs | undefined>;
  /** Names what the latest reading lacked. */
  readonly wanted: () => Report;
}

const DATE = { placeholder: "yyyy-mm-dd" };

/** The Close view's ranges and fields. */
export function closeForm(
  store: SettingsStore,
  tables: Tables,
  dependant: Dependant,
  onType: () => void,
): CloseForm {
  const grantsPicker = new AreaPicker("Grants table", dependant, {
    unset: "Not chosen",
    fallback: tables.grants,
  });
  const eventsPicker = new AreaPicker("Events table", dependant, {
    unset: "None",
    canDecline: true,
    async fallback() {
      const grants = await grantsPicker.area();
      return grants && findEvents(grants.sheet);
    },
  });
  const answers = new Answers(dependant, tables.answers);
  const policy = policyFields(answers.answer);
  const [from, asOf] = ["From", "As of"].map((label) => textField(label, "", onType, DATE));
  const price = textField("Share price", "", onType, { placeholder: "For the note" });
  let lacking: string[] = [];

  async function find(compute: Compute): Promise<Report> {
    await tables.findTable();
    for (const picker of [grantsPicker, eventsPicker]) picker.follow(undefined);
    return dependant.update(compute);
  }

  async function read(): Promise<CloseInputs | undefined> {
    const [assumptions, dateSystem] = [await answers.picker.read(), await workbookDateSystem()];
    const saved = readAssumptions(assumptions?.rows);
    policy.update({ assumptions: saved, dateSystem });
    const [grants, events] = [await grantsPicker.read(), await eventsPicker.read()];
    lacking = Object.entries({
      "Grants table": grants,
      From: !isBlank(from.value),
      "As of": !isBlank(asOf.value),
      Attribution: saved.attribution,
      Forfeitures: saved.forfeitures,
    }).flatMap(([name, given]) => (given ? [] : name));
    if (!grants || !assumptions || lacking.length > 0) return undefined;
    return {
      grants,
      events,
      unreadSheets: await otherEventSheets([grants.area.sheet, events?.area.sheet ?? ""]),
      assumptions,
      from: from.value,
      asOf: asOf.value,
      sharePrice: readSharePrice("Share price", price.value),
      settings: await store.current(),
      dateSystem,
    };
  }

  const node = stack(
    row(dependant.status.action("Find my tables", find)),
    grantsPicker.node,
    eventsPicker.node,
    element("div", { class: "columns" }, from.node, asOf.node, price.node),
    heading("Policy"),
    policy.node,
    anyAssumptionField(answers.answer),
    answers.picker.node,
    hint("The policy is kept in this range. IFRS 2 allows only graded and estimated."),
  );
  return { node, answers, read, wanted: () => ["plain", `Still needed: ${showList(lacking, "and")}.`] };
}
