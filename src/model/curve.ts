/** The average from now to a term: a zero rate, or a term volatility. */
export interface CurvePoint {
  readonly years: number;
  readonly value: number;
}

/**
 * At least one point, in rising order of term. Between points r·t, q·t and σ²·t are linear in t,
 * so forward values are steps. The first point holds before it, and the last after it.
 */
export interface Curve {
  readonly points: readonly CurvePoint[];
}

/** An input that is one number for all terms, or a curve. */
export type Term = number | Curve;

/** What adds up over time: a rate itself, or the square of a volatility. */
type Accrual = (value: number) => number;

const ofRate: Accrual = (rate) => rate;
const ofVolatility: Accrual = (sigma) => sigma * sigma;

/** The average rate from now to `years`. */
export function rateTo(rate: Term, years: number): number {
  return typeof rate === "number" ? rate : averageTo(rate, years, ofRate);
}

/** The volatility from now to `years`. */
export function volatilityTo(sigma: Term, years: number): number {
  return typeof sigma === "number" ? sigma : Math.sqrt(averageTo(sigma, years, ofVolatility));
}

/** The forward rate that holds from `years` to the next point. */
export function rateAfter(rate: Term, years: number): number {
  return typeof rate === "number" ? rate : forward(rate, nextPoint(rate, years), ofRate);
}

/** The forward volatility that holds from `years` to the next point. */
export function volatilityAfter(sigma: Term, years: number): number {
  if (typeof sigma === "number") return sigma;
  return Math.sqrt(Math.max(0, forward(sigma, nextPoint(sigma, years), ofVolatility)));
}

/** Whether σ²·t falls from one point to a later one by more than rounding, which no stock can do. */
export function varianceFalls(before: CurvePoint, after: CurvePoint): boolean {
  return after.value ** 2 * after.years < before.value ** 2 * before.years * (1 - 1e-12);
}

/** The index of the first point after `years`; the number of points if there is none. */
function nextPoint({ points }: Curve, years: number): number {
  let index = 0;
  while (index < points.length && points[index].years <= years) index++;
  return index;
}

/** Over the span that ends at point `index`. */
function forward({ points }: Curve, index: number, accrual: Accrual): number {
  if (index === 0) return accrual(points[0].value);
  const before = points[index - 1];
  const level = accrual(before.value);
  if (index === points.length) return level;
  const after = points[index];
  return level + ((accrual(after.value) - level) * after.years) / (after.years - before.years);
}

function averageTo(curve: Curve, years: number, accrual: Accrual): number {
  const index = nextPoint(curve, years);
  if (index === 0) return accrual(curve.points[0].value);
  const before = curve.points[index - 1];
  const level = accrual(before.value);
  return level + (forward(curve, index, accrual) - level) * (1 - before.years / years);
}

/** Text that reads back to the same curve, such as `6m:4.1% 2y:3.9%`. */
export function curveText({ points }: Curve): string {
  return points.map(({ years, value }) => `${termText(years)}:${valueText(value)}`).join(" ");
}

/** An input as a cell holds it. */
export function termCell(term: Term): number | string {
  return typeof term === "number" ? term : curveText(term);
}

function termText(years: number): string {
  if (Number.isInteger(years)) return `${years}y`;
  const halfMonths = Math.round(years * 24);
  if (halfMonths / 24 === years) return `${halfMonths / 2}m`;
  const days = Math.round(years * 365);
  return days / 365 === years ? `${days}d` : `${years}y`;
}

/** A percentage, unless that would lose a digit. */
function valueText(value: number): string {
  const percent = Number((100 * value).toPrecision(15));
  return Number(`${percent}e-2`) === value ? `${percent}%` : String(value);
}
