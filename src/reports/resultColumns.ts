import { SCHEDULE_COLUMNS } from "../schedule/columns";
import type { Heading } from "./builder";
import { FORMATS } from "./sheet";

/** The number format and width of each column that a function returns, by its heading. */
const LOOKS: Readonly<Partial<Record<string, readonly [format: string | undefined, width: number]>>> = {
  "Grant ID": [undefined, 18],
  Name: [undefined, 12],
  Meaning: [undefined, 30],
  From: [undefined, 18],
  "Heading or value": [undefined, 40],
  Problem: [undefined, 14],
  Note: [undefined, 60],
  "Vest date": [undefined, 13],
  Tranche: [FORMATS.count, 9],
  Events: [FORMATS.count, 9],
  Options: [FORMATS.count, 12],
  Estimate: [FORMATS.figure, 16],
  "Total fair value": [FORMATS.money, 17],
  "Expected cost": [FORMATS.money, 17],
  "Expected to vest": [FORMATS.money, 17],
  "Fair value per option": [FORMATS.figure, 21],
  "Years at risk": [FORMATS.money, 13],
  "Expected term": [FORMATS.years, 15],
  "Implied maturity": [FORMATS.years, 17],
  r: [FORMATS.percent, 9],
  q: [FORMATS.percent, 9],
  sigma: [FORMATS.percent, 9],
};

const lookOf = (title: string): readonly [string | undefined, number] => LOOKS[title] ?? [FORMATS.figure, 12];
export const headingsOf = (titles: readonly string[]): Heading[] =>
  titles.map((title) => [title, lookOf(title)[0]]);
export const widthsOf = (titles: readonly string[]): number[] => titles.map((title) => lookOf(title)[1]);

export const SCHEDULE_HEADINGS = headingsOf(SCHEDULE_COLUMNS);
export const SCHEDULE_WIDTHS = widthsOf(SCHEDULE_COLUMNS);
