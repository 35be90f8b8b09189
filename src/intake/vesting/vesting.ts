import { attempt, EsoError } from "../../errors";
import type { VestingPlan, VestingStep } from "../../plan/tranches";
import { showPercent } from "../../text";
import { type Cell, isBlank, showCell } from "../values/cells";
import { follows, type Phrase, Phrases } from "./vestingPhrases";
import { type Token, tokenise } from "./vestingWords";

const ACCEPTED_FORMS =
  'Accepted forms: "3 year cliff"; "4 years monthly, 1 year cliff"; "1/36 monthly, no cliff"; "25% a year for 4 years"; ' +
  '"25% at 12 months, 75% at 24 months"; "40% at 2 years, remainder monthly over 36 months"; "fully vested".';

const MAX_LENGTH = 2000;
const MAX_MONTHS = 360;
const SHARE_TOLERANCE = 1e-9;

const notUnderstood = (): EsoError => new EsoError("is not understood");

/** Vesting in plain words. Every word must be understood, and the shares must total 100%. */
export function readVesting(name: string, cell: Cell): VestingPlan {
  if (isBlank(cell)) throw new EsoError(`${name} is blank. ${ACCEPTED_FORMS}`);
  const plan = attempt(() => {
    if (typeof cell !== "string" || cell.length > MAX_LENGTH) throw notUnderstood();
    const tokens = tokenise(cell);
    if (typeof tokens === "string") throw new EsoError(`is not understood from ${showCell(tokens)}`);
    return checked(evenPlan(tokens) ?? planInParts(tokens));
  });
  if (plan instanceof EsoError)
    throw new EsoError(`${name} is ${showCell(cell)}, which ${plan.message}. ${ACCEPTED_FORMS}`);
  return plan;
}

function checked(plan: VestingPlan): VestingPlan {
  const total = plan.at(-1)?.vested ?? 0;
  if (!(Math.abs(total - 1) < SHARE_TOLERANCE)) throw new EsoError(`totals ${showPercent(total)}, not 100%`);
  plan.forEach(({ months }, i) => {
    if (!Number.isInteger(months) || months > MAX_MONTHS)
      throw new EsoError(`does not vest in whole months up to ${MAX_MONTHS}`);
    if (i > 0 && months <= plan[i - 1].months) throw new EsoError("does not list its dates in order");
  });
  return plan;
}

/** `count` equal instalments of `share` in all, one each `period` months after `from`. */
function instalments(from: VestingStep, period: number, count: number, share: number): VestingStep[] {
  const whole = Math.round(count);
  if (!(whole >= 1 && whole <= MAX_MONTHS))
    throw new EsoError(`does not vest in whole months up to ${MAX_MONTHS}`);
  if (Math.abs(count - whole) > 1e-6) throw new EsoError("does not come to 100% in whole instalments");
  return Array.from({ length: whole }, (_, i) => ({
    months: from.months + (i + 1) * period,
    vested: from.vested + (share * (i + 1)) / whole,
  }));
}

const START: VestingStep = { months: 0, vested: 0 };

/** What text says of equal instalments. Periods and lengths are in months. */
type EvenTerms = Partial<
  Record<"cliff" | "atCliff" | "length" | "unit" | "period" | "each" | "count" | "ratably", number>
>;

/** Undefined unless the text is a length, a frequency and a cliff, in any order and each at most once. */
function evenTerms(tokens: readonly Token[]): { terms: EvenTerms; isLengthOpen: boolean } | undefined {
  const phrases = new Phrases(tokens);
  const terms: EvenTerms = {};
  let isLengthOpen = false;
  // In "4 years cliff 1 year" the cliff is the second duration; in "1 year cliff 4 years", the first.
  const cliffFollows = tokens.some(
    ([kind, months = 0], i) =>
      kind === "D" &&
      tokens[i + 1]?.[0] === "C" &&
      tokens[i + 2]?.[0] === "D" &&
      months > (tokens[i + 2][1] ?? 0),
  );
  const forms: [string, (phrase: Phrase) => EvenTerms][] = [
    ["X", () => ({ cliff: 0 })],
    [
      `SC?A?DC?(?![FE])|SC|${cliffFollows ? "" : "A?DC|"}C,?A?D`,
      ({ values }) => ({ cliff: values.D, atCliff: values.S }),
    ],
    ["O?NFI|S?FI?|S(?=[,O])", ({ values }) => ({ period: values.F, each: values.S, count: values.N })],
    ["O?D", ({ values, monthsInUnit }) => ({ length: values.D, unit: monthsInUnit })],
    ["E", () => ({ ratably: 1 })],
  ];
  while (!phrases.finished) {
    let phrase: Phrase | undefined;
    const form = forms.find(([pattern]) => (phrase = phrases.take(pattern)));
    if (!form || !phrase) return undefined;
    // "Then" and its kin are harmless only once both the length and the cliff are known.
    const hasLength = (terms.length ?? terms.count ?? terms.each) !== undefined;
    isLengthOpen ||=
      follows(phrase) &&
      !(hasLength && terms.cliff !== undefined) &&
      !("S" in phrase.values && "D" in phrase.values);
    for (const [name, value] of Object.entries(form[1](phrase)) as [keyof EvenTerms, number | undefined][]) {
      if (value !== undefined && name in terms) return undefined;
      if (value !== undefined) terms[name] = value;
    }
  }
  return { terms, isLengthOpen };
}

function evenPlan(tokens: readonly Token[]): VestingPlan | undefined {
  const { terms, isLengthOpen } = evenTerms(tokens) ?? {};
  if (!terms) return undefined;
  const { cliff, atCliff } = terms;
  if (atCliff === undefined) {
    if (cliff && Object.keys(terms).length === 1) return [{ months: cliff, vested: 1 }];
    // "1 year cliff, then monthly over 3 years" may take three years in all, or four.
    // Only the standard plan, as in "1/48 monthly after a 1 year cliff", is never meant the other way.
    const isStandard = cliff === 12 && terms.each !== undefined && terms.period === 48 * terms.each;
    if (cliff && isLengthOpen && !isStandard) throw new EsoError("does not say how much vests at the cliff");
    return evenSteps(terms);
  }
  // With a share at the cliff, the text is equal instalments only if they bear that share out.
  const steps = isLengthOpen ? undefined : attempt(() => checked(evenSteps(terms)));
  if (!steps || steps instanceof EsoError) return undefined;
  const first = steps.findIndex(
    ({ months, vested }) => Math.abs(vested - atCliff) < SHARE_TOLERANCE && months === (cliff ?? months),
  );
  return first >= 0 ? steps.slice(first) : undefined;
}

function evenSteps({
  cliff = 0,
  length,
  unit,
  period: stated,
  each,
  count,
  ratably,
}: EvenTerms): VestingPlan {
  const isEachGiven = each !== undefined && each !== 1;
  if (length === undefined && !isEachGiven && count === undefined)
    throw new EsoError("does not say how long vesting takes");
  const isMonthly = cliff > 0 && (!isEachGiven || each <= 1 / 24);
  const period = stated ?? (ratably ? unit : isMonthly ? 1 : undefined);
  if (period === undefined) throw new EsoError("does not say how often options vest");
  const periods = length === undefined ? (count ?? 1 / (each ?? NaN)) : length / period;
  if (count !== undefined && count !== periods) throw new EsoError("gives two different lengths");
  const steps = instalments(START, period, periods, isEachGiven ? each * periods : 1);
  if (cliff > periods * period + 1e-6) throw new EsoError("has a cliff after its last instalment");
  const accrued = steps.filter(({ months }) => months <= cliff).at(-1);
  return [
    ...(accrued ? [{ months: cliff, vested: accrued.vested }] : []),
    ...steps.filter(({ months }) => months > cliff),
  ];
}

/** Parts that follow one another, such as "40% at 2 years, remainder monthly over 36 months". */
function planInParts(tokens: readonly Token[]): VestingPlan {
  const phrases = new Phrases(tokens);
  const overall = phrases.take("O?D(?=,|S)")?.values.D;
  const steps: VestingStep[] = [];
  while (!phrases.finished) {
    const last = steps.at(-1) ?? START;
    const once = phrases.take(
      `(?:S|R|RS)?UU?|(?:S|R|RS)C?A?DC?(?![FE])${steps.length === 0 ? "|DC,?S(?![FAOEUDN])" : ""}`,
    );
    if (once) {
      if (last.months > 0 && once.kinds.includes("n"))
        throw new EsoError("counts a date from the one before, not from the vesting start");
      steps.push({ months: once.values.D ?? 0, vested: last.vested + (once.values.S ?? 1 - last.vested) });
      continue;
    }
    const phrase = phrases.take("R?S?E?(?:O?NFI|F?I?E?O?DE?F?I?|FI?)");
    const period = phrase?.values.F ?? (phrase?.kinds.includes("E") ? phrase.monthsInUnit : undefined);
    if (!phrase || period === undefined) throw notUnderstood();
    steps.push(
      ...recurringPart(
        last,
        period,
        spanOf(phrase, period, last, overall),
        phrase.values.S,
        phrases.finished,
      ),
    );
  }
  if (overall !== undefined && overall !== steps.at(-1)?.months)
    throw new EsoError("gives two different lengths");
  return steps;
}

/** The months for which a recurring part runs on from the step before it. */
function spanOf(
  phrase: Phrase,
  period: number,
  last: VestingStep,
  overall: number | undefined,
): number | undefined {
  const { D, N } = phrase.values;
  if (D === undefined && N === undefined) return overall === undefined ? undefined : overall - last.months;
  if (D !== undefined && phrase.kinds.includes("g")) return D - last.months;
  if (last.months > 0 && overall === undefined && !follows(phrase) && !/[RS]/.test(phrase.kinds)) {
    throw new EsoError(
      'does not say whether its length includes the part before, as "remainder" or "then" would',
    );
  }
  return D ?? (N ?? NaN) * period;
}

/** A written share is that of each instalment, unless it is just what is left, as in "75% monthly over 3 years". */
function recurringPart(
  last: VestingStep,
  period: number,
  span: number | undefined,
  share: number | undefined,
  isLast: boolean,
): VestingStep[] {
  const left = 1 - last.vested;
  if (left < SHARE_TOLERANCE) throw new EsoError("totals more than 100%");
  if (span === undefined) {
    if (share === undefined) throw new EsoError("does not say how long vesting takes");
    // "25% after 1 year, then 1/36 monthly" would end after 39 months, and may mean 1/36 of the rest.
    const endsOnAYear = (count: number): boolean => Math.round(last.months + period * count) % 12 === 0;
    if (!endsOnAYear(left / share) && endsOnAYear(1 / share) && last.months > 0)
      throw new EsoError("does not say whether its instalments are shares of the grant or of the remainder");
    return instalments(last, period, left / share, left);
  }
  const isWhatIsLeft = share === undefined || (isLast && Math.abs(share - left) < SHARE_TOLERANCE);
  return instalments(last, period, span / period, isWhatIsLeft ? left : (share * span) / period);
}
