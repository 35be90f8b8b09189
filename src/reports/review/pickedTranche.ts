import { FIELDS } from "../../intake/tables/fields";
import { DAYS_PER_YEAR } from "../../plan/calendar";
import type { SheetBuilder } from "../builder";
import { LEAVING } from "../inputs";
import { cell, HINT_COLUMN, type Requirement } from "../model/layout";
import type { Reported } from "../model/results";
import {
  type InputSource,
  isTableInput,
  type ModelInput,
  type TableInput,
  tableWord,
} from "../model/subject";
import { type Content, FORMATS, formula } from "../sheet";
import type { Curves } from "./curvesSheet";
import type { TrancheTable } from "./tranchesSheet";

/** The head of the review's model sheet: a tranche number, and what follows from it by formula. */

/** The number's row, below the title, a note and a section's heading. */
const TOP = 4;

export const PICKER = cell(TOP, 1);

export interface PickedTranche {
  readonly write: (sheet: SheetBuilder) => void;
  readonly source: InputSource;
  readonly requirements: readonly Requirement[];
  readonly reported: Reported;
  /** The cell of a column of the tranches, on a line. Without `line`, on the picked one. */
  readonly lookUp: (key: string, line?: string) => string;
}

export function pickedTranche(tranches: TrancheTable, curves: Curves, first: number): PickedTranche {
  const count = tranches.lines.length;
  const isNumber = `IF(ISNUMBER(${PICKER}),AND(${PICKER}>=1,${PICKER}<=${count},${PICKER}=INT(${PICKER})),1=0)`;
  const fields: [label: string, content: Content, format: string | undefined, hint: string][] = [];
  /** Adds a row below the number, and returns its cell. */
  const given = (label: string, text: string, format?: string, hint = ""): string =>
    cell(TOP + fields.push([label, formula(text), format, hint]), 1);

  // INDEX takes a line of 0 for the whole column, so a bad number is kept from it.
  const picked = given("Line that is shown", `IF(${isNumber},${PICKER},1)`, "0", "Of ESO Tranches");
  const lookUp = (key: string, line = picked): string => `INDEX(${tranches.range(key)},${line})`;
  given("Grant ID", `IF(${lookUp("id")}="","",${lookUp("id")})`);
  const grantDate = given("Grant date", lookUp("grantDate"), FORMATS.date);
  const ends = {
    tv: given(
      "Vest date",
      lookUp("vestDate"),
      FORMATS.date,
      `tv = (vest date − grant date) / ${DAYS_PER_YEAR}`,
    ),
    T: given(
      "Expiration date",
      lookUp("expiry"),
      FORMATS.date,
      `T = (expiration date − grant date) / ${DAYS_PER_YEAR}`,
    ),
  };
  const rate = (name: keyof typeof LEAVING): string => {
    const key = LEAVING[name];
    if (!tranches.has(key)) return lookUp(name);
    return `-LN(1-${given(FIELDS[key].title, lookUp(key), "0.00##%", `The share of holders who leave in a year. ${name} = −ln(1 − that)`)})`;
  };
  const rates = { alpha: rate("alpha"), beta: rate("beta") };

  function inputFormula(input: ModelInput): string {
    if (input === "tv" || input === "T") return `(${ends[input]}-${grantDate})/${DAYS_PER_YEAR}`;
    if (input === "alpha" || input === "beta") return rates[input];
    const value = lookUp(input);
    return isTableInput(input) && curves.longest.has(input)
      ? `IF(ISNUMBER(${value}),${value},"${tableWord(input)}")`
      : value;
  }

  /** A shorter curve repeats its last value at later terms, which changes nothing. */
  function points(input: TableInput): Content[][] | undefined {
    const { table, longest } = curves;
    if (!longest.has(input)) return undefined;
    const start = `MATCH(${lookUp(`${input} curve`)},${table.range("number")},0)`;
    const length = `INDEX(${table.range("count")},${start})`;
    return Array.from({ length: longest.get(input) ?? 0 }, (_, i) => {
      const at = (key: "years" | "value"): string =>
        `INDEX(${table.range(key)},${start}+MIN(${i + 1},${length})-1)`;
      return [formula(`${at("years")}+MAX(0,${i + 1}-${length})`), formula(at("value"))];
    });
  }

  return {
    write(sheet) {
      sheet
        .section("Tranche")
        .field(
          "Tranche number",
          first + 1,
          "input",
          "0",
          `Type any line of ESO Tranches, from 1 to ${count}. The foot of this sheet has many at once`,
          HINT_COLUMN,
        );
      for (const [label, content, format, hint] of fields)
        sheet.field(label, content, "right", format, hint, HINT_COLUMN);
    },
    source: { content: (input) => formula(inputFormula(input)), points },
    requirements: [
      [isNumber, `the tranche number must be from 1 to ${count}`],
      [`${lookUp("M")}<>""`, "this grant has a problem"],
    ],
    reported: ["expectedCost", "perOption", "expectedToVest", "expectedTerm"].map((key) => lookUp(key)),
    lookUp,
  };
}
