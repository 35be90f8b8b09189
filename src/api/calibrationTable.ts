import { MissingFigure } from "../errors";
import { DAYS_PER_YEAR } from "../plan/calendar";
import { annualShareOfRate } from "../model/grant";
import { jumpsText } from "../model/jumps";
import { rectangular, type ResultCell, type ResultTable } from "../results";
import { showCount, showFigure, showPercent } from "../text";
import type { Calibration, RateEstimate } from "../estimation/estimates";

export const CALIBRATION_COLUMNS = [
  "Name",
  "Estimate",
  "95% low",
  "95% high",
  "Events",
  "Years at risk",
  "Note",
] as const;

/** With fewer events the 95% interval spans more than a factor of two. */
const THIN_EVENTS = 30;

const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(" ");
const thinNote = (events: number): string | false =>
  events < THIN_EVENTS && `Thin data: ${showCount(events, "event")}.`;
const short = (value: number): string => showFigure(Number(value.toPrecision(3)));

/** The rows named alpha, beta, lambda and jumps. */
export function estimateRows({ history, exposure, alpha, beta, lambda, jumps }: Calibration): ResultTable {
  const { problems, doubts, otherTransactions } = history;
  // Doubts stand in the notes, since a further row could block a result that now spills.
  const leftOut = sentences(
    problems.length > 0 && `Incomplete: ${showCount(problems.length, "row")} left out.`,
    ...doubts.slice(0, 1),
    doubts.length > 1 && `And ${showCount(doubts.length - 1, "more doubt")}.`,
  );
  const others = otherTransactions > 0 && `Left out as no exercise: ${showCount(otherTransactions, "row")}.`;
  const rateRow = (
    name: string,
    { events, years, fit }: RateEstimate,
    note: string,
    whyNone: string,
  ): ResultCell[] =>
    fit
      ? [name, fit.rate, fit.low, fit.high, events, years, sentences(leftOut, thinNote(events), note)]
      : [name, new MissingFigure(whyNone), "", "", events, years, sentences(leftOut, whyNone)];
  const noTime = "No time at risk, so no estimate.";
  const departureRow = (name: string, estimate: RateEstimate, when: string): ResultCell[] =>
    rateRow(
      name,
      estimate,
      `Departures while ${when}: ${showPercent(Number(annualShareOfRate(estimate.fit?.rate ?? 0).toPrecision(3)))} of holders a year.`,
      history.hasTerminations ? noTime : "The grants table has no Termination Date column, so no estimate.",
    );
  const { shares, unpriced, underwaterExercises } = exposure;
  const lambdaNote = history.prices
    ? sentences(
        "Counts only time in the money, so this lambda belongs with underwater=hold.",
        underwaterExercises > 0 &&
          `Left out: ${showCount(underwaterExercises, "exercise")} on days that closed at or under the strike.`,
        unpriced.days + unpriced.events > 0 &&
          `Left out for want of prices: ${short(unpriced.days / DAYS_PER_YEAR)} years and ${showCount(unpriced.events, "exercise")}.`,
      )
    : "Without prices, time under water counts as at risk, which lowers the estimate.";
  const noExercise = "No voluntary exercise, so no estimate.";
  const meanShare = shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const jumpsNote = jumps
    ? sentences(
        thinNote(shares.length),
        `An exercise takes ${showPercent(Number(meanShare.toPrecision(3)))} of the vested holding on average.`,
      )
    : noExercise;
  return [
    departureRow("alpha", alpha, "options are unvested"),
    departureRow("beta", beta, "vested options are held"),
    rateRow("lambda", lambda, sentences(lambdaNote, others), noTime),
    [
      "jumps",
      jumps ? jumpsText(jumps) : new MissingFigure(noExercise),
      "",
      "",
      shares.length,
      "",
      sentences(leftOut, jumpsNote),
    ],
  ];
}

/** The third column stays blank, since the `lambda` argument would read it as B. */
function yearRows({ lambda: { fit: overall }, lambdaByYear }: Calibration): ResultTable {
  if (!overall) return [];
  const rows = lambdaByYear.map(({ events, years, fit }, year) => [
    year,
    (fit ?? overall).rate,
    "",
    "",
    events,
    years,
    fit
      ? sentences(thinNote(events), `95% interval ${short(fit.low)} to ${short(fit.high)}.`)
      : "No time at risk: the overall lambda stands in.",
  ]);
  return [
    [],
    [
      "From year",
      "Lambda by year",
      "",
      "",
      "Events",
      "Years at risk",
      "Pass the first two columns as the lambda argument.",
    ],
    ...rows,
  ];
}

export function calibrationTable(calibration: Calibration): ResultTable {
  const { problems, laterRows } = calibration.history;
  const noteRow = (name: string, note: string): ResultCell[] => [name, "", "", "", "", "", note];
  const notes = [
    ...(laterRows > 0
      ? [noteRow("note", `Left out as later than the as-of date: ${showCount(laterRows, "row")}.`)]
      : []),
    ...problems.map((problem) => noteRow("problem", problem)),
  ];
  return rectangular([
    CALIBRATION_COLUMNS,
    ...estimateRows(calibration),
    ...yearRows(calibration),
    ...(notes.length > 0 ? [[], ...notes] : []),
  ]);
}
