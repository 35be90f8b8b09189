import type { Jumps } from "../jumps";
import { type Holdings, holdings, type HoldingsSource } from "./holdings";

/** `holdings` for the tranches of one award, computed once for each size. A shorter w is the start of a longer. */
export function rememberedHoldings(): HoldingsSource {
  const bySize = new Map<number, { jumps: Jumps; terms: number; w: Holdings }>();
  return function* (jumps, M, terms) {
    let known = bySize.get(M);
    if (known?.jumps !== jumps || known.terms < terms) {
      known = { jumps, terms, w: yield* holdings(jumps, M, terms) };
      bySize.set(M, known);
    }
    return known.w.length > terms ? known.w.slice(0, terms) : known.w;
  };
}
