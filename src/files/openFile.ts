import { EsoError } from "../errors";
import type { Table } from "../intake/values/cells";
import { showNumber } from "../text";
import { MAX_FILE_BYTES } from "./limits";
import { otherFormat } from "./refusals";
import { decode } from "./text/encoding";
import { readHtml } from "./text/htmlTable";
import type { WorkbookFile } from "./workbookFile";
import { readXlsx } from "./xlsx/readXlsx";

/** Characters from the top that tell what kind of text a file is. */
const HEAD = 4096;

const HTML =
  /^\s*<(!doctype html|\?xml|!--|html|head|meta|style|link|title|body|div|table|h\d|p|br|center|font|span|b|form)\b/i;

/**
 * Opens a file by what it holds, whatever it is called. `readText` makes rows of plain text, and
 * `encoding` names the code page of text that is not Unicode.
 */
export function openFile(
  bytes: Uint8Array,
  readText: (text: string) => Table,
  encoding?: string,
): WorkbookFile {
  requireFileSize(bytes.length);
  if (isZip(bytes)) return readXlsx(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, HEAD));
  if (start.startsWith("\xd0\xcf\x11\xe0"))
    throw new EsoError(
      "It is an old xls workbook, or has a password. Save it as xlsx or CSV, without a password.",
    );
  if (start.startsWith("%PDF-")) throw new EsoError("It is a PDF. Export the table again, as xlsx or CSV.");

  const { text, guessed } = decode(bytes, encoding, HTML.test(start) ? declaredCharset(start) : undefined);
  requireText(text);
  const cells = isHtml(text.slice(0, HEAD)) ? readHtml(text) : { rows: readText(text) };
  return {
    dateSystem: 1900,
    sheets: [{ name: "", isHidden: false, top: () => cells.rows, read: () => cells }],
    guessedEncoding: guessed,
  };
}

export function requireFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new EsoError(`It is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Split it.`);
  if (bytes === 0) throw new EsoError("It is empty.");
}

export const isZip = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";

function requireText(text: string): void {
  const at = text.indexOf("\0");
  if (at < 0) return;
  let line = 1;
  for (let i = 0; i < at; i++) if (text[i] === "\n") line++;
  throw new EsoError(
    `It is neither a workbook nor delimited text: line ${showNumber(line)} has a NUL character. Save it as xlsx or CSV.`,
  );
}

const declaredCharset = (start: string): string | undefined => /charset=["']?([\w-]+)/i.exec(start)?.[1];

/** Other kinds of markup are refused by name. */
function isHtml(head: string): boolean {
  if (/^\s*MIME-Version:/i.test(head)) throw otherFormat("a single-file web page (mht)", "Excel");
  if (!/^\s*</.test(head)) return false;
  if (/<(\w+:)?Workbook\b/.test(head) && head.includes("urn:schemas-microsoft-com:office:spreadsheet"))
    throw otherFormat("an Excel 2003 XML spreadsheet");
  if (head.includes("<office:document")) throw otherFormat("a flat OpenDocument file (fods)", "LibreOffice");
  if (/^\s*<\?xml/.test(head) && !/<(html|table)\b/i.test(head))
    throw new EsoError("It is XML, not a workbook. Export the table again, as xlsx or CSV.");
  return HTML.test(head);
}
