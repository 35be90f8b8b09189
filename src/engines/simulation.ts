import { EsoError } from "../errors";
import { rateTo } from "../model/curve";
import { type Grant, vestingShare } from "../model/grant";
import { requireTableRow } from "../model/holdings/holdings";
import { dependsOnStock, peakRate, rateAt, type Stage, vestedStages } from "../model/intensity";
import { drawJump } from "../model/jumps";
import { cutAtCurveTerms } from "../model/market";
import { type Leg, pathInShares, payoffInShares, type PricePath, riskNeutralPath } from "../model/priceRange";
import type { Settings } from "../model/settings";
import { Random } from "../numerics/random";
import { showNumber } from "../text";
import type { Work } from "../work";

export const HISTOGRAM_BINS = 20;

export interface Simulation {
  /** Of all M options. */
  readonly cost: number;
  readonly standardError: number;
  /** Years from grant, weighted by options exercised, given vesting. */
  readonly meanExerciseTime: number;
  /** Shares of paths by that time, in equal bins from 0 to T. */
  readonly histogram: readonly number[];
}

/** Price draws allowed in one pass over the paths: some twenty seconds' worth. */
const MAX_DRAWS = 2e8;
const DRAWS_PER_SLICE = 20_000;

/** Paths from which the draws of the whole run are projected. */
const TRIAL_PATHS = 200;

/** Years for which one bound on a stock-dependent λ is used. */
const BOUND_YEARS = 0.5;

/** The price passes this many standard deviations once in 10¹¹ tries. */
const BOUND_DEVIATIONS = 7;

/**
 * Monte Carlo without time steps. It draws each exercise from p(m,z) and never uses w, so it checks
 * that sequence too. Forfeiture before vesting is applied exactly.
 */
export function* simulate(grant: Grant, settings: Settings, paths: number, seed: number): Work<Simulation> {
  requireTableRow(settings.jumps, grant.M);
  // Payoffs counted in shares are bounded, which keeps the standard error honest at any volatility.
  const valued = yield* runPaths(
    new Holder(grant, settings, pathInShares(grant), new Random(seed)),
    paths,
    grant.T,
  );
  const timed = dependsOnStock(grant, settings.underwater)
    ? yield* runPaths(new Holder(grant, settings, riskNeutralPath(grant), new Random(seed)), paths, grant.T)
    : valued;
  const scale = grant.M * grant.S * vestingShare(grant);
  return { ...timed, cost: scale * valued.cost, standardError: scale * valued.standardError };
}

function* runPaths(holder: Holder, paths: number, T: number): Work<Simulation> {
  const counts = new Array<number>(HISTOGRAM_BINS).fill(0);
  let [mean, squares, times, nextPause] = [0, 0, 0, DRAWS_PER_SLICE];
  for (let path = 1; path <= paths; path++) {
    holder.live();
    const surprise = holder.value - mean;
    mean += surprise / path;
    squares += surprise * (holder.value - mean);
    times += holder.meanTime;
    counts[Math.min(HISTOGRAM_BINS - 1, Math.floor((holder.meanTime / T) * HISTOGRAM_BINS))]++;
    if (path === TRIAL_PATHS && (holder.draws / path) * paths > MAX_DRAWS) {
      const affordable = Number(((0.9 * MAX_DRAWS * path) / holder.draws).toPrecision(2));
      throw new EsoError(
        `paths is ${showNumber(paths)}, too many for a grant with this many exercises. Enter ${showNumber(affordable)} or fewer.`,
      );
    }
    if (holder.draws < nextPause) continue;
    nextPause = holder.draws + DRAWS_PER_SLICE;
    yield;
  }
  return {
    cost: mean,
    standardError: Math.sqrt(squares / (paths - 1) / paths),
    meanExerciseTime: times / paths,
    histogram: counts.map((count) => count / paths),
  };
}

/** One holder who stays until vesting. */
class Holder {
  /** Of the latest path: the discounted payoff in shares and the exercise time, per option. */
  value = 0;
  meanTime = 0;
  /** Over all paths. */
  draws = 0;
  private t = 0;
  private x = 0;
  private held = 0;
  private legIndex = 0;
  private readonly stages: readonly Stage[];

  constructor(
    private readonly grant: Grant,
    private readonly settings: Settings,
    private readonly price: PricePath,
    private readonly random: Random,
  ) {
    this.stages = vestedStages(cutAtCurveTerms(grant));
  }

  live(): void {
    const { grant } = this;
    [this.value, this.meanTime, this.t, this.x, this.held] = [0, 0, 0, this.price.start, grant.M];
    const last = Math.min(grant.T, grant.tv + this.random.waitingTime(grant.beta));
    this.legIndex = 0;
    while (this.leg().to < grant.tv) this.moveTo(this.leg().to);
    this.moveTo(grant.tv);
    for (const stage of this.stages) {
      const end = Math.min(stage.end, last);
      while (this.held > 0 && this.t < end) this.awaitExercise(stage, end);
    }
    this.exercise(this.held);
  }

  /** Thinning: candidates arrive at a bound on λ, and each is kept with chance λ/bound. */
  private awaitExercise(stage: Stage, end: number): void {
    const {
      random,
      settings: { jumps, underwater },
    } = this;
    const until = stage.B === 0 ? end : Math.min(end, this.t + BOUND_YEARS);
    const span = until - this.t;
    const { drift, sigma } = this.leg();
    const reach = Math.abs(drift) * span + BOUND_DEVIATIONS * sigma * Math.sqrt(span);
    const bound = peakRate(stage, this.x - reach, this.x + reach, underwater);
    const candidate = this.t + random.waitingTime(bound);
    this.moveTo(Math.min(candidate, until));
    if (candidate < until && random.uniform() * bound < rateAt(stage, this.x, underwater)) {
      this.exercise(drawJump(jumps, this.held, random.uniform()));
    }
  }

  /** The leg that holds from now on. */
  private leg(): Leg {
    const { legs } = this.price;
    while (legs[this.legIndex].to <= this.t) this.legIndex++;
    return legs[this.legIndex];
  }

  /** To a time within the present leg. */
  private moveTo(t: number): void {
    const { drift, sigma } = this.leg();
    const span = t - this.t;
    this.x += drift * span + sigma * Math.sqrt(span) * this.random.normal();
    this.t = t;
    this.draws++;
  }

  private exercise(options: number): void {
    const share = options / this.grant.M;
    this.value += share * Math.exp(-rateTo(this.grant.q, this.t) * this.t) * payoffInShares(this.x);
    this.meanTime += share * this.t;
    this.held -= options;
  }
}
