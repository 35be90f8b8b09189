import { Parser } from "saxen";
import { EsoError } from "../../errors";
import type { Cell, Table } from "../../intake/values/cells";
import { requireTableSize } from "../../intake/tables/tableLayout";
import type { DateSystem } from "../../plan/calendar";
import { parseCellName } from "../../reports/address";
import { unzipXml } from "../zip/readZip";
import { unescapeCellText } from "./xml";

/**
 * Reads cell values from an xlsx. The usual library turns error cells into blanks, which an
 * assumption would then fill, and hides percent formats and unpacked sizes.
 */

export interface WorkbookFile {
  readonly dateSystem: DateSystem;
  /** A delimited file has one sheet, with no name. */
  readonly sheets: readonly {
    readonly name: string;
    readonly isHidden: boolean;
    readonly read: () => Table;
  }[];
}

type Attributes = Readonly<Partial<Record<string, string>>>;

interface Listener {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

const damaged = (): EsoError =>
  new EsoError("It is damaged, or is not an Excel workbook. Save it again as xlsx or CSV.");

function parse(part: Uint8Array | undefined, listener: Listener): void {
  if (!part) return;
  const parser = new Parser();
  parser.on("openTag", (name, attributes, decode) =>
    listener.open?.(withoutPrefix(name), () =>
      Object.fromEntries(
        Object.entries(attributes()).map(([key, value]) => [withoutPrefix(key), decode(value)]),
      ),
    ),
  );
  parser.on("closeTag", (name) => listener.close?.(withoutPrefix(name)));
  parser.on("text", (text, decode) => listener.text?.(decode(text)));
  parser.on("error", () => {
    throw damaged();
  });
  parser.parse(new TextDecoder().decode(part));
}

function elements(part: Uint8Array | undefined, wanted: string, inside?: string): Attributes[] {
  const found: Attributes[] = [];
  let isInside = inside === undefined;
  parse(part, {
    open(tag, attributes) {
      if (tag === inside) isInside = true;
      if (tag === wanted && isInside) found.push(attributes());
    },
    close(tag) {
      if (tag === inside) isInside = false;
    },
  });
  return found;
}

export function readXlsx(bytes: Uint8Array): WorkbookFile {
  let parts: Map<string, Uint8Array>;
  try {
    parts = unzipXml(bytes);
  } catch (error) {
    throw error instanceof EsoError ? error : damaged();
  }
  const workbook = parts.get("xl/workbook.xml");
  if (!workbook) throw damaged();
  const links = elements(parts.get("xl/_rels/workbook.xml.rels"), "Relationship");
  const linked = (link: Attributes | undefined): Uint8Array | undefined =>
    parts.get(
      decodeURI(new URL(link?.Target ?? "", "file:///xl/").pathname)
        .slice(1)
        .toLowerCase(),
    );
  const ofType = (type: string): Uint8Array | undefined =>
    linked(links.find(({ Type }) => Type?.endsWith(`/${type}`)));
  const strings = sharedStrings(ofType("sharedStrings"));
  const percents = percentStyles(ofType("styles"));
  return {
    dateSystem: /^(1|true)$/.test(elements(workbook, "workbookPr").at(0)?.date1904 ?? "") ? 1904 : 1900,
    sheets: elements(workbook, "sheet").map(({ name = "", id, state = "visible" }) => ({
      name,
      isHidden: state !== "visible",
      read: (): Table => {
        const part = linked(links.find(({ Id }) => Id === id));
        if (!part) throw damaged();
        return readCells(part, `The sheet ${name}`, strings, percents);
      },
    })),
  };
}

/** Gathers the text of <t> and <v> elements, without phonetic guides. */
class TextCollector {
  private text: string | undefined;
  private isReading = false;
  private isPhonetic = false;

  open(tag: string): void {
    if (tag === "rPh") this.isPhonetic = true;
    this.isReading = (tag === "t" || tag === "v") && !this.isPhonetic;
    if (this.isReading) this.text ??= "";
  }

  close(tag: string): void {
    if (tag === "rPh") this.isPhonetic = false;
    this.isReading = false;
  }

  add(text: string): void {
    if (this.isReading) this.text += text;
  }

  take(): string | undefined {
    const { text } = this;
    this.text = undefined;
    return text && unescapeCellText(text);
  }
}

function sharedStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  parse(part, {
    open: (tag) => collector.open(tag),
    text: (text) => collector.add(text),
    close: (tag) => (tag === "si" ? strings.push(collector.take() ?? "") : collector.close(tag)),
  });
  return strings;
}

/** For each cell style, whether it shows a percentage. */
function percentStyles(part: Uint8Array | undefined): boolean[] {
  const builtIn: [string, string][] = [
    ["9", "0%"],
    ["10", "0.00%"],
  ];
  const codes = new Map([
    ...builtIn,
    ...elements(part, "numFmt", "numFmts").map(({ numFmtId = "", formatCode = "" }): [string, string] => [
      numFmtId,
      formatCode,
    ]),
  ]);
  return elements(part, "xf", "cellXfs").map(({ numFmtId = "" }) =>
    (codes.get(numFmtId) ?? "").replace(/"[^"]*"|[\\_*]./g, "").includes("%"),
  );
}

/** What a formula reads as if the file holds no value for it. */
const UNCALCULATED = "#UNCALCULATED!";

function readCells(
  part: Uint8Array,
  name: string,
  strings: readonly string[],
  percents: readonly boolean[],
): Table {
  const rows: (Cell[] | undefined)[] = [];
  const collector = new TextCollector();
  let [row, column, width, hasFormula] = [-1, -1, 0, false];
  let cell: Attributes = {};
  const valueOf = (text: string | undefined): Cell => {
    if (!text) return hasFormula && !(text === "" && cell.t === "str") ? UNCALCULATED : null;
    if (cell.t === "s") return strings[Number(text)];
    if (cell.t === "b") return text === "1";
    if (cell.t !== undefined && cell.t !== "n") return text;
    // The sign keeps a "(%)" heading from dividing the value again.
    return percents[Number(cell.s ?? 0)] ? withPercentSign(Number(text)) : Number(text);
  };
  parse(part, {
    open(tag, attributes) {
      if (tag === "row") [row, column] = [Number(attributes().r ?? row + 2) - 1, -1];
      if (tag === "c") {
        [cell, hasFormula] = [attributes(), false];
        column = parseCellName(cell.r ?? "")?.column ?? column + 1;
      }
      if (tag === "f") hasFormula = true;
      collector.open(tag);
    },
    text: (text) => collector.add(text),
    close(tag) {
      collector.close(tag);
      const value = tag === "c" ? valueOf(collector.take()) : null;
      if (value === null) return;
      width = Math.max(width, column + 1);
      requireTableSize(name, Math.max(rows.length, row + 1), width);
      (rows[row] ??= [])[column] = value;
    },
  });
  return Array.from(rows, (cells) => Array.from({ length: width }, (_, i) => cells?.[i] ?? null));
}

/** 0.043 as "4.3%". The digits are moved, not multiplied, so that it reads back as the same number. */
function withPercentSign(share: number): string {
  const [digits, exponent] = share.toExponential().split("e");
  return `${Number(`${digits}e${Number(exponent) + 2}`)}%`;
}
