import {
  type BookedAward,
  exercisedBy,
  hasVested,
  heldOn,
  lapseAsOf,
  strikeOn,
  vestedBy,
} from "../plan/bookedAward";
import { type Day, yearsBetween } from "../plan/calendar";
import { expectedToVest } from "./attribution";

/** Options with sums over them, from which weighted averages follow. */
export class Tally {
  options = 0;
  /** Of count × price: the strike, or for nonvested options the grant-date fair value. */
  amount = 0;
  /** Of count × years to lapse. */
  years = 0;
  intrinsic = 0;

  add(options: number, price: number, years = 0, gain = 0): void {
    this.options += options;
    this.amount += options * price;
    this.years += options * years;
    this.intrinsic += options * Math.max(0, gain);
  }
}

const talliesOf = <Name extends string>(...names: Name[]): Record<Name, Tally> =>
  Object.fromEntries(names.map((name) => [name, new Tally()])) as Record<Name, Tally>;

/** What the options of many awards did from the start of `from` to the end of `asOf`. */
export class RollForward {
  readonly options = talliesOf(
    ...([
      "start",
      "granted",
      "exercised",
      "forfeited",
      "expired",
      "cancelled",
      "repricedFrom",
      "repricedTo",
    ] as const),
    ...(["end", "exercisable", "expected"] as const),
  );
  readonly nonvested = talliesOf("start", "granted", "vested", "forfeited", "cancelled", "end");
  /** At the end, by strike. */
  readonly byStrike = new Map<number, Record<"outstanding" | "exercisable", Tally>>();
  /** Of count × share price, over the exercises. */
  proceeds = 0;
  /** The first awards for which a figure lacks an input. */
  withoutSharePrice: string | undefined;
  withoutWindow: string | undefined;

  constructor(
    private readonly from: Day,
    private readonly asOf: Day,
    private readonly sharePrice: number,
  ) {}

  add(award: BookedAward): void {
    if (award.grantDate > this.asOf) return;
    this.addMovements(award);
    this.addBalance(award);
    this.addNonvested(award);
  }

  private isWithin(day: Day): boolean {
    return day >= this.from && day <= this.asOf;
  }

  private addMovements(award: BookedAward): void {
    const { options, from, asOf } = this;
    const { grantDate, termination, cancellation } = award;
    const heldAtStart = (day: Day): number => heldOn(award, day).reduce((sum, count) => sum + count, 0);
    const move = (tally: Tally, day: Day, count: () => number): void => {
      if (this.isWithin(day)) tally.add(count(), strikeOn(award, day));
    };
    if (grantDate < from) options.start.add(heldAtStart(from), strikeOn(award, from - 1));
    else options.granted.add(award.options, award.strike);

    award.repricings.forEach(({ day, strike }, i) => {
      if (!this.isWithin(day)) return;
      options.repricedFrom.add(heldAtStart(day), award.repricings[i - 1]?.strike ?? award.strike);
      options.repricedTo.add(heldAtStart(day), strike);
    });
    for (const { day, options: count, sharePrice } of award.exercises.filter(({ day }) =>
      this.isWithin(day),
    )) {
      const strike = strikeOn(award, day);
      options.exercised.add(count, strike, 0, (sharePrice ?? 0) - strike);
      this.proceeds += count * (sharePrice ?? 0);
      if (sharePrice === undefined) this.withoutSharePrice ??= award.id;
    }
    if (cancellation <= asOf)
      return move(options.cancelled, cancellation, () => award.options - exercisedBy(award, cancellation));

    const lapse = lapseAsOf(award, asOf);
    const unexercised = vestedBy(award, lapse) - exercisedBy(award, Math.min(lapse, asOf));
    move(options.forfeited, termination, () => award.options - vestedBy(award, termination));
    move(options.expired, lapse, () => unexercised);
    if (
      termination <= asOf &&
      award.window === undefined &&
      unexercised > 0 &&
      lapse >= from &&
      termination < lapse
    )
      this.withoutWindow ??= award.id;
  }

  private addBalance(award: BookedAward): void {
    const { options, asOf } = this;
    const lapse = lapseAsOf(award, asOf);
    if (award.cancellation <= asOf || lapse <= asOf) return;
    const exercisable = vestedBy(award, asOf) - exercisedBy(award, asOf);
    const unvested =
      award.termination <= asOf ? [] : award.tranches.filter(({ vestDate }) => vestDate > asOf);
    const outstanding = unvested.reduce((sum, tranche) => sum + tranche.options, exercisable);
    const expected = unvested.reduce(
      (sum, tranche) => sum + expectedToVest(award, tranche, asOf),
      exercisable,
    );
    if (outstanding === 0) return;

    const strike = strikeOn(award, asOf);
    const band = this.byStrike.get(strike) ?? talliesOf("outstanding", "exercisable");
    this.byStrike.set(strike, band);
    const counts = [
      [options.end, outstanding],
      [band.outstanding, outstanding],
      [options.exercisable, exercisable],
      [band.exercisable, exercisable],
      [options.expected, expected],
    ] as const;
    for (const [tally, count] of counts)
      tally.add(count, strike, yearsBetween(asOf, lapse), this.sharePrice - strike);
  }

  private addNonvested(award: BookedAward): void {
    const { nonvested, from, asOf } = this;
    const { grantDate, termination, cancellation } = award;
    for (const tranche of award.tranches) {
      const { vestDate, options, perOption } = tranche;
      const ends = Math.min(vestDate, termination, cancellation);
      if (ends < from) continue;
      (grantDate < from ? nonvested.start : nonvested.granted).add(options, perOption);
      const lost = cancellation === ends ? nonvested.cancelled : nonvested.forfeited;
      (ends > asOf ? nonvested.end : hasVested(award, tranche, asOf) ? nonvested.vested : lost).add(
        options,
        perOption,
      );
    }
  }
}

const MOST_BANDS = 5;

export interface PriceBand {
  readonly lowest: number;
  readonly highest: number;
  readonly outstanding: Tally;
  readonly exercisable: Tally;
}

/** Outstanding options by range of strike. Each range spans the same ratio, so that its options are alike. */
export function priceBands({ byStrike }: RollForward): PriceBand[] {
  const strikes = [...byStrike.keys()].sort((a, b) => a - b);
  const span = Math.log(strikes[strikes.length - 1] / strikes[0]);
  const bands = new Map<number, PriceBand>();
  strikes.forEach((strike, i) => {
    const place =
      strikes.length <= MOST_BANDS
        ? i
        : Math.min(MOST_BANDS - 1, Math.floor((MOST_BANDS * Math.log(strike / strikes[0])) / span));
    const band = {
      lowest: strike,
      ...talliesOf("outstanding", "exercisable"),
      ...bands.get(place),
      highest: strike,
    };
    bands.set(place, band);
    for (const part of ["outstanding", "exercisable"] as const) {
      for (const sum of ["options", "amount", "years", "intrinsic"] as const)
        band[part][sum] += byStrike.get(strike)?.[part][sum] ?? 0;
    }
  });
  return [...bands.values()];
}
