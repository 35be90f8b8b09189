import { explainSheet } from "../../../src/reports/explainSheet";
import { modelSheet } from "../../../src/reports/model/modelSheet";
import { AXIS_INPUTS, axisTitle, WHAT_IF_OUTPUTS, whatIfSheet } from "../../../src/reports/whatIfSheet";
import { openWorkbook } from "../../../excel/openWorkbook";
import { addSheets } from "../../../excel/writeSheet";
import { type Choice, choice, PRIMARY } from "../../parts/controls";
import { element, heading, hint, row, stack } from "../../parts/dom";
import { type Compute, type Report, Status } from "../../parts/status";
import type { GrantForm, Studied } from "./grantForm";

/** A part of the Study view that puts a sheet in the workbook. What it last said goes when the grant changes. */
export interface SheetMaker {
  readonly node: HTMLElement;
  readonly status: Status;
}

type Act = (studied: Studied, compute: Compute) => Promise<Report>;

const actionOf =
  (status: Status, form: () => GrantForm) =>
  (label: string, act: Act, attributes?: typeof PRIMARY): HTMLElement =>
    status.action(label, async (compute) => act(await form().read(), compute), attributes);

export function whatIfBuilder(form: () => GrantForm): SheetMaker {
  const status = new Status();
  const list = <T extends string>(
    label: string,
    values: readonly T[],
    titleOf: (value: T) => string,
  ): Choice<T> =>
    choice(
      label,
      values.map((value) => [value, titleOf(value)]),
      () => status.clear(),
    );
  const [down, across] = ["Down", "Across"].map((label) => list(label, AXIS_INPUTS, axisTitle));
  const output = list("Figure", WHAT_IF_OUTPUTS, String);
  across.value = "lambda";
  const insert: Act = async (studied) => {
    const sheet = whatIfSheet({ ...studied, down: down.value, across: across.value, output: output.value });
    return `Added the sheet ${(await addSheets([sheet]))[0]}. Its figures are formulas, for the whole grant.`;
  };
  const node = stack(
    heading("What-if table"),
    element("div", { class: "columns" }, down.node, across.node),
    output.node,
    row(actionOf(status, form)("Insert what-if table", insert, PRIMARY)),
    status.node,
  );
  return { node, status };
}

export function modelSheets(form: () => GrantForm): SheetMaker {
  const status = new Status();
  const action = actionOf(status, form);
  const open: Act = async (studied, compute) =>
    openWorkbook(
      [await compute(modelSheet(studied, studied.settings, true), "Filling the Data Table")],
      "model.xlsx",
      "eso model INPUTS",
    );
  const insert: Act = async (studied, compute) => {
    const sheet = await compute(modelSheet(studied, studied.settings, false));
    return `Added the sheet ${(await addSheets([sheet]))[0]}. Add-ins cannot create Data Tables, so to fill its what-if table: ${sheet.steps?.join(" ")}`;
  };
  const node = stack(
    heading("Model sheet"),
    hint(
      "The tranche's valuation in ordinary formulas. It needs no add-in, and Data Tables and Goal Seek work on it, which they cannot on ESO functions.",
    ),
    row(action("Open model workbook", open), action("Insert model sheet", insert)),
    status.node,
  );
  return { node, status };
}

export function explanation(form: () => GrantForm): SheetMaker {
  const status = new Status();
  const insert: Act = async (studied) => `Added the sheet ${(await addSheets([explainSheet(studied)]))[0]}.`;
  const node = stack(
    heading("Explanation"),
    hint(
      "ESO.EXPLAIN for the tranche: its cost by every method, Black-Scholes benchmarks and sensitivities.",
    ),
    row(actionOf(status, form)("Insert explanation", insert)),
    status.node,
  );
  return { node, status };
}
