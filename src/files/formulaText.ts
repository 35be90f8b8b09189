import { columnName, onSheet, parseCellName } from "../reports/address";
import { EXCEL_LIMITS } from "../reports/sheet";

/** Looks into and rewrites a formula's text, without parsing it. */

/** Text in quotation marks, or a sheet's name in apostrophes. */
const QUOTED = /("(?:[^"]|"")*"|'(?:[^']|'')*')/;

const NAME = String.raw`[\p{L}\p{N}_.]`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const CALL = new RegExp(String.raw`(?<!${NAME})(${NAME}+)\(`, "gu");
const REFERENCE = new RegExp(
  String.raw`(?<![$]|${NAME})(?:${CELL}|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![(!]|${NAME})`,
  "giu",
);
const SHEET = new RegExp(String.raw`"(?:[^"]|"")*"|'((?:[^']|'')*)'(!?)|(?<!#|${NAME})(${NAME}+)!`, "gu");

export function outsideQuotes(formula: string, rewrite: (code: string) => string): string {
  return formula
    .split(QUOTED)
    .map((piece, i) => (i % 2 === 0 ? rewrite(piece) : piece))
    .join("");
}

/** The formula with its quoted parts emptied, so that a pattern sees only its code. */
export function codeOf(formula: string): string {
  return formula
    .split(QUOTED)
    .map((piece, i) => (i % 2 === 0 ? piece : piece[0].repeat(2)))
    .join("");
}

export function functionsIn(formula: string): string[] {
  return Array.from(codeOf(formula).matchAll(CALL), ([, name]) => name.toUpperCase());
}

export function withFunctions(formula: string, rename: (name: string) => string): string {
  return outsideQuotes(formula, (code) => code.replace(CALL, (_, name: string) => `${rename(name)}(`));
}

/** `names` gives the new name for an old one in lower case. */
export function withSheetNames(formula: string, names: ReadonlyMap<string, string>): string {
  return formula.replace(SHEET, (whole, quoted?: string, mark?: string, bare?: string) => {
    const name = names.get((bare ?? (mark && quoted?.replaceAll("''", "'")) ?? "").toLowerCase());
    return name === undefined ? whole : onSheet(name, "");
  });
}

/** The formula as it is when copied down and across. */
export function shifted(formula: string, down: number, across: number): string {
  const shift = (reference: string): string => {
    let isOffSheet = false;
    const moved = reference.replace(/(\$?)([A-Z]+|\d+)/gi, (part, dollar: string, place: string) => {
      if (dollar) return part;
      const column = parseCellName(`${place}1`)?.column;
      const index = column === undefined ? Number(place) - 1 + down : column + across;
      isOffSheet ||= index < 0 || index >= EXCEL_LIMITS[column === undefined ? "rows" : "columns"];
      return column === undefined ? String(index + 1) : columnName(index);
    });
    return isOffSheet ? "#REF!" : moved;
  };
  return outsideQuotes(formula, (code) => code.replace(REFERENCE, shift));
}
