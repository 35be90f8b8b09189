import { attempt, EsoError } from "../../errors";
import { isoDate } from "../../plan/calendar";
import { MAX_MONTHS } from "../../plan/tranches";
import { isUpFront, type VestingPlan } from "../../plan/vestingPlan";
import { showCount, showList } from "../../text";
import { type Cell, isBlank, showCell } from "../values/cells";
import { type DateOrder, parseDate } from "../values/dates";
import { clausesOf } from "./clauses/constructions";
import { conditionIn } from "./conditions";
import { planOf } from "./plans/planOf";
import { notUnderstood, notWholeMonths, refusal, USUAL_FORMS } from "./refusals";
import { withBareNumbersSettled } from "./words/bareNumbers";
import { inOneMeasure, unrounded } from "./words/measures";
import { tokenise } from "./words/tokenise";
import type { PlacedToken } from "./words/tokens";

export { conditionIn };
export { describePlan } from "./describe";

/** From a table's own columns, in months. A cliff of 0 is no cliff, and the length includes the cliff. */
export interface ColumnTerms {
  length?: number;
  cliff?: number;
  period?: number;
}

const MAX_LENGTH = 2000;

/**
 * Vesting in plain words. Every word must be understood, and the text must have one meaning.
 * `terms` complete the text, and must agree with it where both speak.
 */
export function readVesting(
  name: string,
  cell: Cell,
  { dateOrder, terms = {} }: { dateOrder?: DateOrder; terms?: ColumnTerms } = {},
): VestingPlan {
  const columns = showTerms(terms);
  if (isBlank(cell) && !columns) throw refusal(`${name} is blank`, ...USUAL_FORMS);
  const plan = attempt(() => planIn(textIn(cell), dateOrder, terms));
  if (!(plan instanceof EsoError)) return plan;
  if (isBlank(cell)) throw new EsoError(`${name} has ${columns}, but ${plan.message}`);
  throw new EsoError(`${name} is ${showCell(cell)}${columns && ` with ${columns}`}, which ${plan.message}`);
}

function showTerms({ length, cliff, period }: ColumnTerms): string {
  const given = Object.entries({ length, cliff, period }).flatMap(([term, months]) =>
    months === undefined ? [] : [`a ${term} of ${showCount(months, "month")}`],
  );
  return showList(given, "and");
}

function textIn(cell: Cell): string {
  if (isBlank(cell)) return "";
  const day = cell instanceof Date ? parseDate(cell, 1900)?.byOrder.dmy : undefined;
  if (day !== undefined) return isoDate(day);
  if (typeof cell !== "string") throw notUnderstood();
  if (cell.length > MAX_LENGTH) throw refusal(`is longer than ${showCount(MAX_LENGTH, "character")}`);
  return cell;
}

function planIn(text: string, dateOrder: DateOrder | undefined, terms: ColumnTerms): VestingPlan {
  const isMonths = (months = 0): boolean => Number.isInteger(months) && months >= 0 && months <= MAX_MONTHS;
  if (![terms.length, terms.cliff, terms.period].every((months) => isMonths(months))) throw notWholeMonths();
  const tokens = attempt(() => tokenise(text, dateOrder));
  if (tokens instanceof EsoError) {
    const condition = conditionIn(text);
    if (condition === undefined) throw tokens;
    throw refusal(`hangs on an event or a target (${showCell(condition)}). Only vesting by time is valued`);
  }
  // Percentages are taken as written if they can be. Failing that, 33.33% is a third.
  const exact = attempt(() => planOfTokens(tokens, terms));
  const plan = exact instanceof EsoError ? attempt(() => planOfTokens(tokens.map(unrounded), terms)) : exact;
  if (plan instanceof EsoError) throw exact instanceof EsoError ? exact : plan;
  if (/exercis/i.test(text) && !/vest/i.test(text) && plan.parts.every(isUpFront))
    throw refusal(
      "may mean vested, or open to early exercise before vesting",
      "fully vested",
      USUAL_FORMS[0],
    );
  return plan;
}

function planOfTokens(written: readonly PlacedToken[], terms: ColumnTerms): VestingPlan {
  const { tokens, equivalents } = inOneMeasure(withBareNumbersSettled(written));
  // "Cliff", beside a column of lengths, names the kind of vesting.
  if (tokens.length === 1 && tokens[0].kind === "cliff" && (terms.cliff ?? terms.length))
    return planOf([{ kind: "cliff", months: terms.cliff ?? terms.length ?? 0 }], terms, false);
  const isCumulative = tokens.some(({ kind }) => kind === "cumulative");
  return { ...planOf(clausesOf(tokens), terms, isCumulative), equivalents };
}
