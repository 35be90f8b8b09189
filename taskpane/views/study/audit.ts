import { readOtherModel } from "../../../src/intake/arguments/otherModel";
import { MODEL_TITLES, MODELS } from "../../../src/plan/award";
import type { Sheet } from "../../../src/reports/sheet";
import { explainSheet } from "../../../src/reports/explainSheet";
import { modelSheet } from "../../../src/reports/model/modelSheet";
import { openWorkbook } from "../../../excel/openWorkbook";
import { addSheets } from "../../../excel/writeSheet";
import { choice, PRIMARY, textField } from "../../parts/controls";
import { element, heading, hint, row } from "../../parts/dom";
import type { GrantForm } from "./grantForm";
import { type Compute, Status } from "../../parts/status";
import type { View } from "../view";

export function auditView(form: GrantForm): View {
  const [modelStatus, reviewStatus] = [new Status(), new Status()];
  const formPlace = element("div");
  const steps = element("ol", { "aria-label": "Steps to add a Data Table", hidden: "" });

  const timing = {
    "black-scholes": textField("Expected term in years", "6", () => modelStatus.clear()),
    "hull-white": textField("Exercise multiple", "2.2", () => modelStatus.clear()),
  };
  const model = choice(
    "Model",
    MODELS.map((name) => [name, MODEL_TITLES[name]]),
    showTiming,
  );
  function showTiming(): void {
    for (const [name, { node }] of Object.entries(timing)) node.hidden = name !== model.value;
  }
  showTiming();

  async function sheetOf(compute: Compute, withDataTable: boolean): Promise<Sheet> {
    const { grant, settings } = await form.read();
    const name = model.value;
    const otherModel = name === "leung-zhou" ? undefined : readOtherModel(name, timing[name].value, grant.T);
    return compute(modelSheet({ grant, otherModel }, settings, withDataTable));
  }

  async function openModel(compute: Compute): Promise<string> {
    steps.hidden = true;
    const sheet = await sheetOf(compute, true);
    return openWorkbook([sheet], "model.xlsx", "eso model INPUTS");
  }

  async function insertModel(compute: Compute): Promise<string> {
    steps.hidden = true;
    const sheet = await sheetOf(compute, false);
    const [name] = await addSheets([sheet]);
    steps.replaceChildren(...(sheet.steps ?? []).map((text) => element("li", {}, text)));
    steps.hidden = false;
    return `Added the sheet ${name}. Add-ins cannot create Data Tables, so to fill its what-if table:`;
  }

  async function insertReview(): Promise<string> {
    const { grant, settings, overridden } = await form.read();
    return `Added the sheet ${(await addSheets([explainSheet(grant, settings, overridden)]))[0]}.`;
  }

  return {
    title: "Audit",
    content: [
      heading("Grant"),
      formPlace,
      heading("Model sheet"),
      hint(
        "The whole valuation in ordinary formulas. An auditor can follow it without the add-in, and Data Tables and Goal Seek work on it, which they cannot on ESO functions.",
      ),
      model.node,
      ...Object.values(timing).map(({ node }) => node),
      row(
        modelStatus.action("Open model workbook", openModel, PRIMARY),
        modelStatus.action("Insert model sheet", insertModel),
      ),
      modelStatus.node,
      steps,
      heading("Review sheet"),
      hint(
        "ESO.EXPLAIN for this grant: its settings, its cost by every method, Black-Scholes benchmarks and sensitivities.",
      ),
      row(reviewStatus.action("Insert review sheet", insertReview)),
      reviewStatus.node,
    ],
    onShow: () => formPlace.append(form.node),
  };
}
