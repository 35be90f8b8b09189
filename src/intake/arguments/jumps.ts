import { EsoError } from "../../errors";
import { LIMITS } from "../../model/grant";
import type { FractionPart, Jumps } from "../../model/jumps";
import { showNumber } from "../../text";
import { badCell, type Cell, isBlank, isBlankOrZero, type Row, type Table, textOf } from "../values/cells";
import { plainNumber, readWholeNumber } from "../values/numbers";

export const MAX_TABLE_ROWS = 250;
export const MAX_FRACTIONS = 20;

/** Probabilities must sum to 1 this closely, which lets thirds be typed to six places. */
const SUM_TOLERANCE = 2e-6;

const FORMS =
  "Enter uniform, unit, all, block 500, fraction 25%, a mix such as fraction 20%:0.5 100%:0.5, or table.";

/** `tableRows` are the rows named m=1, m=2, ..., each with its name first. */
export function readJumps(cell: Cell, tableRows: Table): Jumps {
  const [, kind, detail] = /^([a-z]*) ?(.*)$/.exec(textOf(cell).toLowerCase()) ?? [];
  if (!detail && (kind === "uniform" || kind === "unit" || kind === "all")) return { kind };
  if (!detail && kind === "table") return { kind, rows: readTable(tableRows) };
  if (detail && kind === "block")
    return { kind, size: readWholeNumber("The block size in jumps", detail, LIMITS.M) };
  if (detail && kind === "fraction") return { kind, parts: readFractions(detail) };
  throw badCell("jumps", cell, FORMS);
}

/** The m of a row named "m=3"; undefined for any other name. */
export function tableRowNumber(name: Cell): number | undefined {
  const match = /^m ?= ?(\d+)$/i.exec(textOf(name));
  return match ? Number(match[1]) : undefined;
}

function readFractions(text: string): FractionPart[] {
  const items = text.replace(/ ?: ?/g, ":").replace(/ %/g, "%").split(/,? /);
  if (items.length > MAX_FRACTIONS)
    throw new EsoError(`jumps has ${items.length} fractions. Use ${MAX_FRACTIONS} or fewer.`);
  const parts = items.map((item) => {
    const [written, chance = items.length === 1 ? "1" : "", ...rest] = item.split(":");
    const share = plainNumber(written);
    if (share === undefined || share <= 0 || share > 1 || rest.length > 0) {
      throw badCell("A fraction in jumps", item, "Enter a share above 0% and up to 100%, such as 25%.");
    }
    return { share, probability: readProbability(`The probability of ${written} in jumps`, chance) };
  });
  const probabilities = normalised(
    "The probabilities in jumps",
    parts.map((part) => part.probability),
  );
  return parts.map(({ share }, i) => ({ share, probability: probabilities[i] }));
}

function readTable(rows: Table): number[][] {
  if (rows.length === 0) {
    throw new EsoError(
      "jumps is table, but no rows follow. Give the settings as a range, with rows named m=1, m=2, ... and p(m,1..m) across.",
    );
  }
  if (rows.length > MAX_TABLE_ROWS) {
    throw new EsoError(
      `The jumps table has ${showNumber(rows.length)} rows, above the limit of ${MAX_TABLE_ROWS}. Use a fraction mix for larger grants.`,
    );
  }
  return rows.map((row, index) => readTableRow(index + 1, row));
}

function readTableRow(m: number, [name, ...cells]: Row): number[] {
  if (tableRowNumber(name) !== m)
    throw badCell(
      `Row ${m} of the jumps table`,
      name,
      `Name it m=${m}: the rows run m=1, m=2, ... with no gaps.`,
    );
  const beyond = cells.findIndex((cell, i) => i >= m && !isBlankOrZero(cell));
  if (beyond >= 0)
    throw badCell(
      `p(${m},${beyond + 1}) in the jumps table`,
      cells[beyond],
      "Leave it blank: no more can be exercised than are held.",
    );
  const row = Array.from({ length: m }, (_, i) =>
    isBlank(cells[i]) ? 0 : readProbability(`p(${m},${i + 1}) in the jumps table`, cells[i]),
  );
  return normalised(`The probabilities in row m=${m} of the jumps table`, row);
}

function readProbability(name: string, cell: Cell): number {
  const value = plainNumber(cell);
  if (value === undefined || value < 0 || value > 1)
    throw badCell(name, cell, "Enter a probability from 0 to 1.");
  return value;
}

function normalised(name: string, probabilities: number[]): number[] {
  const sum = probabilities.reduce((total, each) => total + each, 0);
  if (Math.abs(sum - 1) > SUM_TOLERANCE)
    throw new EsoError(`${name} sum to ${showNumber(sum)}. Make them sum to 1.`);
  return Math.abs(sum - 1) < 1e-13 ? probabilities : probabilities.map((each) => each / sum);
}

/** A range of probabilities as rows named m=1, m=2, ... It may have those names already, and a heading. */
export function namedTableRows(range: Table): Table {
  const named = range.filter(([name]) => tableRowNumber(name) !== undefined);
  return named.length > 0 ? named : range.map((cells, i) => [`m=${i + 1}`, ...cells]);
}
