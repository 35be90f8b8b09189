import { attemptWork, EsoError } from "../errors";
import { type Grant, type InputName, isCurveInput, LIMITS } from "../model/grant";
import { marketAt } from "../model/market";
import type { Settings } from "../model/settings";
import { type Point, searchRoot } from "../numerics/roots";
import { showFigure } from "../text";
import type { Work } from "../work";
import { type OutputName, OUTPUTS, withValue } from "./outputs";

const SAMPLES = 24;

/** S is sought within this factor of K, and K of S. */
const PRICE_FACTOR = 1e6;

/** Years: one hour. */
const SHORTEST_T = 1 / (365 * 24);

/** Steps that close in on a peak or on the edge of where the output exists. */
const CLOSING_STEPS = 24;

/** An output this near its target, relative to it, has reached it. */
const REACHED = 1e-9;

/** An implied maturity further than this from its target has jumped past it. */
const MISSED_YEARS = 1e-3;

/**
 * The value of `input` at which `output` equals `target`. Of several, it is the one found first
 * outward from the grant's own value. M is whole, so for M it is the nearest.
 */
export function* solve(
  grant: Grant,
  settings: Settings,
  input: InputName,
  output: OutputName,
  target: number,
): Work<number> {
  const snap = (x: number): number => (input === "M" ? Math.round(x) : x);
  function* excess(x: number): Work<number> {
    yield;
    return (yield* OUTPUTS[output](withValue(grant, input, snap(x)), settings)) - target;
  }
  // Implied maturity can jump between two roots, and so pass the target without meeting it.
  const search = new Search(
    excess,
    REACHED * Math.abs(target),
    output === "implied maturity" && input !== "M" ? MISSED_YEARS : Infinity,
  );
  const samples = samplesOf(grant, input, settings);
  const root = yield* search.run(samples, Math.max(samples[0], startingValue(grant, input)));
  const reached = search.points.map(({ y }) => y + target).filter(Number.isFinite);
  if (root === undefined) {
    if (reached.length === 0)
      throw search.refusal ?? new EsoError(`The ${output} has no value for these inputs.`);
    throw new EsoError(
      `No ${input} from ${showFigure(samples[0])} to ${showFigure(samples[samples.length - 1])} gives ${/^[ei]/.test(output) ? "an" : "a"} ${output} of ` +
        `${showFigure(target)}. The range that can be reached is ${showFigure(Math.min(...reached))} to ${showFigure(Math.max(...reached))}` +
        (Math.min(...reached) < target && target < Math.max(...reached) ? ", with gaps." : "."),
    );
  }
  if (input !== "M") return root;
  const [below, above] = [Math.floor(root), Math.ceil(root)];
  return Math.abs(yield* excess(below)) <= Math.abs(yield* excess(above)) ? below : above;
}

/** The grant's own value: for a curve its average to T, and for a lambda table its first A. */
function startingValue(grant: Grant, input: InputName): number {
  if (isCurveInput(input)) return marketAt(grant, grant.T)[input];
  return input === "lambda" ? grant.lambda[0].A : grant[input];
}

/** Rising values across the input's range, closer together where the outputs change fastest. */
function samplesOf(grant: Grant, input: InputName, { jumps }: Settings): number[] {
  let [low, high] = LIMITS[input];
  if (input === "S" || input === "K") {
    const other = input === "S" ? grant.K : grant.S;
    [low, high] = [
      Math.min(grant[input], other / PRICE_FACTOR),
      Math.max(grant[input], Math.min(high, other * PRICE_FACTOR)),
    ];
  }
  if (input === "tv") high = grant.T;
  if (input === "T") low = Math.min(grant.T, Math.max(grant.tv, SHORTEST_T));
  if (input === "M" && jumps.kind === "table") high = jumps.rows.length;
  const at = (share: number): number => {
    if (["S", "K", "M", "sigma"].includes(input)) return low * (high / low) ** share;
    return low + (high - low) * share ** (["lambda", "alpha", "beta"].includes(input) ? 3 : 1);
  };
  return Array.from({ length: SAMPLES + 1 }, (_, i) => (i === SAMPLES ? high : at(i / SAMPLES)));
}

/** Looks for a zero of a function that need not be monotone, nor defined everywhere. */
class Search {
  /** Everything tried, in order of x; y is NaN where the function was refused. */
  readonly points: Point[] = [];
  refusal: EsoError | undefined;

  constructor(
    private readonly f: (x: number) => Work<number>,
    private readonly tolerance: number,
    /** A change of sign that leaves more than this is a jump, not a zero. */
    private readonly largestMiss: number,
  ) {}

  *run(samples: readonly number[], start: number): Work<number | undefined> {
    const nearestFirst = [start, ...samples].sort((a, b) => Math.abs(a - start) - Math.abs(b - start));
    for (const x of nearestFirst) {
      const root = yield* this.probe(x);
      if (root !== undefined) return root;
    }
    // No sample crossed. The target may still lie at a peak, or where the output ceases to exist.
    for (let step = 0; step < CLOSING_STEPS; step++) {
      for (const x of this.promising()) {
        const root = yield* this.probe(x);
        if (root !== undefined) return root;
      }
    }
    return undefined;
  }

  /** Tries x, and returns a zero at it or between it and a neighbour. */
  private *probe(x: number): Work<number | undefined> {
    const { points } = this;
    if (points.some((point) => point.x === x)) return undefined;
    const value = yield* attemptWork(this.f(x));
    if (value instanceof EsoError) this.refusal ??= value;
    const point = { x, y: value instanceof EsoError ? NaN : value };
    const index = points.filter((each) => each.x < x).length;
    points.splice(index, 0, point);
    if (Math.abs(point.y) <= this.tolerance) return x;
    for (const across of [points[index - 1], points[index + 1]].filter(
      (each) => each && each.y * point.y < 0,
    )) {
      const root = yield* attemptWork(
        searchRoot(this.f, across, point, 1e-12 * Math.max(Math.abs(x), Math.abs(across.x))),
      );
      if (!(root instanceof EsoError) && Math.abs(yield* this.f(root)) <= this.largestMiss) return root;
    }
    return undefined;
  }

  /** Midpoints beside the highest and lowest points, unless those are at the ends of the range. */
  private promising(): number[] {
    const { points } = this;
    const values = points.map(({ y }) => y).filter(Number.isFinite);
    return [Math.min(...values), Math.max(...values)].flatMap((extreme) => {
      const index = points.findIndex(({ y }) => y === extreme);
      if (index <= 0 || index === points.length - 1) return [];
      return [index - 1, index + 1].map((side) => (points[side].x + points[index].x) / 2);
    });
  }
}
