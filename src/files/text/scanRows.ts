import { EsoError } from "../../errors";
import { EXCEL_LIMITS } from "../../reports/sheet";
import { showNumber } from "../../text";
import { Extent, longCell, MAX_CELL_LENGTH, wideRow } from "../limits";

/** Characters in a batch, give or take a row. Papa Parse can take the square of that time. */
const BATCH = 1 << 14;

const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE, QUOTE] = [...'\t\n\r "'].map((text) => text.charCodeAt(0));

export interface ScannedRows {
  /** Up to the last filled cell. */
  readonly rows: number;
  readonly columns: number;
  /** The text of those rows, cut between rows and without the line ends at the cuts. */
  readonly batches: readonly string[];
}

/**
 * Measures delimited text and checks its quotation marks, without making any cell. Papa Parse builds
 * a whole row before it can be looked at, and one row may be larger than memory.
 */
export function scanRows(text: string, delimiter: string): ScannedRows {
  const separator = delimiter.charCodeAt(0);
  const endsCell = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return at >= text.length || code === separator || code === LINE_FEED || code === CARRIAGE_RETURN;
  };
  const isSpace = (at: number): boolean =>
    !endsCell(at) && (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB);
  const extent = new Extent("It");
  const batches: string[] = [];
  let [row, column, batchStart, filledBatches] = [0, 0, 0, 0];
  for (let at = 0; at <= text.length; at++) {
    const isQuoted = text.charCodeAt(at) === QUOTE;
    const start = isQuoted ? at + 1 : at;
    if (isQuoted) at = closingQuote(text, start, row);
    else while (!endsCell(at)) at++;
    if (at - start > MAX_CELL_LENGTH) throw longCell("It", row, column);
    if (at > start) {
      extent.include(row, column);
      filledBatches = batches.length + 1;
    }
    if (isQuoted) {
      do at++;
      while (isSpace(at));
      if (!endsCell(at)) throw badQuote(row);
    }

    if (text.charCodeAt(at) === separator) {
      if (++column > EXCEL_LIMITS.columns) throw wideRow("It", row);
      continue;
    }
    const lineEnd = at;
    if (text.charCodeAt(at) === CARRIAGE_RETURN && text.charCodeAt(at + 1) === LINE_FEED) at++;
    row++;
    column = 0;
    if (at - batchStart < BATCH && at < text.length) continue;
    batches.push(text.slice(batchStart, lineEnd));
    batchStart = at + 1;
  }
  return { rows: extent.rows, columns: extent.columns, batches: batches.slice(0, filledBatches) };
}

function closingQuote(text: string, start: number, row: number): number {
  let at = text.indexOf('"', start);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  if (at < 0) throw badQuote(row);
  return at;
}

function badQuote(row: number): EsoError {
  return new EsoError(
    `Row ${showNumber(row + 1)} has a quotation mark that is not closed properly. Correct it.`,
  );
}
