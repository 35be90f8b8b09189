import { attempt, EsoError } from "../../errors";
import {
  type AwardLife,
  type Exercise,
  exercisedBy,
  heldOn,
  lapseAsOf,
  vestedBy,
} from "../../plan/bookedAward";
import { type Day, isoDate } from "../../plan/calendar";
import { showNumber } from "../../text";
import { checkInput } from "../arguments/inputs";
import type { Doubt } from "../tables/doubts";
import type { TableRow } from "../tables/tableRow";
import { badCell, showCell } from "../values/cells";
import { type EventFault, type EventRow, filledEntry } from "./events";
import { endedCount, type Transaction } from "./transactions";

/** A repricing as the events table gives it. */
export interface RepricingRow {
  readonly row: TableRow;
  readonly day: Day;
  readonly strike: number;
  /** Per option; undefined where the model must find it. */
  readonly increment: number | undefined;
}

export interface AwardHistory {
  readonly life: AwardLife;
  readonly repricings: readonly RepricingRow[];
  readonly doubts: readonly Doubt[];
}

/** Within a day: a new strike, then exercises, and only then what ends the award. */
const ORDER: readonly Transaction[] = [
  "repricing",
  "exercise",
  "exercise or its sale",
  "termination",
  "forfeiture",
  "cancellation",
  "expiry",
];

export const placed = (row: TableRow, message: string): string => `Events row ${row.index + 1}: ${message}`;

/** Applies an award's events up to `asOf`, and refuses any that cannot have happened. */
export function applyEvents(
  granted: AwardLife,
  events: readonly (EventRow | EventFault)[],
  asOf: Day,
): AwardHistory {
  const book = new EventBook(granted, asOf);
  const past = events
    .map((event) => {
      if ("refusal" in event) throw new EsoError(placed(event.row, event.refusal.message));
      return event;
    })
    .filter(({ day, kind }) => day <= asOf && kind !== "other")
    .sort((a, b) => a.day - b.day || ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const doubts: Doubt[] = [];
  for (const event of past) {
    const refusal = attempt(() => book.apply(event));
    if (refusal instanceof EsoError) throw new EsoError(placed(event.row, refusal.message));
    doubts.push(...event.row.doubts);
  }
  return { life: book.life, repricings: book.repricings, doubts };
}

function countOf({ row }: EventRow): number | undefined {
  const entry = filledEntry(row, "exercised");
  return entry ? Math.abs(row.number(entry)) : endedCount(row);
}

class EventBook {
  readonly life: AwardLife & {
    window: number | undefined;
    termination: Day;
    cancellation: Day;
    exercises: Exercise[];
  };
  readonly repricings: RepricingRow[] = [];

  constructor(granted: AwardLife, asOf: Day) {
    this.life = {
      ...granted,
      termination: granted.termination <= asOf ? granted.termination : Infinity,
      exercises: [],
    };
  }

  apply(event: EventRow): void {
    const { kind, day, row } = event;
    const { grantDate, termination, expiry } = this.life;
    if (day < grantDate)
      throw new EsoError(
        `It is on ${isoDate(day)}, before the grant on ${isoDate(grantDate)}. Correct one of them.`,
      );
    if (kind === "exercise" || kind === "exercise or its sale") this.exercise(event);
    else if (kind === "repricing") this.reprice(event);
    else if (kind === "termination") this.terminate(day);
    else if (kind === "unknown") {
      throw new EsoError(
        `${showCell(row.find("transaction")?.cell ?? "It")} is not covered. The events that are covered are Exercise, Termination, Forfeiture, Expired, Cancellation and Repricing.`,
      );
    } else if (kind === "expiry" && day > termination) this.lapse(event);
    // Once the holder has left or the options have lapsed, these rows only confirm it.
    else if (day >= Math.min(termination, kind === "expiry" ? expiry : expiry + 1)) this.confirm(event);
    else if (kind === "cancellation") this.cancel(event);
    else if (kind === "forfeiture") this.forfeit(event);
    else
      throw new EsoError(
        `The options lapse on ${isoDate(day)}, before their expiry, but the holder has not left. Add the Termination.`,
      );
  }

  private requireLive(what: string, day: Day): void {
    const { cancellation } = this.life;
    const lapse = lapseAsOf(this.life, day);
    if (day <= Math.min(lapse, cancellation)) return;
    const end =
      cancellation < lapse ? `were cancelled on ${isoDate(cancellation)}` : `lapsed on ${isoDate(lapse)}`;
    throw new EsoError(`The ${what} on ${isoDate(day)} is after the options ${end}. Correct one of them.`);
  }

  /** Refuses an event that names fewer options than it must cover. */
  private requireWhole(what: string, event: EventRow, ...wholes: number[]): void {
    const options = countOf(event);
    if (options === undefined || wholes.includes(options)) return;
    throw new EsoError(
      `The ${what} is of ${showNumber(options)} options, but it would cover ${showNumber(wholes[0])}. Only a whole award is covered: give that part a grant of its own.`,
    );
  }

  private exercise({ row, day, kind, sign }: EventRow): void {
    const { life } = this;
    if (kind === "exercise or its sale" && life.exercises.at(-1)?.day === day) return;
    const count = row.get("exercised");
    const options = checkInput("M", sign * row.number(count), count.name);
    this.requireLive("exercise", day);
    const held = vestedBy(life, day) - exercisedBy(life, day);
    if (options > held)
      throw new EsoError(
        `The exercise of ${showNumber(options)} on ${isoDate(day)} is more than the ${showNumber(held)} vested options held. Correct it.`,
      );
    const price = filledEntry(row, "eventPrice", "S");
    life.exercises.push({
      day,
      options,
      sharePrice: price && checkInput("S", row.number(price), price.name),
    });
  }

  private reprice(event: EventRow): void {
    const { row, day } = event;
    this.requireLive("repricing", day);
    const held = heldOn(this.life, day).reduce((sum, options) => sum + options);
    if (held === 0) throw new EsoError(`No options were left to reprice on ${isoDate(day)}. Remove the row.`);
    this.requireWhole("repricing", event, held, this.life.options);
    const price = filledEntry(row, "newStrike", "K");
    if (!price) throw badCell("Exercise Price", null, "Enter the new exercise price.");
    // An increment of 0 is one, unless a share price shows that the model is to find it and the 0 may be a blank.
    const column = row.style.layout.columns.get("increment");
    const mayBeBlank = row.style.zeroMayBeBlank && filledEntry(row, "eventPrice", "S");
    const given = mayBeBlank ? filledEntry(row, "increment") : column && row.entryIn(column, "increment");
    const increment = given && row.number(given);
    if (given && (increment ?? 0) < 0)
      throw badCell(given.name, given.cell, "A fall in value is ignored: enter 0.");
    this.repricings.push({ row, day, strike: checkInput("K", row.number(price), price.name), increment });
  }

  private terminate(day: Day): void {
    const { life } = this;
    if (life.termination !== Infinity && life.termination !== day)
      throw new EsoError(
        `The termination is on ${isoDate(day)}, but another is on ${isoDate(life.termination)}. Correct one of them.`,
      );
    life.termination = day;
  }

  private confirm(event: EventRow): void {
    const { life } = this;
    const vested = vestedBy(life, event.day);
    const isInWindow = vested > exercisedBy(life, event.day) && event.day < lapseAsOf(life, event.day);
    if (!isInWindow || (countOf(event) ?? 0) <= life.options - vested) return;
    event.row.doubt(
      `Its row of ${isoDate(event.day)} ends more than the unvested options, but the vested ones were kept for the Exercise Window. If they ended too, give the grant that shorter window.`,
    );
  }

  /** A leaver's stated lapse ends the window, where that would have run longer. */
  private lapse(event: EventRow): void {
    const { life } = this;
    const held = vestedBy(life, event.day) - exercisedBy(life, event.day);
    if (held === 0 || event.day >= lapseAsOf(life, event.day)) return;
    const options = countOf(event);
    if (options === undefined || options === held) life.window = event.day - life.termination;
    else
      event.row.doubt(
        `Its lapse on ${isoDate(event.day)} is of ${showNumber(options)} options, but ${showNumber(held)} vested ones were held, so it was passed over.`,
      );
  }

  private cancel(event: EventRow): void {
    const { life } = this;
    this.requireLive("cancellation", event.day);
    const unvested = life.options - vestedBy(life, event.day);
    const whole = life.options - exercisedBy(life, event.day);
    if (unvested < whole && countOf(event) === unvested)
      throw new EsoError(
        `The cancellation is of the ${showNumber(unvested)} unvested options, as when a holder leaves. If so, write Termination. Otherwise only a whole award is covered.`,
      );
    this.requireWhole("cancellation", event, whole, life.options);
    life.cancellation = Math.min(life.cancellation, event.day);
    if (vestedBy(life, event.day) < life.options) {
      event.row.doubt(
        "Its Cancellation was read as the company's, so all the cost still to come was charged. If the holder left, write Termination, which reverses the cost of unvested options.",
      );
    }
  }

  private forfeit(event: EventRow): void {
    const { life } = this;
    const unvested = life.options - vestedBy(life, event.day);
    this.requireWhole("forfeiture", event, unvested, life.options - exercisedBy(life, event.day));
    life.termination = event.day;
    event.row.doubt(
      "Its Forfeiture has no Termination before it, so the holder was taken to have left that day.",
    );
  }
}
