import { type Survey, surveyTable } from "../../../src/api/survey";
import type { ValuedSchedule } from "../../../src/api/valueSchedule";
import { EsoError } from "../../../src/errors";
import { FIELDS } from "../../../src/intake/tables/fields";
import type { Table } from "../../../src/intake/values/cells";
import { EXAMPLE_GRANTS, scheduleSheet } from "../../../src/reports/scheduleSheet";
import { showList } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { findGrants, grantsOn } from "../../../excel/findTables";
import { type Area, selectRow } from "../../../excel/ranges";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets } from "../../../excel/writeSheet";
import { Answers } from "../../parts/answers";
import { AreaPicker } from "../../parts/areaPicker";
import { PRIMARY } from "../../parts/controls";
import { element, heading, hint, row, stack } from "../../parts/dom";
import { Live } from "../../parts/live";
import type { Compute, Report } from "../../parts/status";
import type { Tables, View } from "../view";
import { assumptionsStep } from "./assumptionsStep";
import { columnsStep } from "./columnsStep";
import { deliveries } from "./deliveries";
import { findingsOf, totalsOf, verdictOf } from "./results";
import { sourceOf, type TableInputs, valueTable } from "./valuation";
import { vestingStep } from "./vestingStep";

/** A valued table, or what must first be answered. */
type Outcome =
  { readonly schedule: ValuedSchedule; readonly area: Area } | { readonly wanted: readonly string[] };

/** One path from an export to its value: the table, its columns, its vesting, the assumptions and the results. */
export function valueView(store: SettingsStore): View & Tables {
  const [totals, findings] = [stack(), stack()];
  /** Whether the user has yet to be taken to the results of the table that they picked. */
  let isAwaited = false;

  const live: Live<TableInputs, Outcome> = new Live(store, { read, derive, show, anchor: () => grants.node });
  const { status } = live;
  const afterPicking = (compute: Compute): Promise<Report> => {
    isAwaited = true;
    return live.update(compute);
  };
  const grants = new AreaPicker("Grants table", { status, update: afterPicking });
  const answers = new Answers(live);
  const { answer } = answers;
  const steps = {
    columns: columnsStep(answer),
    vesting: vestingStep(answer),
    assumptions: assumptionsStep(answer, answers.picker.node),
  };

  async function read(): Promise<TableInputs | undefined> {
    try {
      const table = await grants.read();
      return (
        table && {
          table,
          assumptions: await answers.picker.read(),
          settings: await store.current(),
          dateSystem: await workbookDateSystem(),
        }
      );
    } catch (error) {
      showSteps(undefined, []);
      throw error;
    }
  }

  function showSteps(survey: Survey | undefined, rows: Table): void {
    templates.hidden = true;
    steps.columns.update(survey);
    steps.vesting.update(survey);
    steps.assumptions.update({ rows, survey });
  }

  async function derive(inputs: TableInputs, compute: Compute): Promise<Outcome> {
    const rows = inputs.assumptions?.rows ?? [];
    const survey = await compute(
      surveyTable(inputs.table.rows, rows, await sourceOf(inputs)),
      "Reading",
    ).catch((error: unknown) => {
      if (error instanceof EsoError) showSteps(undefined, rows);
      throw error;
    });
    showSteps(survey, rows);
    const wanted = survey.missing.map(([field]) => FIELDS[field].title);
    // With no column understood, the table's own refusal says more.
    if (wanted.length > 0 && survey.columns.filter(({ field }) => field).length > 1) return { wanted };
    return { schedule: await valueTable(inputs, compute, false), area: inputs.table.area };
  }

  function show(outcome: Outcome | undefined): Report {
    const valued = outcome && "schedule" in outcome ? outcome : undefined;
    results.hidden = !valued;
    totals.replaceChildren(...(valued ? totalsOf(valued.schedule) : []));
    findings.replaceChildren(...(valued ? findingsOf(valued.schedule, valued.area, answer) : []));
    if (!outcome) return undefined;
    if ("wanted" in outcome) return ["plain", `Still needed: ${showList(outcome.wanted, "and")}.`];
    const question = document.querySelector("#value-panel .asking");
    if (isAwaited) (question ?? results).scrollIntoView({ block: "start" });
    isAwaited &&= question !== null;
    return verdictOf(outcome.schedule);
  }

  function followSheet(sheet: string): void {
    grants.follow(async () => {
      const area = await grantsOn(sheet);
      if (area) return area;
      throw new EsoError(
        `The sheet ${sheet} no longer has a table of grants. Find or select the table again.`,
      );
    });
  }

  async function findTable(): Promise<void> {
    const area = await findGrants();
    await selectRow({ ...area, columns: 1 }, 0);
    followSheet(area.sheet);
  }

  const template = (label: string, rows: typeof EXAMPLE_GRANTS): HTMLElement =>
    status.action(label, async (compute) => {
      const [name] = await addSheets([scheduleSheet(rows, true)]);
      if (rows.length === 0)
        return `Added the sheet ${name}. Its results appear to the right as you fill it in.`;
      followSheet(name);
      return afterPicking(compute);
    });
  const templates = stack(
    heading("No export to hand?"),
    row(template("Insert example schedule", EXAMPLE_GRANTS), template("Insert blank schedule", [])),
  );
  const results = stack(
    heading("5. Results"),
    totals,
    element(
      "div",
      { class: "columns" },
      ...Object.entries(deliveries(answers)).map(([label, act], i) =>
        live.action(label, act, i === 0 ? PRIMARY : {}),
      ),
    ),
    live.actions.node,
    hint("The review is for your auditor. It needs no add-in, and re-performs any tranche."),
    findings,
  );
  results.hidden = true;

  return {
    title: "Value",
    grants: grants.area,
    findTable,
    answers,
    content: [
      element("h1", {}, "Value my grants"),
      heading("1. Table"),
      hint("Open or paste your plan system's export, with its headings."),
      row(
        status.action("Find my table", (compute) => findTable().then(() => afterPicking(compute)), PRIMARY),
      ),
      grants.node,
      templates,
      ...Object.values(steps).map(({ node }) => node),
      results,
      element("div", { class: "footer" }, status.node),
    ],
    onShow: live.check,
  };
}
