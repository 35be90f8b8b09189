import { closedExpense, type Expense } from "../../../src/accounting/expense";
import type { Period } from "../../../src/accounting/periods";
import { EsoError } from "../../../src/errors";
import { isoDate } from "../../../src/plan/calendar";
import { fixed, showCount, showList, showNumber } from "../../../src/text";
import type { Chart } from "../../../src/valuation/chart";
import type { Answering } from "../../parts/answers";
import { ChartView } from "../../parts/chart";
import { dataTable, stack } from "../../parts/dom";
import { doubtsOf, type Finding, findingLists, noticeList, problemsOf, rowLink } from "../../parts/findings";
import type { Report } from "../../parts/status";
import type { Closing, ShownClosing } from "./closing";

/** What the Close view shows of a close. It keeps nothing of an earlier one. */
export class CloseResults {
  private readonly totals = stack();
  private readonly chart = new ChartView();
  private readonly findings = stack();
  readonly node = stack(this.totals, this.chart.node, this.findings);

  constructor(private readonly answer: Answering) {
    this.show(undefined);
  }

  show(closing: ShownClosing | undefined): Report {
    this.node.hidden = !closing;
    this.totals.replaceChildren();
    this.chart.show(undefined);
    this.findings.replaceChildren(...(closing ? findingsOf(closing, this.answer) : []));
    if (!closing) return undefined;
    const { total, lines, policy, currency } = closing.close;
    if (total instanceof EsoError) return ["warning", total.message];
    const closed = `Closed ${showCount(lines.length, "grant")} to ${isoDate(policy.asOf)}`;
    const doubted = lines.filter(({ doubts }) => doubts.length > 0).length;
    const headings = ["Period", currency ? `Expense, ${currency}` : "Expense"];
    this.totals.append(dataTable("Totals by period", headings, totalRows(total, policy.periods), true));
    this.findings.append(...noticeList(closing.notices));
    if (policy.periods.length > 1)
      this.chart.show(
        chartOf(total, policy.periods),
        policy.periods.map(({ end }) => isoDate(end)),
      );
    const { events, unreadSheets } = closing;
    const text = [
      doubted > 0 ? `${closed}, ${showNumber(doubted)} with a doubt to check.` : `${closed}.`,
      `Expense ${money(closedExpense(total, policy))}.`,
      !events && "No exercises or other events were read: there is no events table.",
      unreadSheets.length > 0 &&
        `Sheets not read: ${showList(unreadSheets, "and")}. If they hold events, put all the events in one table.`,
    ]
      .filter(Boolean)
      .join(" ");
    return doubted > 0 || unreadSheets.length > 0 ? ["warning", text] : text;
  }
}

const money = (amount: number): string => fixed(Math.abs(amount) < 0.005 ? 0 : amount, 2);

function totalRows({ before, amounts, unrecognized }: Expense, periods: readonly Period[]): string[][] {
  const rows: [string, number][] = [
    ["Before", before],
    ...periods.map(({ end, isForecast }, i): [string, number] => [
      `To ${isoDate(end)}${isForecast ? ", forecast" : ""}`,
      amounts[i],
    ]),
    ["Unrecognized", unrecognized],
  ];
  return rows.map(([label, amount]) => [label, money(amount)]);
}

function chartOf({ amounts }: Expense, periods: readonly Period[]): Chart {
  const series = (["Expense", "Forecast"] as const).map((name) => ({
    name,
    values: periods.map(({ isForecast }, i) => (isForecast === (name === "Forecast") ? amounts[i] : null)),
  }));
  return {
    title: "Expense by period",
    xLabel: "Period's last day",
    yLabel: "Expense",
    x: [...periods.keys()],
    series: series.filter(({ values }) => values.some((value) => value !== null)),
    style: "bars",
  };
}

function findingsOf({ close: { lines }, grants, events }: Closing, answer: Answering): HTMLElement[] {
  // Messages count an event's row from the top of its table, which need not be the top of its sheet.
  const linked = (finding: Finding): Finding =>
    finding.flatMap((part) =>
      typeof part === "string" && events
        ? part
            .split(/\bEvents row (\d+)/i)
            .map((text, i) =>
              i % 2 ? rowLink(events.area, { row: Number(text) - 1, id: "" }, "Events row") : text,
            )
        : part,
    );
  const ofEvents = lines.flatMap(({ isEvent, result }) =>
    isEvent && result instanceof EsoError ? [[result.message]] : [],
  );
  const problems = [
    ...problemsOf(
      lines.filter(({ isEvent }) => !isEvent),
      grants.area,
    ),
    ...ofEvents,
  ];
  return findingLists(problems.map(linked), doubtsOf(lines, grants.area, answer).map(linked));
}
