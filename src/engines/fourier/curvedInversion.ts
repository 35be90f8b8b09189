import { volatilityTo } from "../../model/curve";
import { type Grant, logMoneyness } from "../../model/grant";
import { curveTerms, cutAtCurveTerms, marketAt } from "../../model/market";
import type { Settings } from "../../model/settings";
import { type VestedLife, vestedLife } from "../../model/vestedLife";
import type { Work } from "../../work";
import { CurvedTransform } from "./curvedTransform";
import { ExerciseTime } from "./exerciseTime";
import {
  frequencyCount,
  gridWidth,
  LOG_TOLERANCE,
  powerLawCutoff,
  powersGrowingAt,
  SLICE,
  TOLERANCE,
} from "./inversionGrid";
import { SpectralTail } from "./spectralTail";

/**
 * `invertCall` for a market with curves, given vesting, where λ does not depend on the stock. It
 * is kept apart so that the call with constant inputs meets only one kind of market, and stays fast.
 * Only the grid's first node is wanted, so the inverse transform is a plain sum.
 */
export function* invertCallOnCurves(grant: Grant, settings: Settings): Work<number> {
  const { S, K, tv, T } = grant;
  const x = logMoneyness(grant);
  // What accrues is linear between these times, so its extremes lie among them.
  const corners = [tv, ...curveTerms(grant).filter((term) => term > tv && term < T), T];
  const powers = corners
    .filter((t) => t > 0)
    .map((t) => powersGrowingAt(marketAt(grant, t), LOG_TOLERANCE / t));
  const lowPower = Math.max(...powers.map(([low]) => low));
  const highPower = Math.min(...powers.map(([, high]) => high));
  const margin = 2 * LOG_TOLERANCE - Math.max(x, 0);

  const life = yield* vestedLife(cutAtCurveTerms(grant), settings.jumps);
  if (margin + highPower * x <= 0) return 0;
  const transform = new CurvedTransform(grant, life);
  const shares = S * transform.discount("q");
  const cash = K * transform.discount("r");
  if (margin + lowPower * x <= 0) return shares - cash;

  const width = gridWidth(x, margin, lowPower, highPower, settings);
  const step = (2 * Math.PI) / width;
  const { cutoff, tail } = planFrequencies(grant, life, corners, width);
  const count = frequencyCount(cutoff, step, settings);
  const slice = Math.ceil(SLICE / (1 + life.periods.length));
  let sum = 0;
  for (let k = 0; k < count; k++) {
    if (k % slice === slice - 1) yield;
    const omega = k * step;
    const pole = omega * omega + 0.25;
    transform.evaluate(0.5, pole / 2, omega);
    const re = transform.re / pole - (tail ? tail.real(omega) : 0);
    const im = transform.im / pole - (tail ? tail.imaginary(omega) : 0);
    // Each positive frequency also stands for its negative, so zero counts half.
    sum += (k === 0 ? 0.5 : 1) * (re * Math.cos(omega * x) - im * Math.sin(omega * x));
  }
  const capped = (2 * sum) / width + (tail?.inverse(x) ?? 0);
  return shares - Math.sqrt(S) * Math.sqrt(K) * capped + (shares + cash) / Math.expm1(width / 2);
}

/** The highest frequency needed, and the tail to subtract if that lowers it. The first step shapes the tail. */
function planFrequencies(
  grant: Grant,
  life: VestedLife,
  corners: readonly number[],
  width: number,
): { cutoff: number; tail?: SpectralTail } {
  const diffusionTo = (years: number): number => volatilityTo(grant.sigma, years) ** 2 / 2;
  const vanishesAfter = (years: number): number => Math.sqrt(LOG_TOLERANCE / (diffusionTo(years) * years));
  const { variation, expansion } = new ExerciseTime({ kind: "fixed", years: grant.tv }, life);
  const powerLaw = powerLawCutoff(variation, Math.min(...corners.map(diffusionTo)));
  const cutoff = Math.min(vanishesAfter(grant.tv), Math.max(powerLaw, vanishesAfter(grant.T)), 1 / TOLERANCE);
  if (!expansion) return { cutoff };
  const tail = new SpectralTail(marketAt(grant, 0), expansion, width);
  const withTail = Math.max(tail.cutoff(TOLERANCE), vanishesAfter(expansion.until));
  return withTail < cutoff ? { cutoff: withTail, tail } : { cutoff };
}
