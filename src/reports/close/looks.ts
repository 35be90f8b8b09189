import type { Close } from "../../api/closePeriod";
import { EsoError } from "../../errors";

/** A figure, and the cell that holds it, named with its sheet. */
export interface Placed {
  readonly cells: string;
  readonly value: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, each) => total + each, 0);

/** A column wide enough for any amount of the close, since a figure that does not fit shows as ####. */
export function amountWidth({ lines }: Close): number {
  let most = 0;
  for (const { result } of lines) {
    if (result instanceof EsoError) continue;
    const { before, amounts, unrecognized } = result.expense;
    most += sum([before, ...amounts, unrecognized].map(Math.abs));
  }
  return Math.max(13, Math.round(most).toLocaleString("en-US").length + 5);
}

export function labelWidth(labels: readonly string[], least = 12): number {
  return Math.min(
    30,
    labels.reduce((most, label) => Math.max(most, label.length + 2), least),
  );
}
