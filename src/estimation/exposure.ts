import { type Day, DAYS_PER_YEAR } from "../plan/calendar";
import { visit, type Work } from "../work";
import { type GrantHistory, type History, type PriceSeries, vestedBy } from "./history";

/** Exercises this close to expiry are forced by it, and say nothing about λ. */
const DAYS_FORCED_BY_EXPIRY = 30;

export interface Tally {
  events: number;
  /** Days at risk, summed over grants. */
  days: number;
}

/** The events and time at risk behind each rate. */
export interface Exposure {
  readonly alpha: Tally;
  readonly beta: Tally;
  /** By whole years since grant; years without time at risk may be missing. */
  readonly lambdaByYear: (Tally | undefined)[];
  /** At each voluntary exercise, the share of the vested holding taken. */
  readonly shares: number[];
  /** With prices: what was left out of λ for having no recent close, or for being under water. */
  readonly unpriced: Tally;
  underwaterExercises: number;
}

export function* measureExposure(history: History): Work<Exposure> {
  const tally = (): Tally => ({ events: 0, days: 0 });
  const exposure = {
    alpha: tally(),
    beta: tally(),
    lambdaByYear: [],
    shares: [],
    unpriced: tally(),
    underwaterExercises: 0,
  };
  yield* visit(history.grants, (grant) => {
    const end = Math.min(history.asOf, grant.termination ?? Infinity, grant.expiry);
    const spells = holdingSpells(grant, end);
    countDepartures(grant, end, spells, exposure);
    countExercises(grant, spells, history.prices, exposure);
  });
  return exposure;
}

/** From its first day up to, but not including, its last. */
type Spell = [from: Day, to: Day];

/** The spans before `end` in which vested options were held. */
function holdingSpells(grant: GrantHistory, end: Day): Spell[] {
  const changes = [
    ...grant.tranches.map(({ vestDate, options }) => ({ day: vestDate, options })),
    ...grant.exercises.map(({ day, options }) => ({ day, options: -options })),
  ].sort((a, b) => a.day - b.day);
  const spells: Spell[] = [];
  let held = 0;
  for (const { day, options } of changes) {
    if (day >= end) break;
    if (held === 0) spells.push([day, end]);
    held += options;
    if (held === 0) spells[spells.length - 1][1] = day;
  }
  return spells;
}

function countDepartures(
  grant: GrantHistory,
  end: Day,
  spells: readonly Spell[],
  { alpha, beta }: Exposure,
): void {
  const { grantDate, tranches, termination, exercises, expiry } = grant;
  const fullyVested = tranches[tranches.length - 1].vestDate;
  alpha.days += Math.min(end, fullyVested) - grantDate;
  for (const [from, to] of spells) beta.days += to - from;
  if (termination === undefined || termination > expiry) return;
  if (termination < fullyVested) alpha.events++;
  const taken = exercises.reduce((sum, { day, options }) => (day < termination ? sum + options : sum), 0);
  if (vestedBy(grant, termination) > taken) beta.events++;
}

function countExercises(
  grant: GrantHistory,
  spells: readonly Spell[],
  prices: PriceSeries | undefined,
  exposure: Exposure,
): void {
  const { grantDate, strike = 0 } = grant;
  const forcedFrom = Math.min(grant.termination ?? Infinity, grant.expiry - DAYS_FORCED_BY_EXPIRY);
  const yearOf = (day: Day): number => Math.floor((day - grantDate) / DAYS_PER_YEAR);
  const tallyOn = (day: Day): Tally => (exposure.lambdaByYear[yearOf(day)] ??= { events: 0, days: 0 });
  const closeOn = (day: Day): number => (prices ? (prices.closes[day - prices.first] ?? NaN) : Infinity);

  for (const [first, last] of spells) {
    for (let from = first; from < Math.min(last, forcedFrom);) {
      const to = Math.min(last, forcedFrom, grantDate + (yearOf(from) + 1) * DAYS_PER_YEAR);
      const tally = tallyOn(from);
      if (!prices) tally.days += to - from;
      for (let day = from; prices && day < to; day++) {
        const close = closeOn(day);
        if (close > strike) tally.days++;
        else if (Number.isNaN(close)) exposure.unpriced.days++;
      }
      from = to;
    }
  }
  for (const { day, options, held } of grant.exercises) {
    if (day >= forcedFrom) break;
    exposure.shares.push(options / held);
    const close = closeOn(day);
    if (close > strike) tallyOn(day).events++;
    else if (Number.isNaN(close)) exposure.unpriced.events++;
    else exposure.underwaterExercises++;
  }
}
