import { attempt, EsoError } from "../../errors";
import { showCell, type Table } from "../../intake/values/cells";
import { showNumber } from "../../text";
import { MAX_CELL_LENGTH } from "../limits";
import { splitRows, withoutDeclaration } from "./delimited";

/** Characters in the whole list: far more than any real one has. */
const MAX_LENGTH = 10 * MAX_CELL_LENGTH;

/** An equals sign before any quotation mark or tab. */
const NAME_EQUALS_VALUE = /^[^"\t=]*=/;

/** In the order tried. Commas are last, since they are the most likely within a value. */
const DELIMITERS = ["\t", ";", ","];

/**
 * A list of names and values. A line of name=value is one cell, commas and all. Any other line is
 * delimited: a name and its value. Blank lines and those that begin with # are dropped.
 */
export function readNamedRows(whole: string): Table {
  if (whole.length > MAX_LENGTH)
    throw new EsoError(
      `It has more than ${showNumber(MAX_LENGTH)} characters. Give only the names and values.`,
    );
  const { text, declared } = withoutDeclaration(whole);
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, i) => ({ number: i + 1, line }))
    .filter(({ line }) => !/^\s*"?#|^[\s,;]*$/.test(line));
  const delimited = lines.map(({ line }) => line).filter((line) => !NAME_EQUALS_VALUE.test(line));
  const outsideQuotes = delimited.map((line) => line.replace(/"[^"]*"/g, ""));
  const counts = DELIMITERS.map((each) => outsideQuotes.filter((line) => line.includes(each)).length);
  const delimiter = declared ?? DELIMITERS[counts.indexOf(Math.max(...counts))];
  return lines.map(({ line, number }) =>
    NAME_EQUALS_VALUE.test(line) ? [line.trim()] : nameAndValue(line, number, delimiter),
  );
}

function nameAndValue(line: string, number: number, delimiter: string): string[] {
  const cells = attempt(() => splitRows(line, delimiter).at(0) ?? []);
  // Taking the first two cells of r,4,5% would make the rate 4.
  if (cells instanceof EsoError || cells.length > 2)
    throw new EsoError(
      `Line ${number} is ${showCell(line)}. Write name=value, or two cells with quotation marks around any that holds a delimiter.`,
    );
  return cells;
}
