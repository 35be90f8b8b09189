import { readJumps } from "../../src/intake/arguments/jumps";
import { holdings } from "../../src/model/holdings/holdings";
import { fractionTaken, jumpProbabilities } from "../../src/model/jumps";
import { finish } from "../../src/work";

const TERMS = 30;
const w = (text, M) => finish(holdings(readJumps(text, []), M, TERMS));

/** w by carrying the whole distribution of holdings forward. `moves` gives each exercise's size and chance. */
function direct(M, moves) {
  let chance = new Float64Array(M + 1);
  chance[M] = 1;
  return Array.from({ length: TERMS }, () => {
    const mean = chance.reduce((sum, p, m) => sum + p * m, 0) / M;
    const next = new Float64Array(M + 1);
    for (let m = 1; m <= M; m++)
      if (chance[m] > 0) for (const [z, p] of moves(m)) next[m - z] += chance[m] * p;
    chance = next;
    return mean;
  });
}

const expectSame = (actual, expected, tolerance) =>
  expected.forEach((share, k) => expect(actual[k] ?? 0).toBeWithin(share, tolerance));

describe.each(["uniform", "unit", "all", "block 7", "fraction 35%", "fraction 10%:0.6 50%:0.3 100%:0.1"])(
  "%s",
  (text) => {
    test.each([1, 2, 5, 63, 64, 65, 200])("matches the direct recursion at M = %i", (M) => {
      const jumps = readJumps(text, []);
      expectSame(
        w(text, M),
        direct(M, (m) => jumpProbabilities(jumps, m).map((p, i) => [i + 1, p])),
        1e-12,
      );
    });
  },
);

test("uniform jumps match the direct recursion at M = 1,000,000", () => {
  const M = 1e6;
  // E[held after k more | m held] is the mean of the same for 0 to m − 1 and k − 1.
  const mean = new Float64Array(M + 1).map((_, m) => m);
  const expected = Array.from({ length: TERMS }, () => {
    const share = mean[M] / M;
    for (let m = 1, sum = 0; m <= M; m++) [mean[m], sum] = [sum / m, sum + mean[m]];
    return share;
  });
  expectSame(w("uniform", M), expected, 1e-12);
});

test("pooling unlikely holdings keeps a large mix within 1e-9", () => {
  const shares = [0.095, 0.302, 0.5, 0.702, 0.896];
  const text = `fraction ${shares.map((share) => `${share}:0.2`).join(" ")}`;
  expectSame(
    w(text, 1_500_001),
    direct(1_500_001, (m) => shares.map((share) => [fractionTaken(share, m), 0.2])),
    1e-9,
  );
});

test("a fraction rounds half up, and takes at least one", () => {
  for (let percent = 1; percent <= 100; percent++) {
    const held = Array.from({ length: 200 }, (_, i) => i + 1);
    expect(held.map((m) => fractionTaken(percent / 100, m))).toEqual(
      held.map((m) => Math.max(1, Math.floor((percent * m + 50) / 100))),
    );
  }
});
