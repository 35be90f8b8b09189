import { calibrate, type Calibration } from "../../../src/estimation/estimates";
import { heldChart, sizesChart } from "../../../src/estimation/fitCurves";
import { CALIBRATION_COLUMNS, calibrationTable, estimateRows } from "../../../src/api/calibrationTable";
import { EsoError } from "../../../src/errors";
import { isBlank } from "../../../src/intake/values/cells";
import { quoted } from "../../../src/intake/values/formula";
import { readHistory } from "../../../src/intake/records/history";
import { isoDate } from "../../../src/plan/calendar";
import { jumpsText } from "../../../src/model/jumps";
import { rangeName } from "../../../src/reports/address";
import { assumptionsSheet, formulaSheet, TABLE_TOP } from "../../../src/reports/smallSheets";
import { showCount } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { fullAddress } from "../../../excel/ranges";
import { saveSettings } from "../../../excel/saveSettings";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets } from "../../../excel/writeSheet";
import { AreaPicker } from "../../parts/areaPicker";
import { ChartView } from "../../parts/chart";
import { PRIMARY, textField } from "../../parts/controls";
import { dataTable, element, fixed, heading, hint, row, stack } from "../../parts/dom";
import { findingLists } from "../../parts/findings";
import { type Compute, type Report, Status } from "../../parts/status";
import type { View } from "../view";

export function historyView(store: SettingsStore): View {
  const [status, useStatus] = [new Status(), new Status()];
  const findings = stack();
  const [held, sizes] = [new ChartView(), new ChartView()];
  const outdate = (): Promise<undefined> => {
    results.hidden = true;
    status.clear();
    useStatus.clear();
    return Promise.resolve(undefined);
  };
  const grants = new AreaPicker("Grants table", false, status, outdate);
  const exercises = new AreaPicker("Exercises table", false, status, outdate);
  const prices = new AreaPicker("Prices table", true, status, outdate);
  const asOf = textField("As-of date", "", () => void outdate(), { placeholder: "yyyy-mm-dd" });
  const assumptions = textField("Assumptions (optional)", "", () => void outdate(), {
    placeholder: "dates=dmy",
  });

  /** Reads the cells afresh, and shows what they give. `args` are those of the same ESO.CALIBRATE call. */
  async function estimate(compute: Compute): Promise<{ calibration: Calibration; args: string[] }> {
    const tables = [await grants.read(), await exercises.read()];
    const priceTable = await prices.readIfPicked();
    const request = {
      grants: tables[0].rows,
      exercises: tables[1].rows,
      prices: priceTable?.rows,
      asOf: asOf.value,
      assumptions: assumptions.value,
      source: { dateSystem: await workbookDateSystem(), blanksMayBeZero: false },
    };
    const calibration = await compute(calibrate(await compute(readHistory(request))));
    findings.replaceChildren(...describe(calibration));
    results.hidden = false;
    held.show(await compute(heldChart(calibration)));
    sizes.show(calibration.jumps && sizesChart(calibration));
    const args = [...tables.map(({ area }) => fullAddress(area)), quoted(isoDate(calibration.history.asOf))];
    const pricesArgument = priceTable ? fullAddress(priceTable.area) : "";
    if (!isBlank(request.assumptions)) args.push(pricesArgument, quoted(request.assumptions));
    else if (priceTable) args.push(pricesArgument);
    return { calibration, args };
  }

  async function showEstimates(compute: Compute): Promise<Report> {
    results.hidden = true;
    const { problems, grants: used } = (await estimate(compute)).calibration.history;
    const text = `Estimated from ${showCount(used.length, "grant")}.`;
    return problems.length === 0
      ? text
      : [
          "warning",
          `${text} Left out for a problem: ${showCount(problems.length, "row")}, numbered from the top of each table.`,
        ];
  }

  async function apply(compute: Compute): Promise<Report> {
    const { calibration } = await estimate(compute);
    const { sheet, rows } = assumptionsSheet(calibration);
    if (rows === 0) throw new EsoError("The history gives no estimate to apply.");
    const { values } = await store.current();
    if (calibration.jumps) {
      await saveSettings({ ...values, jumps: calibration.jumps });
      await store.refresh();
    }
    const [name] = await addSheets([sheet]);
    const text = `${calibration.jumps ? "Applied the jump sizes. " : ""}The rates are in '${name}'!${rangeName(TABLE_TOP + 1, 0, rows, 2)}, ready to use as assumptions.`;
    const belongsWith = calibration.history.prices ? "hold" : "exercise";
    return values.underwater === belongsWith
      ? text
      : ["warning", `${text} This λ belongs with underwater=${belongsWith}: change that in Settings.`];
  }

  async function insertFormula(compute: Compute): Promise<Report> {
    const { calibration, args } = await estimate(compute);
    const note = "One ESO.CALIBRATE formula fills this sheet. Rates are per year.";
    const sheet = formulaSheet(
      "ESO Estimates",
      "Estimates from history",
      note,
      `ESO.CALIBRATE(${args.join(",")})`,
      CALIBRATION_COLUMNS,
      calibrationTable(calibration).length,
    );
    return `Added the sheet ${(await addSheets([sheet]))[0]}.`;
  }

  const results = stack(
    heading("Estimates"),
    findings,
    held.node,
    sizes.node,
    row(
      useStatus.action("Apply estimates", apply, PRIMARY),
      useStatus.action("Insert formula", insertFormula),
    ),
    useStatus.node,
    hint("Applying sets this workbook's jump sizes, and inserts the rates on a new sheet."),
  );
  results.hidden = true;

  return {
    title: "History",
    content: [
      heading("Estimate from history"),
      hint(
        "Grants need an ID, options, dates, vesting and a Termination Date column. Exercises need Grant ID, Exercise Date and Options Exercised. Prices are date and close.",
      ),
      grants.node,
      exercises.node,
      prices.node,
      asOf.node,
      assumptions.node,
      row(status.action("Estimate", showEstimates, PRIMARY)),
      status.node,
      results,
    ],
  };
}

function describe(calibration: Calibration): HTMLElement[] {
  const { jumps, history } = calibration;
  const rates = (["alpha", "beta", "lambda"] as const).map((name) => {
    const { fit, events } = calibration[name];
    return [
      name,
      fit ? fixed(fit.rate, 4) : "none",
      fit ? `${fixed(fit.low, 3)}–${fixed(fit.high, 3)}` : "",
      fixed(events, 0),
    ];
  });
  return [
    dataTable("Rates per year", ["Rate", "Per year", "95% interval", "Events"], rates, true),
    ...estimateRows(calibration).map((cells) =>
      hint(element("strong", {}, `${String(cells[0])}: `), String(cells.at(-1))),
    ),
    ...(jumps ? [element("code", {}, jumpsText(jumps))] : []),
    ...(history.laterRows > 0
      ? [hint(`Left out as later than the as-of date: ${showCount(history.laterRows, "row")}.`)]
      : []),
    ...findingLists(history.problems, history.doubts),
  ];
}
