import type { BookSheet, OpenedBook } from "../../src/files/book";
import { codeOf, functionsIn } from "../../src/files/formulaText";
import { cellName } from "../../src/reports/address";
import { showCount } from "../../src/text";

/** Calculating these would let a file send its cells to a web site. */
const FETCHING = new Set(["IMAGE", "WEBSERVICE"]);

/** Replaces each formula that the preview cannot calculate by its saved result, and notes that it has. */
export function withFrozenFormulas(book: OpenedBook, isKnown: (functionName: string) => boolean): OpenedBook {
  const lostNames = new Set<string>();
  const defined = new Set(book.names.map(({ name }) => name.toUpperCase()));
  const obstacle = (formula: string): string | undefined => {
    const code = codeOf(formula);
    if (/\[\d+\][^[\]]*!/.test(formula) && /[['!]/.test(code)) return "another workbook";
    if (code.includes("[")) return "a table's column names";
    if (code.includes("|")) return "a link to another program";
    const words = code.toUpperCase().match(/[\p{L}\p{N}_.]+/gu) ?? [];
    return (
      functionsIn(formula).find((name) => FETCHING.has(name) || !(isKnown(name) || defined.has(name))) ??
      words.find((word) => lostNames.has(word))
    );
  };
  // One name may rest on another.
  for (let count = -1; count !== lostNames.size;) {
    count = lostNames.size;
    for (const { name, formula } of book.names) if (obstacle(formula)) lostNames.add(name.toUpperCase());
  }

  let [count, first] = [0, ""];
  const freeze = (sheet: BookSheet): BookSheet => ({
    ...sheet,
    cells: sheet.cells.map((cell) => {
      const { row, column, formula, value = { error: "#N/A" }, format } = cell;
      const cause = formula && obstacle(formula);
      if (!cause) return cell;
      if (count++ === 0) first = `${sheet.name}!${cellName(row, column)}, uses ${cause}`;
      return { row, column, value, format };
    }),
  });
  const sheets = book.sheets.map(freeze);
  const notes = [...book.notes];
  if (count > 0)
    notes.push(
      `Kept only the saved result of ${showCount(count, "formula")} that the preview cannot calculate. The first, ${first}.`,
    );
  if (lostNames.size > 0)
    notes.push(`Left out ${showCount(lostNames.size, "name")} that it cannot calculate.`);
  return { sheets, notes, names: book.names.filter(({ name }) => !lostNames.has(name.toUpperCase())) };
}
