import type { FlatMarket } from "../../model/grant";
import type { Expansion } from "./exerciseTime";

/**
 * With no vesting period the Fourier integrand decays only as ω⁻⁴. This function,
 *
 *     c4/(ω²+b²)² + (c6 + i·c5·ω)/(ω²+b²)³,
 *
 * matches it through ω⁻⁶ and has a known inverse, so only the quickly decaying rest is summed.
 */
export class SpectralTail {
  private readonly b: number;
  private readonly c4: number;
  private readonly c5: number;
  private readonly c6: number;
  /** (r − q)/(σ²/2): the frequency below which drift outweighs diffusion. */
  private readonly skew: number;

  /** `width` is the period of the price grid. */
  constructor(
    { r, q, sigma }: FlatMarket,
    { first, second, rate }: Expansion,
    private readonly width: number,
  ) {
    const diffusion = sigma ** 2 / 2;
    const offset = (r + q) / 2 / diffusion + 0.25;
    this.skew = (r - q) / diffusion;
    this.b = Math.max(4 / width, Math.sqrt(rate / diffusion + Math.abs(offset) + this.skew ** 2 + 0.25));
    this.c4 = first / diffusion;
    this.c5 = this.c4 * this.skew;
    this.c6 = second / diffusion ** 2 + this.c4 * (2 * this.b ** 2 - offset - this.skew ** 2 - 0.25);
  }

  /** The frequency past which the rest, of order ω⁻⁷ and ω⁻⁸, adds under `tolerance`. */
  cutoff(tolerance: number): number {
    const size = 0.2 / (this.b * tolerance);
    return this.b * Math.max(4, size ** (1 / 7), ((size * Math.abs(this.skew)) / this.b) ** (1 / 6));
  }

  real(omega: number): number {
    const inverse = 1 / (omega * omega + this.b * this.b);
    return inverse * inverse * (this.c4 + this.c6 * inverse);
  }

  imaginary(omega: number): number {
    const inverse = 1 / (omega * omega + this.b * this.b);
    return inverse * inverse * inverse * this.c5 * omega;
  }

  /** The inverse transform at x, wrapped around the grid as the discrete transform wraps it. */
  inverse(x: number): number {
    const { b, c4, c5, c6, width } = this;
    const reach = 40 / b;
    let sum = 0;
    for (let y = x - width * Math.floor((x + reach) / width); y < reach; y += width) {
      const z = b * Math.abs(y);
      sum += Math.exp(-z) * ((4 * c4 - c5 * y) * (1 + z) + (c6 * (3 + z * (3 + z))) / (b * b));
    }
    return sum / (16 * b * b * b);
  }
}
