import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import enUS from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, type ILanguagePack, LocaleType } from "@univerjs/presets";
import type { FunctionMetadata } from "../functions/metadata";
import { repairControls } from "./accessibility";
import { readDatesByBrowser } from "./dateEntry";
import { byId } from "./dom";
import { connectFileBar } from "./files/fileBar";
import { WorkbookFiles } from "./files/workbookFiles";
import { paintGeneralAsExcel } from "./generalNumbers";
import { Host } from "./host/host";
import { keepWorkbook, keptWorkbook } from "./session";
import { Spreadsheet } from "./spreadsheet";
import { FormulaBridge } from "./formulaBridge";

/** What the pane's bridge, the tests and the benchmark reach the page through. */
export interface PreviewWindow extends Window {
  preview: { readonly host: Host; readonly spreadsheet: Spreadsheet; readonly formulas: FormulaBridge };
}

async function open(): Promise<void> {
  const { functions } = (await (await fetch("addin/functions.json")).json()) as {
    functions: FunctionMetadata[];
  };
  paintGeneralAsExcel();
  readDatesByBrowser();
  repairControls(byId("sheet"));
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: enUS as ILanguagePack },
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
    ],
  });
  const saved = keptWorkbook();
  const spreadsheet = new Spreadsheet(univerAPI, saved);
  const host = new Host(spreadsheet, (message) => byId("failure").append(`${message}\n`));
  const formulas = new FormulaBridge(univer, spreadsheet, host.calls, functions);
  (window as unknown as PreviewWindow).preview = { host, spreadsheet, formulas };

  // Excel shows an error's message beside its cell; here it is under the grid.
  setInterval(() => (byId("message").textContent = formulas.messageAtSelection()), 200);
  const discard = keepWorkbook(() => spreadsheet.workbook.save());
  byId("start-over").addEventListener("click", () => {
    if (!confirm("Discard this workbook and start again from the example?")) return;
    discard();
    location.reload();
  });

  const pane = byId<HTMLIFrameElement>("pane");
  connectFileBar(new WorkbookFiles(univer.__getInjector(), spreadsheet, formulas, functions), pane);
  pane.src = "addin/taskpane.html";
  // A snapshot holds only the first cell of each spill.
  if (saved) return spreadsheet.calculate();
  const opening = setInterval(() => {
    const insertExample = pane.contentDocument?.getElementById("insert-example");
    insertExample?.click();
    if (insertExample) clearInterval(opening);
  }, 50);
}

open().catch((error: unknown) => byId("failure").append(String(error)));
