import { isoDate } from "../src/plan/calendar";
import { cellName, onSheet } from "../src/reports/address";
import {
  type Block,
  type Content,
  isFormula,
  isLandscape,
  pagesAcross,
  type Sheet,
  type Style,
  STYLES,
  widthOf,
} from "../src/reports/sheet";
import { CELLS_PER_REQUEST, inWorkbook } from "./run";

/** Of Calibri 11, which generated sheets use. */
const POINTS_PER_CHARACTER = 5.25;
const POINTS_OF_PADDING = 3.75;

const MAX_PAGES = 9999;

/**
 * Adds sheets under names that no sheet has, shows the first, and returns the names. `onProgress` is called
 * before each request, and may throw to take them all out again.
 */
export function addSheets(
  sheets: readonly Sheet[],
  onProgress?: (done: number, total: number) => void,
): Promise<string[]> {
  return inWorkbook(async (context) => {
    const names = await freeNames(
      context,
      sheets.map(({ name }) => name),
    );
    const added: Excel.Worksheet[] = [];
    try {
      for (const name of names) {
        const worksheet = context.workbook.worksheets.add(name);
        await context.sync();
        added.push(worksheet);
      }
      for (const [i, sheet] of sheets.entries())
        await writeSheet(
          added[i],
          withReferencesTo(sheet, new Map(sheets.map(({ name }, j) => [name, names[j]]))),
          () => onProgress?.(i, sheets.length),
        );
    } catch (error) {
      // A half-written sheet could pass for a whole one.
      for (const worksheet of added) worksheet.delete();
      await context.sync();
      throw error;
    }
    added[0].activate();
    await context.sync();
    return names;
  });
}

/** Formulas must follow the sheets that they refer to, where those had to take other names. */
function withReferencesTo(sheet: Sheet, names: ReadonlyMap<string, string>): Sheet {
  if ([...names].every(([wanted, given]) => wanted === given)) return sheet;
  const renamed = (content: Content): Content =>
    isFormula(content)
      ? {
          formula: content.formula.replace(/'([^']+)'!/g, (_, name: string) =>
            onSheet(names.get(name) ?? name, ""),
          ),
        }
      : content;
  const follow = (block: Block): Block => ({ ...block, rows: block.rows.map((row) => row.map(renamed)) });
  function* laterBlocks(): Iterable<Block> {
    for (const block of sheet.laterBlocks?.() ?? []) yield follow(block);
  }
  return { ...sheet, blocks: sheet.blocks.map(follow), laterBlocks };
}

async function writeSheet(
  worksheet: Excel.Worksheet,
  sheet: Sheet,
  beforeRequest: () => void,
): Promise<void> {
  const isLarge = (block: Block): boolean => block.rows.length * widthOf(block) > CELLS_PER_REQUEST;
  beforeRequest();
  queueSheet(worksheet, { ...sheet, blocks: sheet.blocks.filter((block) => !isLarge(block)) });
  await worksheet.context.sync();
  for (const blocks of [sheet.blocks.filter(isLarge), sheet.laterBlocks?.() ?? []]) {
    for (const block of blocks) {
      beforeRequest();
      await writeInParts(worksheet, block);
    }
  }
}

export async function freeNames(context: Excel.RequestContext, wanted: readonly string[]): Promise<string[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(sheets.items.map(({ name }) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const names = wanted.map((name) => (copy === 1 ? name : `${name} ${copy}`));
    if (!names.some((name) => taken.has(name.toLowerCase()))) return names;
  }
}

/** Queues the whole content of a new sheet, without sending it. */
export function queueSheet(worksheet: Excel.Worksheet, sheet: Sheet): void {
  worksheet.showGridlines = false;
  setWidths(worksheet, 0, sheet.widths);
  for (const block of sheet.blocks) writeBlock(worksheet, block);
  for (const [row, height] of sheet.heights)
    worksheet.getRangeByIndexes(row, 0, 1, 1).format.rowHeight = height;
  if (sheet.frozenRows) worksheet.freezePanes.freezeRows(sheet.frozenRows);
  worksheet.pageLayout.orientation = isLandscape(sheet)
    ? Excel.PageOrientation.landscape
    : Excel.PageOrientation.portrait;
  worksheet.pageLayout.zoom = { horizontalFitToPages: pagesAcross(sheet), verticalFitToPages: MAX_PAGES };
  if (sheet.headingRow) worksheet.pageLayout.setPrintTitleRows(`${sheet.headingRow}:${sheet.headingRow}`);
  for (const row of sheet.pageBreaks ?? []) worksheet.horizontalPageBreaks.add(cellName(row, 0));
}

/** `widths` are in characters. */
export function setWidths(worksheet: Excel.Worksheet, left: number, widths: readonly number[]): void {
  widths.forEach((width, i) => {
    worksheet.getRangeByIndexes(0, left + i, 1, 1).format.columnWidth =
      width * POINTS_PER_CHARACTER + POINTS_OF_PADDING;
  });
}

export async function writeInParts(worksheet: Excel.Worksheet, block: Block): Promise<void> {
  const step = Math.ceil(CELLS_PER_REQUEST / widthOf(block));
  for (let first = 0; first < block.rows.length; first += step) {
    writeBlock(worksheet, { ...block, top: block.top + first, rows: block.rows.slice(first, first + step) });
    await worksheet.context.sync();
  }
}

export function writeBlock(worksheet: Excel.Worksheet, block: Block): void {
  const { top, left, rows, formats, span } = block;
  const width = widthOf(block);
  if (width === 0) return;
  const range = worksheet.getRangeByIndexes(top, left, rows.length, width);
  const grid = <T>(cell: (row: readonly Content[], column: number) => T): T[][] =>
    rows.map((row) => Array.from({ length: width }, (_, column) => cell(row, column)));
  // A cell that the user has formatted as Text would keep a formula as text.
  if (formats?.some(Boolean) || rows[0].some(isFormula))
    range.numberFormat = grid((_, column) => formats?.[column] ?? "General");
  if (rows.some((row) => row.some((content) => content !== "")))
    range.formulas = grid((row, column) => entryOf(row[column] ?? ""));
  if (span) range.merge();
  applyStyle(range, STYLES[block.style], rows.length, width);
  for (const column of block.indented ?? []) {
    const { format } = worksheet.getRangeByIndexes(top, left + column, rows.length, 1);
    format.horizontalAlignment = "Left";
    format.indentLevel = 1;
  }
}

/** What a user would type. The apostrophe keeps text from being read as a formula, number or date. */
function entryOf(content: Content): string | number {
  if (typeof content === "number") return content;
  if (typeof content === "string") return content && `'${content}`;
  return isFormula(content) ? `=${content.formula}` : isoDate(content.date);
}

function applyStyle({ format }: Excel.Range, style: Style, rows: number, columns: number): void {
  const { bold, size, color, fill, lines, wrap, align } = style;
  if (lines && rows > 1) format.borders.getItem("InsideHorizontal").color = lines;
  if (lines && columns > 1) format.borders.getItem("InsideVertical").color = lines;
  if (bold) format.font.bold = true;
  if (size) format.font.size = size;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = align === "left" ? "Left" : "Right";
  if (wrap) {
    format.wrapText = true;
    format.verticalAlignment = "Top";
  }
}
