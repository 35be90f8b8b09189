import { EsoError, messageOf } from "../../src/errors";
import { byId } from "../dom";
import { type ClashChoice, showSheets, type WorkbookFiles } from "./workbookFiles";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const SAVED_AS = "ESO workbook.xlsx";

/** Connects Open and Save, and takes files dropped on the page or the pane. */
export function connectFileBar(files: WorkbookFiles, pane: HTMLIFrameElement): void {
  // One job at a time, since each may have a question to ask.
  let queue = Promise.resolve();
  const enqueue = (job: () => Promise<void>): void => {
    queue = queue.then(job).catch((error: unknown) => show([`That failed: ${messageOf(error)}`], "error"));
  };
  const open = (list: FileList | null): void => {
    const chosen = [...(list ?? [])];
    if (chosen.length > 0) enqueue(() => openAll(files, chosen));
  };

  const input = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    open(input.files);
    // Otherwise choosing the same file again would be no change.
    input.value = "";
  });
  byId("save").addEventListener("click", () => enqueue(() => save(files)));
  byId("dismiss").addEventListener("click", () => (byId("notice").hidden = true));

  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") open(event.dataTransfer.files);
  };
  const takeDrops = (target: Window | null): void => {
    for (const type of ["dragover", "drop"] as const) target?.addEventListener(type, onDrag, true);
  };
  takeDrops(window);
  pane.addEventListener("load", () => takeDrops(pane.contentWindow));
}

async function openAll(files: WorkbookFiles, chosen: readonly File[]): Promise<void> {
  const lines: string[] = [];
  let tone: Tone = "done";
  for (const file of chosen) {
    await showBusy(`Opening ${file.name}…`);
    try {
      lines.push((await files.open(file, (sheets) => askAboutClash(file.name, sheets))).join(" "));
    } catch (error) {
      tone = "error";
      const cause = error instanceof EsoError ? error.message : `It could not be read: ${messageOf(error)}`;
      lines.push(`${file.name} was not opened. ${cause}`);
    }
  }
  show(lines, tone);
}

async function save(files: WorkbookFiles): Promise<void> {
  await showBusy("Saving, once every cell is calculated…");
  const { bytes, summary } = await files.save();
  const link = document.createElement("a");
  link.download = SAVED_AS;
  link.href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: XLSX }));
  link.click();
  URL.revokeObjectURL(link.href);
  show(
    [
      `Downloaded ${SAVED_AS}: ${summary}, with values, formulas and number formats. Left out: fonts, colours, borders, alignment, merging of cells, row heights and frozen panes.`,
      "ESO formulas are saved with their results. To recalculate them, open the file here, or enter them again in Excel with the add-in.",
    ],
    "done",
  );
}

function askAboutClash(fileName: string, sheets: readonly string[]): Promise<ClashChoice> {
  const dialog = byId<HTMLDialogElement>("clash");
  byId("clash-text").textContent =
    `This workbook already has ${showSheets(sheets)}. Keep both adds those from ${fileName} under new names. Replace discards the cells that are here, and cannot be undone.`;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve((dialog.returnValue || undefined) as ClashChoice), {
      once: true,
    }),
  );
}

type Tone = "busy" | "done" | "error";

function show(lines: readonly string[], tone: Tone): void {
  Object.assign(byId("notice"), { hidden: false }).dataset.tone = tone;
  byId("notice-text").textContent = lines.join("\n");
}

/** Lets the browser paint the text before work that blocks it. */
function showBusy(text: string): Promise<void> {
  show([text], "busy");
  return new Promise((resolve) => setTimeout(resolve, 30));
}
