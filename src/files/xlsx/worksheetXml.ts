import { EsoError } from "../../errors";
import { serialOf } from "../../plan/calendar";
import { columnName, rangeName } from "../../reports/address";
import { Calculator } from "../../reports/calculator/calculator";
import {
  type Block,
  type Content,
  type DataTable,
  EXCEL_LIMITS,
  type Formula,
  isFormula,
  isLandscape,
  pagesAcross,
  type Sheet,
  widthOf,
} from "../../reports/sheet";
import { showNumber } from "../../text";
import type { StyleTable } from "./styleTable";
import { escapeCellText, escapeXml, MAIN_NAMESPACE, RELATIONSHIPS, XML_HEADER } from "./xml";

/** A cell that follows its neighbour needs no name. Leaving names off halves the work of a very long table. */
const UNNAMED_FROM_ROW = 20_000;

/** One worksheet part, in pieces, with a cached value beside every formula. */
export function* worksheetXml(sheet: Sheet, styles: StyleTable): Iterable<string> {
  const { widths, blocks, frozenRows, pageBreaks = [] } = sheet;
  requireRoom(sheet, 0, widths.length);
  const pane = frozenRows
    ? `<pane ySplit="${frozenRows}" topLeftCell="A${frozenRows + 1}" activePane="bottomLeft" state="frozen"/>`
    : "";
  yield `${XML_HEADER}<worksheet xmlns="${MAIN_NAMESPACE}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`;
  yield `<sheetViews><sheetView showGridLines="0" workbookViewId="0">${pane}</sheetView></sheetViews><sheetFormatPr defaultRowHeight="15"/>`;
  yield `<cols>${widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width + 0.7}" customWidth="1"/>`).join("")}</cols><sheetData>`;

  const calculator = new Calculator(sheet);
  yield* rowsXml(sheet, blocks, styles, calculator);
  for (const block of sheet.laterBlocks?.() ?? []) yield* rowsXml(sheet, [block], styles, calculator);

  const merges = blocks.flatMap(({ top, left, span }) =>
    span ? [`<mergeCell ref="${rangeName(top, left, 1, span)}"/>`] : [],
  );
  const orientation = isLandscape(sheet) ? "landscape" : "portrait";
  yield `</sheetData>${merges.length > 0 ? `<mergeCells count="${merges.length}">${merges.join("")}</mergeCells>` : ""}`;
  yield '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>';
  yield `<pageSetup orientation="${orientation}" fitToWidth="${pagesAcross(sheet)}" fitToHeight="0"/>`;
  yield "<headerFooter><oddFooter>&amp;L&amp;F: &amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>";
  if (pageBreaks.length > 0) {
    const breaks = pageBreaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`);
    yield `<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.join("")}</rowBreaks>`;
  }
  if (sheet.chart) yield `<drawing xmlns:r="${RELATIONSHIPS}" r:id="rId1"/>`;
  yield "</worksheet>";
}

function requireRoom({ name }: Sheet, rows: number, columns: number): void {
  if (rows <= EXCEL_LIMITS.rows && columns <= EXCEL_LIMITS.columns) return;
  const limit = rows > EXCEL_LIMITS.rows ? "rows" : "columns";
  throw new EsoError(
    `The sheet ${name} would have more than Excel's ${showNumber(EXCEL_LIMITS[limit])} ${limit}. Split the table.`,
  );
}

function* rowsXml(
  sheet: Sheet,
  blocks: readonly Block[],
  styles: StyleTable,
  calculator: Calculator,
): Iterable<string> {
  const { heights } = sheet;
  for (const block of blocks) requireRoom(sheet, block.top + block.rows.length, block.left + widthOf(block));
  const styled = [...blocks]
    .sort((a, b) => a.left - b.left)
    .map((block) => ({
      ...block,
      styleIds: Array.from({ length: widthOf(block) }, (_, i) =>
        styles.indexOf(block.style, block.formats?.[i], block.indented?.includes(i)),
      ),
    }));
  const columns: string[] = [];
  // A long table repeats many of its cells from row to row.
  const above: { value: Content; style: number; xml: string }[] = [];
  const end = Math.max(...blocks.map(({ top, rows }) => top + rows.length));
  for (let row = Math.min(...blocks.map(({ top }) => top)); row < end; row++) {
    let [cells, next] = ["", 0];
    const rowName = String(row + 1);
    const table = sheet.dataTables?.find(({ top }) => top === row);
    for (const { top, left, rows, styleIds } of styled) {
      if (row < top || row >= top + rows.length) continue;
      const contents = rows[row - top];
      for (let i = 0; i < contents.length; i++) {
        const [content, column, style] = [contents[i], left + i, styleIds[i]];
        const value =
          typeof content === "object" && "date" in content ? serialOf(content.date, 1900) : content;
        const isUnnamed = row >= UNNAMED_FROM_ROW && column === next && !isFormula(value);
        if (isUnnamed && above[column]?.value === value && above[column].style === style)
          cells += above[column].xml;
        else {
          const body =
            table?.left === column
              ? valueXml(declaration(table), calculator.valueAt(row, column))
              : cellBody(value, calculator, row, column);
          if (!body && style === 0) continue;
          const name = isUnnamed ? "" : ` r="${(columns[column] ??= columnName(column))}${rowName}"`;
          const xml = `<c${name} s="${style}"${body ? `${body}</c>` : "/>"}`;
          if (isUnnamed) above[column] = { value, style, xml };
          cells += xml;
        }
        next = column + 1;
      }
    }
    yield `<row r="${rowName}"${heights.has(row) ? ` ht="${heights.get(row)}" customHeight="1"` : ""}>${cells}</row>`;
  }
}

/** What follows a cell's name and style: its type, formula and value. Empty for a blank. */
function cellBody(
  content: number | string | Formula,
  calculator: Calculator,
  row: number,
  column: number,
): string {
  if (isFormula(content))
    return valueXml(`<f>${escapeXml(content.formula)}</f>`, content.value ?? calculator.valueAt(row, column));
  return typeof content === "string" ? content && textXml(content) : valueXml("", content);
}

export function textXml(text: string): string {
  return ` t="inlineStr"><is><t xml:space="preserve">${escapeCellText(text)}</t></is>`;
}

export function valueXml(formulaXml: string, value: number | string | boolean): string {
  if (typeof value === "string") return ` t="str">${formulaXml}<v>${escapeCellText(value)}</v>`;
  return Number.isFinite(value)
    ? `>${formulaXml}<v>${withinExcelRange(Number(value))}</v>`
    : ` t="e">${formulaXml}<v>#NUM!</v>`;
}

/** Excel has no subnormal numbers. */
const withinExcelRange = (value: number): number => (Math.abs(value) < 1e-307 ? 0 : value);

/** The first cell of a Data Table's body declares it; the others hold only their values. */
function declaration({ top, left, rows, columns, rowInput, columnInput }: DataTable): string {
  const inputs = rowInput
    ? `dt2D="1" dtr="1" r1="${rowInput}" r2="${columnInput}"`
    : `dt2D="0" dtr="0" r1="${columnInput}"`;
  return `<f t="dataTable" ref="${rangeName(top, left, rows, columns)}" ${inputs}/>`;
}
