import { INPUT_RULES } from "../intake/arguments/inputs";
import type { InputName } from "../model/grant";
import { FORMATS } from "./sheet";

/** How generated sheets show a grant's inputs. */

export function inputLabel(input: InputName): string {
  return `${INPUT_RULES[input].title} (${input})`;
}

export function inputFormat(input: InputName): string {
  const formats = {
    price: FORMATS.price,
    percent: "0.00##%",
    rate: "0.00##",
    years: "0.00##",
    count: FORMATS.count,
  };
  return formats[INPUT_RULES[input].unit];
}

export const INPUT_HINTS: Readonly<Record<InputName, string>> = {
  S: "At the valuation date",
  K: "In the currency of S",
  r: "A year, continuously compounded",
  q: "A year, continuously compounded",
  sigma: "A year",
  lambda: "Voluntary exercises a year, once vested",
  alpha: "A year; leavers forfeit everything",
  beta: "A year; leavers exercise everything",
  tv: "From the valuation date",
  T: "From the valuation date",
  M: "In this grant or tranche",
};

/** The rates of leaving, and the shares of holders a year from which each may follow. */
export const LEAVING = { alpha: "forfeiture", beta: "exit" } as const;
