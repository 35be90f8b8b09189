import { damaged } from "../refusals";
import type { ZipReader } from "../zip/readZip";
import { findElements } from "./parts";

export interface NumberFormat {
  readonly code: string;
  readonly isPercent: boolean;
  /** Its place among the workbook's different formats, from 1. */
  readonly id: number;
}

/** Excel shows it as the short date of the reader's region. */
export const SHORT_DATE = "mm-dd-yy";

/** The formats that a file may use without stating them. The currency of 5 to 8 is the reader's own, so it is left out. */
const BUILT_IN: Readonly<Record<string, string>> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  5: "#,##0_);(#,##0)",
  6: "#,##0_);[Red](#,##0)",
  7: "#,##0.00_);(#,##0.00)",
  8: "#,##0.00_);[Red](#,##0.00)",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: SHORT_DATE,
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "m/d/yy h:mm",
  37: "#,##0 ;(#,##0)",
  38: "#,##0 ;[Red](#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;[Red](#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mmss.0",
  48: "##0.0E+0",
  49: "@",
};

/** An id must fit in one character: see FormatMarks. Excel allows a few hundred formats. */
const MAX_FORMATS = 0xffff;

/** The number format of each cell style; undefined for General. */
export function readNumberFormats(zip: ZipReader, path: string): (NumberFormat | undefined)[] {
  const [stated, styles] = findElements(zip, path, ["numFmts/numFmt", "cellXfs/xf"]);
  const codes = new Map(Object.entries(BUILT_IN));
  for (const { numFmtId = "", formatCode = "" } of stated) codes.set(numFmtId, formatCode);
  const formats = new Map<string, NumberFormat>();
  return styles.map(({ numFmtId = "" }) => {
    const code = codes.get(numFmtId);
    if (!code || code.toLowerCase() === "general") return undefined;
    if (!formats.has(code)) {
      if (formats.size >= MAX_FORMATS) throw damaged("it has too many number formats");
      const isPercent = code.replace(/"[^"]*"|[\\_*]./g, "").includes("%");
      formats.set(code, { code, isPercent, id: formats.size + 1 });
    }
    return formats.get(code);
  });
}

/** Whether it shows a day, month or year, and not only a time. */
export function isDateFormat(code: string): boolean {
  return /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
}

/** Remembers each number's format. A row is a string with one character for each column, and like rows share one. */
export class FormatMarks {
  private readonly codes: string[] = [];
  private readonly rows: (string | undefined)[] = [];
  private ids: number[] = [];
  private row = 0;
  private latest = "";

  put(row: number, column: number, { id, code }: NumberFormat): void {
    if (row !== this.row) this.finishRow();
    this.row = row;
    this.codes[id] = code;
    this.ids[column] = id;
  }

  /** The lookup, once every cell has been put. */
  finish(): (row: number, column: number) => string | undefined {
    this.finishRow();
    const { codes, rows } = this;
    return (row, column) => codes[rows[row]?.charCodeAt(column) ?? 0];
  }

  private finishRow(): void {
    if (this.ids.length === 0) return;
    // A hole becomes character 0, which is General.
    const pattern = String.fromCharCode(...this.ids);
    if (pattern !== this.latest) this.latest = pattern;
    this.rows[this.row] = this.latest;
    this.ids = [];
  }
}
