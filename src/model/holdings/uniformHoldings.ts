/**
 * w for p(m,z) = 1/m, without a loop over M. M·w[k] is the coefficient of z^k in
 *
 *     2(M+1)/(2−z) − 1/(1−z) + (1 − 4/(2−z) + 1/(1−z)) · (1/M) · Π_{j<M} (1 + z/j).
 *
 * The product's coefficients follow from the sums Σ_{j<M} j^(−n) by Newton's identities.
 * Error: about 1e-15 of the grant.
 */

/** w[k] ≤ 2^−k, so no caller needs more terms. */
const MAX_TERMS = 48;

/** Sums are tabulated for j below this, and continued by Euler-Maclaurin. */
const TABULATED = 64;

/** PARTIAL_SUMS[m][n] = Σ_{j<m} j^(−n). */
const PARTIAL_SUMS: number[][] = [[], new Array<number>(MAX_TERMS).fill(0)];
for (let j = 1; j < TABULATED; j++) PARTIAL_SUMS.push(PARTIAL_SUMS[j].map((sum, n) => sum + j ** -n));

/** From this power on, the terms from j = 64 are lost in rounding. */
const LAST_POWER_WITH_TAIL = 9;

/** Σ_{j≥m} j^(−n) for m ≥ 64; for n = 1, less its infinite constant. `power` is m^(−n). */
function tailSum(n: number, m: number, power: number): number {
  const integral = n === 1 ? -Math.log(m) : (power * m) / (n - 1);
  const inverseSquare = 1 / (m * m);
  const fifth = 1 - ((n + 3) * (n + 4) * inverseSquare) / 42;
  const third = 1 - ((n + 1) * (n + 2) * inverseSquare * fifth) / 60;
  return integral + power * (0.5 + (n * third) / (12 * m));
}

const TAILS_FROM_TABLE = PARTIAL_SUMS[1].map((_, n) => tailSum(n, TABULATED, TABULATED ** -n));

export function uniformHoldings(M: number, length: number, negligible: number): number[] {
  const tabulated = PARTIAL_SUMS[Math.min(M, TABULATED)];
  const signedSums = [0];
  const product = [1 / M];
  const w = [1];
  let power = 1;
  let half = 1;
  // The product's coefficients so far, summed plainly and with weights that halve with age.
  let plain = 0;
  let halved = 0;
  for (let k = 1; k < Math.min(length, MAX_TERMS); k++) {
    power /= M;
    half /= 2;
    plain += product[k - 1];
    halved = (halved + product[k - 1]) / 2;
    const share = ((M + 1) * half - 1 + plain - 2 * halved) / M;
    if (share < negligible) break;
    w.push(share);

    const hasTail = M > TABULATED && k <= LAST_POWER_WITH_TAIL;
    const sum = tabulated[k] + (hasTail ? TAILS_FROM_TABLE[k] - tailSum(k, M, power) : 0);
    signedSums.push(k % 2 === 1 ? sum : -sum);
    let coefficient = 0;
    for (let n = 1; n <= k; n++) coefficient += signedSums[n] * product[k - n];
    product.push(coefficient / k);
  }
  return w;
}
