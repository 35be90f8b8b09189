import { EsoError } from "../../errors";
import { serialOf } from "../../plan/calendar";
import { columnName, rangeName } from "../../reports/address";
import { Calculator } from "../../reports/calculator/calculator";
import {
  type Block,
  type Content,
  type DataTable,
  EXCEL_LIMITS,
  isFormula,
  isLandscape,
  pagesAcross,
  type Sheet,
  widthOf,
} from "../../reports/sheet";
import { showNumber } from "../../text";
import type { StyleTable } from "./styleTable";
import { escapeCellText, escapeXml, MAIN_NAMESPACE, RELATIONSHIPS, XML_HEADER } from "./xml";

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
  const end = Math.max(...blocks.map(({ top, rows }) => top + rows.length));
  for (let row = Math.min(...blocks.map(({ top }) => top)); row < end; row++) {
    let cells = "";
    const rowName = String(row + 1);
    for (const { top, left, rows, styleIds } of styled) {
      if (row < top || row >= top + rows.length) continue;
      rows[row - top].forEach((content, i) => {
        const body =
          dataTableCell(sheet.dataTable, calculator, row, left + i) ??
          cellBody(content, calculator, row, left + i);
        if (body || styleIds[i] > 0)
          cells += `<c r="${(columns[left + i] ??= columnName(left + i))}${rowName}" s="${styleIds[i]}"${body ? `${body}</c>` : "/>"}`;
      });
    }
    yield `<row r="${rowName}"${heights.has(row) ? ` ht="${heights.get(row)}" customHeight="1"` : ""}>${cells}</row>`;
  }
}

/** What follows a cell's name and style: its type, formula and value. Empty for a blank. */
function cellBody(content: Content, calculator: Calculator, row: number, column: number): string {
  if (isFormula(content))
    return valueXml(`<f>${escapeXml(content.formula)}</f>`, content.value ?? calculator.valueAt(row, column));
  if (typeof content === "string")
    return content && ` t="inlineStr"><is><t xml:space="preserve">${escapeCellText(content)}</t></is>`;
  return valueXml("", typeof content === "number" ? content : serialOf(content.date, 1900));
}

function valueXml(formulaXml: string, value: number | string | boolean): string {
  if (typeof value === "string") return ` t="str">${formulaXml}<v>${escapeCellText(value)}</v>`;
  return Number.isFinite(value)
    ? `>${formulaXml}<v>${withinExcelRange(Number(value))}</v>`
    : ` t="e">${formulaXml}<v>#NUM!</v>`;
}

/** Excel has no subnormal numbers. */
const withinExcelRange = (value: number): number => (Math.abs(value) < 1e-307 ? 0 : value);

/** The first cell of a Data Table's body declares it; the others hold only their values. */
function dataTableCell(
  table: DataTable | undefined,
  calculator: Calculator,
  row: number,
  column: number,
): string | undefined {
  if (!table) return undefined;
  const { top, left, rows, columns, rowInput, columnInput } = table;
  if (row < top || row >= top + rows || column < left || column >= left + columns) return undefined;
  const value = calculator.valueIf(top - 1, left - 1, {
    [rowInput]: calculator.valueAt(top - 1, column),
    [columnInput]: calculator.valueAt(row, left - 1),
  });
  const declaration = `<f t="dataTable" ref="${rangeName(top, left, rows, columns)}" dt2D="1" dtr="1" r1="${rowInput}" r2="${columnInput}"/>`;
  return valueXml(row === top && column === left ? declaration : "", value);
}
