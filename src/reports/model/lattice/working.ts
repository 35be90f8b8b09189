import { figureColumns, type SheetBuilder } from "../../builder";
import { FORMATS, formula } from "../../sheet";
import { FIVE_PLACES, columnRange, term, type Working } from "../layout";
import type { AllSteps } from "../stepTables";
import type { InputCells } from "../subject";
import type { Mixture } from "./mixture";
import { type ExerciseRule, writeNodes } from "./nodes";
import { type LatticeTerms, REACH, SIDE, writeTimeSteps } from "./timeSteps";

/**
 * A lattice that carries the chance of still holding forward from vesting. A node leads to every node of the
 * next step, by the normal density, so the spacing can grow with the spread of the price. A trinomial
 * lattice has one spacing, which is too coarse for an option that vests early.
 */

const COARSE_STEPS = 10;

/** A move's deviation is at least this many spacings, or its bell would fall between the nodes. */
const LEAST_MOVE = 0.85;

/** The spacing's share of the error: this much of the value, rising with the fourth power of the spacing. */
const SPACING_ERROR = 0.0005;

/** With a larger estimated error, as a share of the value, the sheet gives no figure. */
const MOST_ERROR = 0.02;

/** Without `exercise`, the rule is Hull and White's. */
export function writeLattice(
  sheet: SheetBuilder,
  inputs: InputCells,
  steps: AllSteps,
  exercise?: { readonly holdsUnderWater: boolean; readonly mixture: Mixture },
): Working {
  const { S, K, tv, T } = inputs;
  const { terms, rule, coarse, fine } = sheet.together(() => {
    introduce(sheet, exercise === undefined);
    const rule: ExerciseRule = exercise
      ? { kind: "intensity", ...exercise }
      : { kind: "barrier", barrier: term(sheet, "Barrier, ln(multiple)", `LN(${inputs.multiple})`) };
    const start = term(
      sheet,
      "Starting point",
      `LN(${S}/${K})${rule.kind === "barrier" ? `-${rule.barrier}` : ""}`,
      `ln(S/${exercise ? "K" : "barrier price"})`,
    );
    const roots = [
      term(sheet, "Root of tv", `SQRT(MAX(${tv},${T}*1E-11))`, "Kept just above zero"),
      term(sheet, "Root of T", `SQRT(${T})`, "Steps are equal in the root of time"),
    ] as const;
    const leastGrowth = term(
      sheet,
      "Least growth of variance in a step",
      `(${LEAST_MOVE}*(${REACH}+SQRT(${steps.sigma.upTo(T)})/2)/${SIDE})^2`,
      "A smaller move would fall between the nodes",
    );
    const variance = `${steps.sigma.upTo(T)}/${T}`;
    const pace = steps.sigma.table
      ? `*${term(sheet, "Pace of the variance late in life", `MEDIAN(0.4,MIN(${steps.sigma.at(`0.7*${T}`)},${steps.sigma.at(`0.99*${T}`)})/(${variance}),1)`, "Against its mean. A slower pace needs longer steps")}`
      : "";
    const count = (label: string, text: string, hint: string): string =>
      sheet.field(label, formula(text), "right", FORMATS.count, hint);
    const coarse = count(
      "Steps of the coarse pass",
      `MEDIAN(1,INT((1-${roots[0]}/${roots[1]})${pace}/${leastGrowth}),${COARSE_STEPS})`,
      "Fewer for a short vested life. Later steps then hold nothing",
    );
    const fine = count("Steps of the fine pass", `2*${coarse}`, "");
    return { terms: { inputs, steps, start, roots, leastGrowth }, rule, coarse, fine };
  });

  const resultsTop = sheet.row;
  sheet.together(() => sheet.down(RESULT_ROWS));
  const passes = [
    writePass(sheet, terms, rule, "Coarse pass", coarse, COARSE_STEPS),
    writePass(sheet, terms, rule, "Fine pass", fine, 2 * COARSE_STEPS),
  ];
  const end = sheet.row;
  sheet.row = resultsTop;
  const working = writeExtrapolation(sheet, inputs, passes, exercise?.mixture);
  sheet.row = end;
  return working;
}

function introduce(sheet: SheetBuilder, hasBarrier: boolean): void {
  sheet
    .section("The lattice")
    .note(
      `Each step, from vesting to expiry, has ${2 * SIDE + 1} nodes of the price s, with one at the ${hasBarrier ? "barrier" : "strike"}. ` +
        "In is the chance of being at a node with the option still held: what each node of the step before kept, times the normal density of the move. " +
        (hasBarrier
          ? "Paths that touch the barrier on the way are taken out, and paid there. Kept is what is left after leavers exercise. "
          : "Kept is what is left after exercises and leavers, and the rest takes the payoff. ") +
        "The nodes at and beside the strike and any barrier carry small corrections to their payoff and weight, which let a sum stand for an integral across a corner.",
    );
}

interface Pass {
  readonly value: string;
  readonly years: string;
  /** The value that its steps leave in doubt. */
  readonly strained: string;
  readonly widest: string;
}

function writePass(
  sheet: SheetBuilder,
  terms: LatticeTerms,
  rule: ExerciseRule,
  title: string,
  count: string,
  most: number,
): Pass {
  const steps = writeTimeSteps(sheet, terms, title, count, most);
  const sums = writeNodes(sheet, title, steps, rule, terms.start);
  const titles = [
    "Payoff taken, in strikes",
    "Share kept",
    "Discounted value",
    "Years held",
    "Value in doubt",
  ];
  if (rule.kind === "barrier") titles.push("Ends at the barrier next");
  sheet.together(() => {
    const top = sheet.section(`${title}: sums`).row + 1;
    const rows = steps.map((now, i) => {
      const [n, next] = [top + i + 1, steps.at(i + 1) ?? now];
      const { paid, held, barrier } = sums[i];
      const atBarrier = barrier
        ? `+G${n}*(${terms.inputs.multiple}-1)*SQRT(${now.discount}*${next.discount})`
        : "";
      // Where most paths meet the barrier within one step, the lattice cannot tell when.
      const untimed = barrier
        ? `+G${n}^3*(${terms.inputs.multiple}-1)*ABS(${now.discount}-${next.discount})/2`
        : "";
      return [
        paid,
        held,
        `B${n}*${now.discount}${atBarrier}`,
        `(C${n}${barrier ? `-G${n}/2` : ""})*(${next.t}-${now.t})`,
        `ABS(D${n})*(1-${now.variance}/${now.trueVariance})/2${untimed}`,
        ...(barrier ? [endsAtBarrier(barrier.reaching, held, sums.at(i + 1)?.barrier?.arrived ?? "0")] : []),
      ];
    });
    sheet.table(
      [["Step", "0"], ...figureColumns(titles, FIVE_PLACES)],
      rows.map((row, i) => [i, ...row.map(formula)]),
    );
  });
  const [value, years, strained] = [3, 4, 5].map(
    (column) => `SUM(${columnRange(sheet.row - steps.length, column, steps.length)})`,
  );
  return { value, years, strained, widest: steps[most].spacing };
}

/**
 * What was kept and does not arrive has met the barrier. That keeps the chances whole, but counts the little that
 * leaves by the lowest node too, so a barrier that is hardly ever met takes its chance directly.
 * It has no IF, since LibreOffice leaves a Data Table's last value in a cell that only an untaken branch reads.
 */
function endsAtBarrier(reaching: string, kept: string, arrived: string): string {
  return `(${reaching}<0.001)*${reaching}+(${reaching}>=0.001)*(${kept}-${arrived})`;
}

const RESULT_ROWS = 12;

function writeExtrapolation(
  sheet: SheetBuilder,
  { K, tv }: InputCells,
  [coarse, fine]: readonly Pass[],
  mixture: Mixture | undefined,
): Working {
  sheet.section("The lattice's result");
  const rough = term(sheet, "Value by the coarse pass", `${K}*${coarse.value}`);
  const better = term(sheet, "Value by the fine pass", `${K}*${fine.value}`);
  const fairValue = term(
    sheet,
    "Value of an option",
    `MAX(0,${better}+(${better}-${rough})/3)`,
    "Extrapolated: halving the steps leaves a quarter of the error",
  );
  const years = term(sheet, "Mean years held", `${tv}+(4*${fine.years}-${coarse.years})/3`);
  const parts = [
    term(sheet, "Error from the steps", `ABS(${better}-${rough})/3`, "As large as the extrapolation itself"),
    term(
      sheet,
      "Error from the spacing of nodes",
      `${fairValue}*${SPACING_ERROR}*(1+${fine.widest}^4)`,
      "An allowance, from comparisons with exact values",
    ),
    term(
      sheet,
      "Error from the value in doubt",
      `${K}*${fine.strained}`,
      "Where the variance as used falls short, or a barrier is met all at once",
    ),
    term(
      sheet,
      "Error from the kinds of holder",
      `${fairValue}*${mixture?.misfit ?? 0}/4`,
      "A quarter of the largest misfit",
    ),
  ];
  const error = term(
    sheet,
    "Estimated error, in all",
    `SUM(${parts[0]}:${parts[3]})/MAX(${fairValue},${K}*1E-9)`,
    "As a share of the value",
  );
  return {
    fairValue,
    term: years,
    error,
    requirements: [
      ...(mixture?.requirements ?? []),
      [`IF(ISNUMBER(${error}),${error},1)<${MOST_ERROR}`, "the lattice is too coarse for these inputs"],
    ],
  };
}
