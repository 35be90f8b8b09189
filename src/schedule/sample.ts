import { Random } from "../numerics/random";

export const SAMPLE_SEED = 718;

/**
 * The indices, in order, of all the values if there are no more than `most`. Otherwise half are the
 * largest, and half are drawn from the rest. The same values always give the same sample.
 */
export function sampleOf(values: readonly number[], most: number): number[] {
  const indices = [...values.keys()];
  if (indices.length <= most) return indices;
  indices.sort((a, b) => values[b] - values[a] || a - b);
  const random = new Random(SAMPLE_SEED);
  for (let i = Math.floor(most / 2); i < most; i++) {
    const drawn = i + Math.floor(random.uniform() * (indices.length - i));
    [indices[i], indices[drawn]] = [indices[drawn], indices[i]];
  }
  return indices.slice(0, most).sort((a, b) => a - b);
}
