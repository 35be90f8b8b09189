import { FREQUENCIES, historicalVolatility, type Volatility } from "../../../src/estimation/volatility";
import { zeroCurve } from "../../../src/estimation/yieldCurve";
import { checkInput } from "../../../src/intake/arguments/inputs";
import { readParYields } from "../../../src/intake/records/parYields";
import { readPriceHistory } from "../../../src/intake/records/priceHistory";
import { FIELDS } from "../../../src/intake/tables/fields";
import { isBlank } from "../../../src/intake/values/cells";
import { readDay } from "../../../src/intake/values/dates";
import { readNumber } from "../../../src/intake/values/numbers";
import { type Curve, curveText, rateTo } from "../../../src/model/curve";
import { type DateSystem, type Day, isoDate } from "../../../src/plan/calendar";
import { SheetBuilder } from "../../../src/reports/builder";
import { keepingBlanks } from "../../../src/reports/scheduleSheet";
import { FORMATS, formula } from "../../../src/reports/sheet";
import { fixed, showCount, showList } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { fullAddress } from "../../../excel/ranges";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets } from "../../../excel/writeSheet";
import type { Answers } from "../../parts/answers";
import { AreaPicker, type PickedCells } from "../../parts/areaPicker";
import { choice, PRIMARY, textField } from "../../parts/controls";
import { dataTable, element, hint, row, stack } from "../../parts/dom";
import { Live } from "../../parts/live";
import type { Compute } from "../../parts/status";
import { assume, type Topic } from "./topic";

/** Volatility from downloaded prices, and the risk-free rate from the Treasury's yields. */

interface Download {
  readonly table: PickedCells;
  readonly day: Day;
  readonly dateSystem: DateSystem;
}

async function readDownload(picker: AreaPicker, label: string, date: string): Promise<Download | undefined> {
  const table = await picker.read();
  if (!table || isBlank(date)) return undefined;
  const dateSystem = await workbookDateSystem();
  return { table, dateSystem, day: readDay(label, date, dateSystem) };
}

const percent = (share: number): string => `${fixed(100 * share, 2)}%`;
const DATE = { placeholder: "yyyy-mm-dd" };
const TERMS = [1, 3, 5, 7, 10];

const begin = (name: string, title: string, { day }: Download): { sheet: SheetBuilder; date: string } => {
  const sheet = new SheetBuilder(name, [24, 14, 40])
    .title(title)
    .note("The figures are formulas. Change a blue cell, and they follow.")
    .down();
  return { sheet, date: sheet.field("As of", { date: day }, "input", FORMATS.date) };
};
const added = async (sheet: SheetBuilder): Promise<string> =>
  `Added the sheet ${(await addSheets([sheet.build()]))[0]}.`;

interface PriceInputs extends Download {
  readonly years: number;
  readonly frequency: Volatility["frequency"] | undefined;
}

async function volatilityOf(
  { table, day, dateSystem, years, frequency }: PriceInputs,
  compute: Compute,
): Promise<Volatility> {
  return historicalVolatility(
    await compute(readPriceHistory(table.rows, { dateSystem, blanksMayBeZero: false })),
    day,
    years,
    frequency,
  );
}

export function volatilityTopic(store: SettingsStore, answers: Answers): Topic {
  const live: Live<PriceInputs, Volatility> = new Live(store, {
    async read() {
      const download = await readDownload(prices, "Prices to", asOf.value);
      if (!download || isBlank(span.value)) return undefined;
      return {
        ...download,
        years: checkInput("T", readNumber("Years of prices", span.value), "Years of prices"),
        frequency: frequency.value || undefined,
      };
    },
    derive: volatilityOf,
    show(estimate) {
      uses.hidden = !estimate;
      if (!estimate) return undefined;
      const { sigma, returns, series, from, to } = estimate;
      return `Volatility ${percent(sigma)}, from ${showCount(returns, `${estimate.frequency} return`)} of ${showList(series, "and")}, ${isoDate(from)} to ${isoDate(to)}.`;
    },
    anchor: () => prices.node,
  });
  const prices = new AreaPicker("Share prices", live);
  const asOf = textField("Prices to", "", live.outdate, DATE);
  const span = textField("Years of prices", "", live.outdate, { placeholder: "Such as 6" });
  const frequency = choice<Volatility["frequency"] | "">(
    "Returns",
    [["", "As the prices are"], ...FREQUENCIES.map((name) => [name, name] as const)],
    live.outdate,
  );
  const uses = row(
    live.action(
      "Use this volatility",
      async (inputs, compute) =>
        assume(answers, [[FIELDS.sigma.title, percent((await volatilityOf(inputs, compute)).sigma)]]),
      PRIMARY,
    ),
    live.action("Insert volatility formula", (inputs) => {
      const { sheet, date } = begin("ESO Volatility", "Historical volatility", inputs);
      const args = [
        keepingBlanks(fullAddress(inputs.table.area)),
        date,
        sheet.field("Years of prices", inputs.years, "input"),
      ];
      if (inputs.frequency) args.push(sheet.field("Returns", inputs.frequency, "rightInput"));
      sheet.field(FIELDS.sigma.title, formula(`ESO.VOLATILITY(${args.join()})`), "result", FORMATS.percent);
      return added(sheet);
    }),
  );
  uses.hidden = true;
  return {
    title: "Volatility, from prices",
    content: [
      hint("Dates and closing prices as downloaded. A column for each of several peers gives their mean."),
      prices.node,
      element("div", { class: "columns" }, asOf.node, span.node, frequency.node),
      live.status.node,
      uses,
      live.actions.node,
    ],
    onShow: live.check,
  };
}

async function curveOf(
  { table, day, dateSystem }: Download,
  compute: Compute,
): Promise<{ curve: Curve; day: Day }> {
  return zeroCurve(await compute(readParYields(table.rows, { dateSystem, blanksMayBeZero: false })), day);
}

export function yieldsTopic(store: SettingsStore, answers: Answers): Topic {
  const rates = stack();
  const live: Live<Download, { curve: Curve; day: Day }> = new Live(store, {
    read: () => readDownload(yields, "Yields on", asOf.value),
    derive: curveOf,
    show(found) {
      uses.hidden = !found;
      const rows =
        found && TERMS.map((years) => [showCount(years, "year"), percent(rateTo(found.curve, years))]);
      rates.replaceChildren(
        ...(rows ? [dataTable("Zero rates", ["Term", "Continuous zero rate"], rows, true)] : []),
      );
      return found && `From the par yields of ${isoDate(found.day)}.`;
    },
    anchor: () => yields.node,
  });
  const yields = new AreaPicker("Treasury yields", live);
  const asOf = textField("Yields on", "", live.outdate, DATE);
  const uses = row(
    live.action(
      "Use this curve",
      async (inputs, compute) =>
        assume(answers, [[FIELDS.r.title, curveText((await curveOf(inputs, compute)).curve)]]),
      PRIMARY,
    ),
    live.action("Insert rate formulas", (inputs) => {
      const { sheet, date } = begin("ESO Risk-free rate", "Risk-free rate", inputs);
      const call = (years = ""): string =>
        `ESO.RISKFREE(${keepingBlanks(fullAddress(inputs.table.area))},${date}${years})`;
      for (const years of TERMS)
        sheet.field(`To ${showCount(years, "year")}`, formula(call(`,${years}`)), "result", FORMATS.percent);
      sheet.field("The whole curve", formula(call()), "plain");
      return added(sheet);
    }),
  );
  uses.hidden = true;
  return {
    title: "Risk-free rate, from yields",
    content: [
      hint("The US Treasury's daily par yield curve rates, as downloaded."),
      yields.node,
      asOf.node,
      live.status.node,
      rates,
      uses,
      live.actions.node,
    ],
    onShow: live.check,
  };
}
