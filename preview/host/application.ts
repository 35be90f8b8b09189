import { readXlsx } from "../../src/files/xlsx/readXlsx";
import type { HostObject } from "./batch";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** The preview has one workbook, so where Excel would open another, the browser downloads it. */
export function applicationObject(): HostObject {
  let books = 0;
  const created = (base64: string): HostObject => {
    const name = `Book${++books}`;
    return {
      type: "WorkbookCreated",
      get: { Id: () => name },
      members: { Open: () => download(base64) },
    };
  };
  return { type: "Application", members: { CreateWorkbook: created } };
}

/** The file is named for its first sheet, which tells a review from a close. */
function download(base64: string): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const link = document.createElement("a");
  link.download = `${readXlsx(bytes).sheets[0].name}.xlsx`;
  link.href = URL.createObjectURL(new Blob([bytes], { type: XLSX }));
  link.click();
}
