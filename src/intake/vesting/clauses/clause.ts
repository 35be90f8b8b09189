import type { Moment } from "../../../plan/vestingPlan";

/** How much a clause vests, as written. "The remaining 75%" has both a share and `isRemainder`. */
export interface Quantity {
  readonly share?: number;
  readonly options?: number;
  readonly isRemainder?: boolean;
  /** What the share is said to be a share of. */
  readonly of?: "grant" | "remainder";
}

interface Linked {
  /** The words that join it to the clause before. */
  readonly link?: "then" | "and" | "soThat";
  /** What it says that its months count from. */
  readonly origin?: Moment["from"];
}

/** An amount that vests at once: "25% after 1 year". "25% cliff" has no moment. */
export interface Lump extends Quantity, Linked {
  readonly kind: "lump";
  readonly at?: Moment;
  /** Its months count from the clause before: "after a further 6 months". */
  readonly isRelative?: boolean;
  readonly isCliff?: boolean;
}

/** Instalments: "monthly over 3 years". Any one term makes a series, even a bare "4 years". Spans are in months. */
export interface Series extends Quantity, Linked {
  readonly kind: "series";
  readonly period?: number;
  readonly times?: number;
  readonly length?: number;
  /** The months in the unit of the length: the period that "ratably" stands for. */
  readonly unit?: number;
  readonly lengthWord?: "over" | "for";
  /** Whether the length is said to come after the clause before, or to run from the vesting start. */
  readonly lengthIs?: "further" | "inAll";
  readonly on?: readonly Moment[];
  /** The first instalment. */
  readonly first?: Moment;
  /** The first instalment, or perhaps the start of the length. */
  readonly beginning?: Moment;
  /** The moment that the instalments come after, which must be that of the clause before. */
  readonly since?: Moment;
  readonly until?: Moment;
  /** Whether the amount is said to be that of each instalment, or of them all. */
  readonly amountIs?: "each" | "whole";
  readonly isRatable?: boolean;
  readonly isEqual?: boolean;
}

/** A cliff with no amount: "1 year cliff". "No cliff" has 0 months. */
export interface Cliff extends Linked {
  readonly kind: "cliff";
  readonly months: number;
}

/** Shares listed apart from their dates: "30:30:40 over 3 years". */
export interface Split extends Linked {
  readonly kind: "split";
  readonly shares: readonly number[];
}

export type Clause = Lump | Series | Cliff | Split;

export function hasQuantity({ share, options, isRemainder }: Quantity): boolean {
  return share !== undefined || options !== undefined || isRemainder === true;
}

/** Whether a series is marked as coming after what is before it. */
export function follows({ link, isRemainder, lengthIs, of, since }: Series): boolean {
  return (
    link === "then" ||
    since !== undefined ||
    isRemainder === true ||
    lengthIs === "further" ||
    of === "remainder"
  );
}
