import { BackwardSolve, type Figure } from "../engines/grid/backwardSolve";
import type { Grant } from "../model/grant";
import type { Holdings } from "../model/holdings/holdings";
import { reachableHoldings } from "../model/priceRange";
import type { Settings } from "../model/settings";
import type { Work } from "../work";

/** Numbers kept in all: some ten megabytes, or the solves of 170 grants that vest monthly. */
const CAPACITY = 1_000_000;

/** What a solve takes besides its results, in numbers for each character of its key. */
const OVERHEAD = 2;

/** The latest grid solves of one schedule, for grants with the same dates and market. */
export class SharedSolves {
  /** Least recently used first. */
  private readonly kept = new Map<string, { solve: BackwardSolve; size: number }>();
  private size = 0;

  constructor(
    private readonly settings: Settings,
    private readonly capacity = CAPACITY,
  ) {}

  /** How many solves it holds. */
  get count(): number {
    return this.kept.size;
  }

  /** A figure for each of one award's tranches, which vest before expiry; undefined if the grids do not settle. */
  *figures(tranches: readonly Grant[], figure: Figure): Work<readonly number[] | undefined> {
    const times = [...new Set(tranches.map(({ tv }) => tv))].sort((a, b) => a - b);
    const first = { ...tranches[0], tv: times[0] };
    const { S, K, r, q, sigma, lambda, beta, T } = first;
    const key = JSON.stringify([figure, S, K, r, q, sigma, lambda, beta, T, times]);
    const solve = this.take(key) ?? new BackwardSolve(first, times, this.settings.underwater, figure);
    // The first to vest can be exercised most often, so its cut of w serves all of its size.
    const bySize = new Map<number, Holdings>();
    const held: { tv: number; w: Holdings }[] = [];
    for (const { tv, M } of tranches) {
      const w = bySize.get(M) ?? (yield* reachableHoldings({ ...first, M }, this.settings, solve.price));
      bySize.set(M, w);
      held.push({ tv, w });
    }
    const figures = yield* solve.figures(held);
    this.keep(key, solve);
    return figures;
  }

  private take(key: string): BackwardSolve | undefined {
    const entry = this.kept.get(key);
    this.kept.delete(key);
    this.size -= entry?.size ?? 0;
    return entry?.solve;
  }

  private keep(key: string, solve: BackwardSolve): void {
    const size = solve.size + OVERHEAD * key.length;
    this.kept.set(key, { solve, size });
    this.size += size;
    for (const oldest of this.kept.keys()) {
      if (this.size <= this.capacity) break;
      this.take(oldest);
    }
  }
}
