import type { IWorkbookData } from "@univerjs/presets";
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";

const KEY = "eso-preview-packed-workbook";

/** The workbook that this tab had before it was reloaded. */
export function keptWorkbook(): IWorkbookData | undefined {
  const packed = sessionStorage.getItem(KEY);
  return packed ? (JSON.parse(strFromU8(inflateSync(strToU8(packed, true)))) as IWorkbookData) : undefined;
}

/** Keeps the workbook over a reload. Returns the way to discard it instead. */
export function keepWorkbook(snapshot: () => IWorkbookData): () => void {
  const listening = new AbortController();
  const keep = (event: Event): void => {
    try {
      // A tab may store about 5 MB, which one export can fill unless it is packed.
      const packed = deflateSync(strToU8(JSON.stringify(snapshot())), { level: 1 });
      sessionStorage.setItem(KEY, strFromU8(packed, true));
    } catch {
      // The browser then asks before it leaves the page.
      event.preventDefault();
    }
  };
  window.addEventListener("beforeunload", keep, { signal: listening.signal });
  return () => {
    listening.abort();
    sessionStorage.removeItem(KEY);
  };
}
