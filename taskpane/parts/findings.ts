import type { Line } from "../../src/api/lines";
import { EsoError } from "../../src/errors";
import { checkLine, groupDoubts } from "../../src/intake/tables/doubts";
import { heading, problemList } from "./dom";

/** A row as the user finds it. `top` is its table's first row in the sheet, from 0. */
export function sheetRow({ row, id }: Line<unknown>, top: number): string {
  return `Row ${top + row + 1}${id && ` (${id})`}`;
}

/** Rows without figures, and rows whose figures are in doubt, as two lists. */
export function findingLists(problems: readonly string[], doubts: readonly string[]): HTMLElement[] {
  return [
    ...(problems.length > 0 ? [heading("Problems"), problemList(problems, "Problems")] : []),
    ...(doubts.length > 0 ? [heading("Doubts"), problemList(doubts, "Doubts")] : []),
  ];
}

export function problemsOf<Each extends Line<unknown>>(
  lines: readonly Each[],
  textOf: (line: Each, message: string) => string,
): string[] {
  return lines.flatMap((line) => (line.result instanceof EsoError ? textOf(line, line.result.message) : []));
}

/** Each doubt once, with its sheet rows. Its advice keeps the names that `accept=` knows. */
export function doubtsOf(lines: readonly Line<unknown>[], top: number): string[] {
  const doubted = lines.filter(({ doubts }) => doubts.length > 0);
  const placed = groupDoubts(doubted.map((line) => ({ name: sheetRow(line, top), doubts: line.doubts })));
  return groupDoubts(doubted).map((group, i) => checkLine({ ...group, rows: placed[i].rows }));
}
