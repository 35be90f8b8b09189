import type { SheetMarks } from "../src/intake/values/cells";
import type { Area } from "./ranges";
import { CELLS_PER_REQUEST, inWorkbook } from "./run";

/** A range's hidden rows and number formats, which a worksheet function cannot see. */
export function readMarks(area: Area): Promise<SheetMarks> {
  return inWorkbook(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheet);
    const rowsFrom = (first: number, count: number): Excel.Range =>
      sheet.getRangeByIndexes(area.top + first, area.left, count, area.columns);

    const parts: string[][][] = [];
    const step = Math.ceil(CELLS_PER_REQUEST / area.columns);
    for (let first = 0; first < area.rows; first += step) {
      const part = rowsFrom(first, Math.min(step, area.rows - first)).load("numberFormat");
      await context.sync();
      parts.push(part.numberFormat as string[][]);
    }
    const formats = parts.flat();

    // rowHidden is null where only some rows are, so such spans are halved until each is of one kind.
    const hiddenRows = new Set<number>();
    for (let spans = [[0, area.rows]]; spans.length > 0;) {
      const ranges = spans.map(([first, count]) => rowsFrom(first, count).load("rowHidden"));
      await context.sync();
      spans = spans.flatMap(([first, count], i) => {
        const isHidden = ranges[i].rowHidden as boolean | null;
        for (let row = first; isHidden && row < first + count; row++) hiddenRows.add(row);
        const half = count >> 1;
        return isHidden === null && half > 0
          ? [
              [first, half],
              [first + half, count - half],
            ]
          : [];
      });
    }
    return { hiddenRows, numberFormat: (row, column) => formats[row]?.[column] };
  });
}
