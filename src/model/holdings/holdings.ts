import { EsoError } from "../../errors";
import { showNumber } from "../../text";
import type { Work } from "../../work";
import { fractionHoldings } from "./fractionHoldings";
import type { Jumps } from "../jumps";
import { uniformHoldings } from "./uniformHoldings";

/**
 * w[k]: the expected share of a grant still held after k exercises; w[0] = 1.
 * Jump sizes are independent of the stock and the clock, so p(m,z) reaches every method through
 * this sequence alone. Terms past its end are zero.
 */
export type Holdings = readonly number[];

/** `holdings`, or a stand-in that gives the same. */
export type HoldingsSource = typeof holdings;

/** A share of the grant too small to move any result. */
const NEGLIGIBLE = 1e-12;

/** At most `terms` terms of w; fewer where it dies out sooner. */
export function* holdings(jumps: Jumps, M: number, terms: number): Work<Holdings> {
  const length = Math.min(terms, M);
  switch (jumps.kind) {
    case "uniform":
      return uniformHoldings(M, length, NEGLIGIBLE);
    case "all":
      return [1];
    case "unit":
      return blockHoldings(1, M, length);
    case "block":
      return blockHoldings(jumps.size, M, length);
    case "fraction":
      return yield* fractionHoldings(jumps.parts, M, length, NEGLIGIBLE);
    case "table":
      requireTableRow(jumps, M);
      return tableHoldings(jumps.rows, M, length);
  }
}

export function requireTableRow(jumps: Jumps, M: number): void {
  if (jumps.kind !== "table" || M <= jumps.rows.length) return;
  throw new EsoError(
    `M is ${showNumber(M)}, but the jumps table ends at m=${jumps.rows.length}. ` +
      "Add rows to the table, or use a family such as uniform or fraction 25%.",
  );
}

/** w[k] − w[k+1]: the share of the grant that the next exercise takes. */
export function nextExerciseShare(w: Holdings, k: number): number {
  return k + 1 < w.length ? w[k] - w[k + 1] : w[k];
}

function blockHoldings(size: number, M: number, length: number): Holdings {
  const w: number[] = [];
  for (let k = 0; k < length && k * size < M; k++) w.push((M - k * size) / M);
  return w;
}

function tableHoldings(rows: readonly (readonly number[])[], M: number, length: number): Holdings {
  const chance = new Float64Array(M + 1);
  chance[M] = 1;
  const w = [1];
  while (w.length < length) {
    let mean = 0;
    for (let m = 1; m <= M; m++) {
      const before = chance[m];
      if (before === 0) continue;
      chance[m] = 0;
      for (let z = 1; z < m; z++) {
        const moved = before * rows[m - 1][z - 1];
        chance[m - z] += moved;
        mean += moved * (m - z);
      }
    }
    if (mean / M < NEGLIGIBLE) break;
    w.push(mean / M);
  }
  return w;
}
