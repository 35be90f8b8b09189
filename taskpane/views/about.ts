import { showList } from "../../src/text";
import { VERSION } from "../../src/version";
import { runSelfCheck } from "../../excel/selfCheck";
import { element, heading, hint, row } from "../parts/dom";
import { type Report, Status } from "../parts/status";

async function check(): Promise<Report> {
  const { sheet, count, failed } = await runSelfCheck();
  if (failed.length === 0) return `All ${count} functions gave their known values. See the sheet ${sheet}.`;
  return [
    "error",
    `${failed.length} of ${count} functions did not give their known values: ${showList(failed, "and")}. See the sheet ${sheet}.`,
  ];
}

/** The check of the installation, and the version. */
export function about(): HTMLElement[] {
  const status = new Status();
  return [
    heading("Does it work here?"),
    hint("Enters one formula for each function on a new sheet, and compares the results with known values."),
    row(status.action("Check installation", check)),
    status.node,
    hint(
      element("a", { href: "help.html", target: "_blank", rel: "noopener" }, "Function help"),
      ` · Version ${VERSION} · No grant data leaves this computer.`,
    ),
  ];
}
