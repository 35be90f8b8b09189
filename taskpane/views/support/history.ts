import { calibrationTable, estimateRows } from "../../../src/api/calibrationTable";
import { EsoError } from "../../../src/errors";
import { calibrate, type Calibration } from "../../../src/estimation/estimates";
import { heldChart, sizesChart } from "../../../src/estimation/fitCurves";
import { readHistory } from "../../../src/intake/records/history";
import { meaningOfName, overridden } from "../../../src/intake/tables/assumptions";
import { FIELDS } from "../../../src/intake/tables/fields";
import { isBlank, type Table } from "../../../src/intake/values/cells";
import { quoted } from "../../../src/intake/values/formula";
import { annualShareOfRate } from "../../../src/model/grant";
import { jumpsText } from "../../../src/model/jumps";
import { type DateSystem, isoDate } from "../../../src/plan/calendar";
import { estimatesSheet } from "../../../src/reports/estimatesSheet";
import { fixed, showCount } from "../../../src/text";
import type { Chart } from "../../../src/valuation/chart";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { growthGuard } from "../../../excel/outgrown";
import { type Area, fullAddress } from "../../../excel/ranges";
import { saveSettings } from "../../../excel/saveSettings";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets } from "../../../excel/writeSheet";
import { AreaPicker, OPTIONAL, type PickedCells } from "../../parts/areaPicker";
import { ChartView } from "../../parts/chart";
import { PRIMARY, textField } from "../../parts/controls";
import { dataTable, element, hint, row, stack } from "../../parts/dom";
import { findingLists } from "../../parts/findings";
import { Live } from "../../parts/live";
import type { Compute, Report } from "../../parts/status";
import type { Tables } from "../view";
import { assume, type Topic } from "./topic";

interface HistoryInputs {
  readonly grants: PickedCells;
  readonly exercises: PickedCells;
  readonly prices: PickedCells | undefined;
  readonly asOf: string;
  /** Those typed here, after the saved ones that say what the tables mean. */
  readonly assumptions: Table;
  readonly dateSystem: DateSystem;
}

const asShare = (rate: number, decimals: number): string =>
  `${fixed(100 * annualShareOfRate(rate), decimals)}%`;

/** Each rate under the name, and in the unit, that a schedule has for it. */
const RATES = [
  { name: "alpha", title: FIELDS.forfeiture.title, show: asShare },
  { name: "beta", title: FIELDS.exit.title, show: asShare },
  {
    name: "lambda",
    title: FIELDS.lambda.title,
    show: (rate: number, decimals: number) => fixed(rate, decimals + 2),
  },
] as const;

async function estimate(
  { grants, exercises, prices, asOf, assumptions, dateSystem }: HistoryInputs,
  compute: Compute,
): Promise<Calibration> {
  const source = { dateSystem, blanksMayBeZero: false };
  const history = readHistory({
    grants: grants.rows,
    exercises: exercises.rows,
    prices: prices?.rows,
    asOf,
    assumptions,
    source,
  });
  return compute(calibrate(await compute(history, "Reading")), "Estimating");
}

/** All the saved answers hold for the table that they were given about. For another, only what vesting texts mean. */
async function savedFor({ sheet }: Area, { grants, answers }: Tables): Promise<Table> {
  const saved = overridden((await answers.picker.read())?.rows, undefined);
  const isSameTable = (await grants().catch(() => undefined))?.sheet === sheet;
  return saved.filter(([name]) => isSameTable || meaningOfName(name)?.startsWith("vesting name"));
}

export function historyTopic(store: SettingsStore, tables: Tables): Topic {
  const findings = stack();
  const [held, sizes] = [new ChartView(), new ChartView()];
  const live: Live<HistoryInputs, { calibration: Calibration; chart: Chart }> = new Live(store, {
    async read(): Promise<HistoryInputs | undefined> {
      const [grants, exercises, prices] = [
        await pickers[0].read(),
        await pickers[1].read(),
        await pickers[2].read(),
      ];
      if (!grants || !exercises || isBlank(asOf.value)) return undefined;
      return {
        grants,
        exercises,
        prices,
        asOf: asOf.value,
        assumptions: overridden(await savedFor(grants.area, tables), assumptions.value),
        dateSystem: await workbookDateSystem(),
      };
    },
    async derive(inputs, compute) {
      const calibration = await estimate(inputs, compute);
      return { calibration, chart: await compute(heldChart(calibration), "Drawing") };
    },
    show(shown) {
      results.hidden = !shown;
      findings.replaceChildren(...(shown ? describe(shown.calibration) : []));
      held.show(shown?.chart);
      sizes.show(shown?.calibration.jumps && sizesChart(shown.calibration));
      return shown && verdictOf(shown.calibration);
    },
    anchor: () => asOf.node,
  });
  const pickers = [
    new AreaPicker("Past grants", live),
    new AreaPicker("Exercises", live),
    new AreaPicker("Closing prices", live, OPTIONAL),
  ];
  const asOf = textField("History to", "", live.outdate, { placeholder: "yyyy-mm-dd" });
  const assumptions = textField("Assumptions (optional)", "", live.outdate, { placeholder: "dates=dmy" });

  async function apply(inputs: HistoryInputs, compute: Compute): Promise<Report> {
    const calibration = await estimate(inputs, compute);
    const pairs = RATES.flatMap(({ name, title, show }) => {
      const { fit } = calibration[name];
      return fit ? [[title, show(fit.rate, 2)] as const] : [];
    });
    if (pairs.length === 0) throw new EsoError("The history gives no estimate to apply.");
    const { values } = await store.current();
    const saved = await assume(tables.answers, pairs);
    if (calibration.jumps) {
      await saveSettings({ ...values, jumps: calibration.jumps });
      await store.refresh();
    }
    const text = `${saved}${calibration.jumps ? " Applied the jump sizes." : ""}`;
    const belongsWith = calibration.history.prices ? "hold" : "exercise";
    return values.underwater === belongsWith
      ? text
      : [
          "warning",
          `${text} This exercise intensity belongs with underwater=${belongsWith}: change that in Settings.`,
        ];
  }

  const results = stack(
    findings,
    held.node,
    sizes.node,
    row(live.action("Apply estimates", apply, PRIMARY), live.action("Insert formula", insertFormula)),
    hint("Applying saves the three rates as assumptions, and sets this workbook's jump sizes."),
  );
  results.hidden = true;

  return {
    title: "Exercise and leaving, from history",
    content: [
      hint(
        "Grants need an ID, options, dates, vesting and a Termination Date column. Exercises need Grant ID, Exercise Date and Options Exercised. Prices are date and close.",
      ),
      ...pickers.map(({ node }) => node),
      element("div", { class: "columns" }, asOf.node, assumptions.node),
      live.status.node,
      results,
      live.actions.node,
    ],
    onShow: live.check,
  };
}

async function insertFormula(inputs: HistoryInputs, compute: Compute): Promise<Report> {
  const { grants, exercises, prices, assumptions } = inputs;
  const calibration = await estimate(inputs, compute);
  const args = [
    fullAddress(grants.area),
    fullAddress(exercises.area),
    quoted(isoDate(calibration.history.asOf)),
  ];
  const guard = await growthGuard([grants.area, exercises.area, prices?.area]);
  const callWith = (range: string | undefined): string => {
    const all = [...args, prices ? fullAddress(prices.area) : "", range ?? ""];
    return guard(`ESO.CALIBRATE(${all.join().replace(/,+$/, "")})`);
  };
  const sheet = estimatesSheet(callWith, calibrationTable(calibration).length, assumptions);
  return `Added the sheet ${(await addSheets([sheet]))[0]}.`;
}

function verdictOf({ history: { problems, grants } }: Calibration): Report {
  const text = `Estimated from ${showCount(grants.length, "grant")}.`;
  return problems.length === 0
    ? text
    : [
        "warning",
        `${text} Left out for a problem: ${showCount(problems.length, "row")}, numbered from the top of each table.`,
      ];
}

function describe(calibration: Calibration): HTMLElement[] {
  const { jumps, history } = calibration;
  const rates = RATES.map(({ name, title, show }) => {
    const { fit, events } = calibration[name];
    return [
      title,
      fit ? show(fit.rate, 2) : "none",
      fit ? `${show(fit.low, 1)}–${show(fit.high, 1)}` : "",
      fixed(events, 0),
    ];
  });
  const titles = [...RATES.map(({ title }) => title), "Jump sizes"];
  return [
    dataTable("Estimates", ["Rate", "A year", "95% interval", "Events"], rates, true),
    ...estimateRows(calibration).map((cells, i) =>
      hint(element("strong", {}, `${titles[i]}: `), String(cells.at(-1))),
    ),
    ...(jumps ? [element("code", {}, jumpsText(jumps))] : []),
    ...(history.laterRows > 0
      ? [hint(`Left out as later than that date: ${showCount(history.laterRows, "row")}.`)]
      : []),
    ...findingLists(
      history.problems.map((text) => [text]),
      history.doubts.map((text) => [text]),
    ),
  ];
}
