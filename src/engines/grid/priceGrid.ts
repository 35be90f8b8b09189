import type { LogPrice } from "../../model/priceRange";
import { interpolationWeights, STENCIL } from "../../numerics/interpolation";

/** Nodes at centre + scale·sinh(i·spacing), for i from −below to above. */
export interface GridShape {
  readonly centre: number;
  readonly scale: number;
  readonly spacing: number;
  readonly below: number;
  readonly above: number;
}

/** The coarsest grid has at least this many nodes on a side of its centre that has any. */
const MIN_SIDE = STENCIL;

/** A shape that covers `low` to `high` and has a node at `centre`. */
export function coveringShape(
  [low, high]: readonly [number, number],
  centre: number,
  scale: number,
  spacing: number,
): GridShape {
  const count = (distance: number): number =>
    distance > 0 ? Math.max(MIN_SIDE, Math.ceil(Math.asinh(distance / scale) / spacing)) : 0;
  return { centre, scale, spacing, below: count(centre - low), above: count(high - centre) };
}

/** A shape with exactly `points` nodes that ends as near `low` and `high` as its centre allows. */
export function shapeWithPoints(
  [low, high]: readonly [number, number],
  centre: number,
  scale: number,
  points: number,
): GridShape {
  const down = Math.asinh((centre - low) / scale);
  const spacing = (down + Math.asinh((high - centre) / scale)) / (points - 1);
  const below = Math.round(down / spacing);
  return { centre, scale, spacing, below, above: points - 1 - below };
}

export function refined(shape: GridShape, factor: number): GridShape {
  return {
    ...shape,
    spacing: shape.spacing / factor,
    below: shape.below * factor,
    above: shape.above * factor,
  };
}

/** The rates a year at which probability moves from each node to the one below, and the one above. */
export interface Moves {
  readonly down: Float64Array;
  readonly up: Float64Array;
}

/** Nodes in x = ln(s/K). `start` is today's x. */
export class PriceGrid {
  readonly x: Float64Array;

  constructor(
    private readonly shape: GridShape,
    private readonly start: number,
  ) {
    const { centre, scale, spacing, below, above } = shape;
    this.x = new Float64Array(below + above + 1).map(
      (_, i) => centre + scale * Math.sinh((i - below) * spacing),
    );
  }

  /** Central differences. Nothing leaves the end nodes, which lie too far out to matter. */
  movesUnder({ drift, sigma }: LogPrice): Moves {
    const { x } = this;
    const down = new Float64Array(x.length);
    const up = new Float64Array(x.length);
    const variance = sigma ** 2;
    for (let i = 1; i < x.length - 1; i++) {
      const before = x[i] - x[i - 1];
      const after = x[i + 1] - x[i];
      down[i] = (variance - drift * after) / (before * (before + after));
      up[i] = (variance + drift * before) / (after * (before + after));
    }
    return { down, up };
  }

  /** The x halfway to each neighbour of a node. */
  cell(i: number): [number, number] {
    const { x } = this;
    return [(x[Math.max(0, i - 1)] + x[i]) / 2, (x[i] + x[Math.min(x.length - 1, i + 1)]) / 2];
  }

  /** The starting price, as weights on the nodes around it. */
  startingWeights(): Float64Array {
    return interpolationWeights(this.x, this.start, this.shape.below);
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
