import { EsoError } from "../../errors";
import { showPercent } from "../../text";
import { visitDistinct, type Work } from "../../work";
import { badCell, type Cell, showCell, textOf } from "../values/cells";
import type { FieldKind } from "./fields";
import { type DecimalMark, markShownBy, parseNumber, plainNumber } from "../values/numbers";

/** How a column writes its numbers. */
export interface NumberStyle {
  readonly kind: FieldKind;
  /** Undefined where the table does not settle it. */
  readonly mark: DecimalMark | undefined;
  /** What a heading with "(%)" means for a bare number. */
  readonly scale: "plain" | "percent" | "doubtful";
}

/** The decimal mark that a table's numbers show; undefined if they show both or neither. */
export function* detectDecimalMark(cells: Iterable<Cell>): Work<DecimalMark | undefined> {
  const shown = new Set<DecimalMark>();
  yield* visitDistinct(cells, (cell) => {
    const written = typeof cell === "string" ? parseNumber(cell) : undefined;
    const mark = written && markShownBy(written);
    if (mark) shown.add(mark);
  });
  return shown.size === 1 ? [...shown][0] : undefined;
}

/**
 * Under a "(%)" heading, 4.3 is 4.3%. But a cell typed as 4.3% holds 0.043, and a function cannot
 * see its format. So a column whose bare numbers are all below `smallestPercent` is in doubt.
 */
export function detectPercentScale(cells: readonly Cell[], smallestPercent: number): NumberStyle["scale"] {
  const isClear = (cell: Cell): boolean => {
    const written = typeof cell === "string" ? parseNumber(cell) : undefined;
    if (written?.isPercent) return false;
    return Math.abs(plainNumber(cell) ?? written?.byMark[","] ?? 0) >= smallestPercent;
  };
  return cells.some(isClear) ? "percent" : "doubtful";
}

/** "Nil" or a dash for zero, perhaps beside a currency or percent sign. */
const DASH = /^(\p{Sc} ?)?-{1,3}( ?[%\p{Sc}])?$|^nil%?$/iu;

export function readTableNumber(name: string, cell: Cell, { kind, mark, scale }: NumberStyle): number {
  let value = typeof cell === "number" ? cell : undefined;
  if (typeof cell === "string") {
    const written = parseNumber(cell);
    if (!written && DASH.test(textOf(cell))) return 0;
    const isAmount = kind === "price" || kind === "count";
    if (written && (written.isPercent ? !isAmount : !written.isMoney || kind === "price")) {
      const { ".": point, ",": comma } = written.byMark;
      // Where nothing shows the mark, a count's comma can only mark thousands.
      const chosen =
        mark ??
        markShownBy(written) ??
        (point === comma || (kind === "count" && cell.includes(",")) ? "." : undefined);
      if (!chosen) {
        throw new EsoError(
          `${name} is ${showCell(cell)}, which is ambiguous: the table does not show its decimal mark. Set the assumption decimal to point or comma.`,
        );
      }
      value = written.byMark[chosen];
      if (value !== undefined && written.isPercent) return value;
    }
  }
  if (value === undefined || !Number.isFinite(value)) throw badCell(name, cell, "Enter a number.");
  if (scale === "plain" || value === 0) return value;
  if (scale === "percent") return Number((value / 100).toPrecision(15));
  throw new EsoError(
    `${name} is ${showCell(cell)}, which under this heading could mean ${showPercent(value / 100)} or ${showPercent(value)}. ` +
      'Take the "%" out of the heading and enter the cells as percentages.',
  );
}
