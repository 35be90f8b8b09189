import { exampleSheet } from "../../src/reports/exampleSheet";
import { showList } from "../../src/text";
import { VERSION } from "../../src/version";
import { runSelfCheck } from "../../excel/selfCheck";
import { addSheets } from "../../excel/writeSheet";
import { PRIMARY } from "../parts/controls";
import { dataTable, element, heading, hint, row } from "../parts/dom";
import { type Report, Status } from "../parts/status";
import type { View } from "./view";

const GUIDE = [
  ["Settings", "How many options each exercise takes."],
  ["Explore", "Charts of one grant's cost and term."],
  ["Audit", "A sheet of ordinary formulas, for Data Tables and auditors."],
  ["Schedule", "Value a whole table of grants."],
  ["Close", "A period's expense, journal and note."],
  ["History", "Estimate the rates from past exercises."],
];

async function check(): Promise<Report> {
  const { sheet, count, failed } = await runSelfCheck();
  if (failed.length === 0) return `All ${count} functions gave their known values. See the sheet ${sheet}.`;
  return [
    "error",
    `${failed.length} of ${count} functions did not give their known values: ${showList(failed, "and")}. See the sheet ${sheet}.`,
  ];
}

export function startView(): View {
  const [exampleStatus, checkStatus] = [new Status(), new Status()];
  const insertExample = async (): Promise<string> =>
    `Added the sheet ${(await addSheets([exampleSheet()]))[0]}.`;
  return {
    title: "Start",
    content: [
      element("h1", {}, "Value employee stock options"),
      element("p", {}, "Type this into any cell for the cost of a grant of five options:"),
      element("code", {}, "=ESO.FFT(10,10,5%,1.5%,20%,1,0.1,0,2,10,5)"),
      hint(
        "The inputs are share price, exercise price, risk-free rate, dividend yield, volatility, exercises a year, leaving rates before and after vesting, years to vesting and to expiry, and options.",
      ),
      row(exampleStatus.action("Insert example", insertExample, { ...PRIMARY, id: "insert-example" })),
      exampleStatus.node,
      heading("In this pane"),
      dataTable("The pane's views", [], GUIDE),
      heading("Does it work here?"),
      hint(
        "Enters one formula for each function on a new sheet, and compares the results with known values.",
      ),
      row(checkStatus.action("Check installation", check)),
      checkStatus.node,
      hint(
        element("a", { href: "help.html", target: "_blank", rel: "noopener" }, "Function help"),
        ` · Version ${VERSION} · No grant data leaves this computer.`,
      ),
    ],
  };
}
