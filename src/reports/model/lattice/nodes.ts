import { cellName, columnName } from "../../address";
import { type Heading, type SheetBuilder } from "../../builder";
import { type Content, FORMATS, formula } from "../../sheet";
import { ANY_SIZE, cell, columnRange } from "../layout";
import type { Mixture } from "./mixture";
import { SIDE, type TimeStep } from "./timeSteps";

const NODES = 2 * SIDE + 1;

/** Points: a little under a row's usual height, so that a step fits a page. */
const ROW_HEIGHT = 13.5;

/** Column A numbers the nodes. The columns after it hold as many steps as fit. */
export const LATTICE_COLUMNS = 13;

/** What ends an option at a node. */
export type ExerciseRule =
  | { readonly kind: "intensity"; readonly holdsUnderWater: boolean; readonly mixture: Mixture }
  /** `barrier` is the cell of ln(multiple). */
  | { readonly kind: "barrier"; readonly barrier: string };

/** What one step comes to, as formulas. Payoffs are in strikes. */
export interface StepSums {
  readonly paid: string;
  readonly held: string;
  /** The chance of reaching the barrier before the next step, and the chance of arriving here without. */
  readonly barrier?: { readonly reaching: string; readonly arrived: string };
}

/** The first row and column of a step's nodes. */
interface Place {
  readonly top: number;
  readonly left: number;
}

/** Columns from a step's first. Each kind of holder then has its arrivals and what it keeps. */
const [Y, PAYOFF, WEIGHT, ARRIVES, KEPT, REACHES] = [0, 1, 2, 3, 4, 5];

const rangeOf = ({ top, left }: Place, column: number): string => columnRange(top, left + column, NODES);

const kindsOf = (rule: ExerciseRule): number => (rule.kind === "barrier" ? 1 : rule.mixture.kinds.length);

function headingsOf(rule: ExerciseRule): string[] {
  if (rule.kind === "barrier") return ["ln(s/barrier)", "Payoff/K", "Below", "In", "Kept", "Reaches"];
  const { kinds } = rule.mixture;
  const numbered = (i: number): string[] =>
    ["In", "Kept"].map((title) => (kinds.length > 1 ? `${title} ${i + 1}` : title));
  return ["ln(s/K)", "Payoff/K", "Exercisable", ...kinds.flatMap((_, i) => numbered(i))];
}

/** Writes the nodes of every step of one pass. */
export function writeNodes(
  sheet: SheetBuilder,
  title: string,
  steps: readonly TimeStep[],
  rule: ExerciseRule,
  start: string,
): StepSums[] {
  const columns = headingsOf(rule).map((text, i): Heading => [
    text,
    i === PAYOFF ? ANY_SIZE : FORMATS.figure,
  ]);
  const perPage = Math.floor((LATTICE_COLUMNS - 1) / columns.length);
  const sums: StepSums[] = [];
  let before: Place | undefined;
  for (let first = 0; first < steps.length; first += perPage) {
    const page = steps.slice(first, first + perPage);
    sheet.together(() => {
      const numbers = page.map((_, i) => first + i).join(" and ");
      const heading: Heading = [`${title}, step${page.length > 1 ? "s" : ""} ${numbers}`];
      sheet.headings([heading, ...page.flatMap(() => columns)]).tighten(NODES + 1, ROW_HEIGHT);
      const labels = [
        ...Array.from({ length: NODES }, (_, i) => [SIDE - i]),
        [rule.kind === "barrier" ? "Arrived, paid, kept, reaching" : "Payoff taken, and share kept"],
      ];
      sheet.put(0, labels, "left", ['"Node "0;"Node "-0']);
      page.forEach((step, i) => {
        const place = { top: sheet.row, left: 1 + i * columns.length };
        const rows = Array.from({ length: NODES }, (_, node) =>
          nodeFormulas(place, node, step, rule, before ?? start, steps.at(first + i + 1)).map(formula),
        );
        const formats = columns.map(([, format]) => format);
        sheet.put(place.left, rows, "plain", formats);
        sheet
          .down(NODES)
          .put(place.left, [sumRow(place, rule, !before)], "result", formats)
          .down(-NODES);
        sums.push(sumsOf(place, rule));
        before = place;
      });
      sheet.down(NODES + 1);
    });
  }
  return sums;
}

/** `from` is the step before, or the cell of the starting point. */
function nodeFormulas(
  place: Place,
  node: number,
  step: TimeStep,
  rule: ExerciseRule,
  from: Place | string,
  next: TimeStep | undefined,
): string[] {
  const own = (column: number): string => cellName(place.top + node, place.left + column);
  const [y, weight] = [own(Y), own(WEIGHT)];
  const k = `(${step.middle}+$${columnName(0)}${place.top + node + 1})`;
  const x = rule.kind === "barrier" ? `(${y}+${rule.barrier})` : y;
  const gap = `ABS(${x}/${step.spacing})`;
  // Euler and Maclaurin's corrections, for the payoff's kink at the strike and for the edge at the anchor.
  const payoff = `MAX(EXP(${x})-1,0)+IF(${gap}<1,${step.spacing}/2*(1-${gap})*(${gap}^2-${gap}+1/6),0)`;
  const above = `(SIGN(${k})+1)/2+IF(ABS(${k})=1,${k}/24,0)`;

  const arrives = (kind: number): string => {
    const origin = typeof from === "string" ? from : rangeOf(from, Y);
    const bell = (more: string): string => `EXP(${step.narrowness}*(${y}-${step.drift}-${origin})^2${more})`;
    if (typeof from === "string") return `${step.height}*${bell("")}`;
    // The mirror image in the barrier takes away the paths that touched it on the way.
    const mirrored = rule.kind === "barrier" ? `-${bell(`+4*${step.narrowness}*${y}*${origin}`)}` : "";
    return `${step.height}*SUMPRODUCT(${rangeOf(from, KEPT + 2 * kind)},${bell("")}${mirrored})`;
  };
  const common = [`${k}*${step.spacing}`, payoff];
  if (rule.kind === "barrier")
    return [
      ...common,
      `1-(${above})`,
      arrives(0),
      `${own(ARRIVES)}*${step.staying}*${weight}`,
      next ? reaches(y, weight, next) : "0",
    ];
  return [
    ...common,
    rule.holdsUnderWater ? above : "1",
    ...rule.mixture.kinds.flatMap(({ speed }, kind) => [
      arrives(kind),
      `${own(ARRIVES + 2 * kind)}*${step.staying}*(1-${weight}*(1-EXP(-${speed}*MAX(0,${step.A}-${step.B}*${y}))))`,
    ]),
  ];
}

/** The chance that a Brownian motion from y reaches 0 within the next step. */
function reaches(y: string, weight: string, { drift, spread }: TimeStep): string {
  const tail = (sign: string): string => `NORMSDIST((${y}${sign}${drift})/SQRT(${spread}))`;
  return `IF(${weight}=0,0,${tail("+")}+EXP(MIN(700,-2*${drift}*${y}/${spread}))*${tail("-")})`;
}

function sumRow(place: Place, rule: ExerciseRule, isFirst: boolean): Content[] {
  const range = (column: number): string => rangeOf(place, column);
  // After vesting, nothing arrives beyond the barrier.
  const counted = rule.kind === "barrier" && !isFirst ? `*${range(WEIGHT)}` : "";
  const sums = Array.from({ length: kindsOf(rule) }, (_, kind) => [
    `SUMPRODUCT(${range(ARRIVES + 2 * kind)}${counted}-${range(KEPT + 2 * kind)},${range(PAYOFF)})`,
    `SUM(${range(KEPT + 2 * kind)})`,
  ]).flat();
  if (rule.kind !== "barrier") return ["", "", "", ...sums.map(formula)];
  const [arrived, reaching] = [
    `SUMPRODUCT(${range(ARRIVES)},${range(WEIGHT)})`,
    `SUMPRODUCT(${range(KEPT)},${range(REACHES)})`,
  ];
  return ["", "", ...[arrived, ...sums, reaching].map(formula)];
}

function sumsOf({ top, left }: Place, rule: ExerciseRule): StepSums {
  const sum = (column: number): string => cell(top + NODES, left + column);
  if (rule.kind === "barrier")
    return { paid: sum(ARRIVES), held: sum(KEPT), barrier: { reaching: sum(REACHES), arrived: sum(WEIGHT) } };
  const mixed = (column: number): string =>
    rule.mixture.kinds.map(({ weight }, kind) => `${weight}*${sum(column + 2 * kind)}`).join("+");
  return { paid: mixed(ARRIVES), held: mixed(KEPT) };
}
