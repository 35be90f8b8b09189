import { type Style, type StyleName, STYLES } from "../../reports/sheet";
import { escapeXml, MAIN_NAMESPACE, XML_HEADER } from "./xml";

/** Custom number formats are numbered from here. */
const FIRST_FORMAT_ID = 164;

/** The file format reserves the first two fills. */
const RESERVED_FILLS = [
  '<fill><patternFill patternType="none"/></fill>',
  '<fill><patternFill patternType="gray125"/></fill>',
];

const rgb = (color: string): string => `rgb="FF${color.slice(1)}"`;

function border(color: string | undefined): string {
  const sides = ["left", "right", "top", "bottom"].map((side) =>
    color ? `<${side} style="thin"><color ${rgb(color)}/></${side}>` : `<${side}/>`,
  );
  return `<border>${sides.join("")}<diagonal/></border>`;
}

function indexIn(list: string[], item: string): number {
  const index = list.indexOf(item);
  return index >= 0 ? index : list.push(item) - 1;
}

/** Collects the styles that a workbook's cells use. */
export class StyleTable {
  private readonly fonts: string[] = [];
  private readonly fills = [...RESERVED_FILLS];
  private readonly borders: string[] = [];
  private readonly formats: string[] = [];
  private readonly cellStyles: string[] = [];

  constructor() {
    this.indexOf("plain", undefined);
  }

  indexOf(name: StyleName, format: string | undefined, isIndented = false): number {
    const { bold, size = 11, color = "#000000", fill, lines, wrap, align }: Style = STYLES[name];
    const font = indexIn(
      this.fonts,
      `<font>${bold ? "<b/>" : ""}<sz val="${size}"/><color ${rgb(color)}/><name val="Calibri"/><family val="2"/></font>`,
    );
    const fillId = fill
      ? indexIn(
          this.fills,
          `<fill><patternFill patternType="solid"><fgColor ${rgb(fill)}/></patternFill></fill>`,
        )
      : 0;
    const borderId = indexIn(this.borders, border(lines));
    const formatId = format && format !== "General" ? FIRST_FORMAT_ID + indexIn(this.formats, format) : 0;
    const alignment = `<alignment${isIndented ? ' horizontal="left" indent="1"' : align ? ` horizontal="${align}"` : ""}${wrap ? ' vertical="top" wrapText="1"' : ""}/>`;
    return indexIn(
      this.cellStyles,
      `<xf numFmtId="${formatId}" fontId="${font}" fillId="${fillId}" borderId="${borderId}" xfId="0" applyBorder="1" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">${alignment}</xf>`,
    );
  }

  toXml(): string {
    const list = (tag: string, items: readonly string[]): string =>
      items.length > 0 ? `<${tag} count="${items.length}">${items.join("")}</${tag}>` : "";
    return [
      `${XML_HEADER}<styleSheet xmlns="${MAIN_NAMESPACE}">`,
      list(
        "numFmts",
        this.formats.map(
          (code, i) => `<numFmt numFmtId="${FIRST_FORMAT_ID + i}" formatCode="${escapeXml(code)}"/>`,
        ),
      ),
      list("fonts", this.fonts),
      list("fills", this.fills),
      list("borders", this.borders),
      list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list("cellXfs", this.cellStyles),
      list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      "</styleSheet>",
    ].join("");
  }
}
