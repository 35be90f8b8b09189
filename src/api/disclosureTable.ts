import { costAt, layersOf } from "../accounting/attribution";
import { closedExpense } from "../accounting/expense";
import { priceBands, RollForward, type Tally } from "../accounting/rollForward";
import { EsoError, MissingFigure } from "../errors";
import { checkLine, groupDoubts } from "../intake/tables/doubts";
import { rectangular, type ResultCell, type ResultTable } from "../results";
import { disclosedInputs } from "../schedule/disclosedInputs";
import { visit, type Work } from "../work";
import type { ClosedAward } from "./closeAward";
import type { Close } from "./closePeriod";

export type NoteUnit = "count" | "money" | "price" | "figure" | "years" | "percent";

export interface NoteRow {
  readonly label: string;
  readonly cells: readonly ResultCell[];
  /** Where the row's differs from its columns'. */
  readonly unit?: NoteUnit;
  /** A balance, as against a movement. */
  readonly isBalance?: true;
}

/** One table of the share-based payment note. */
export interface NoteSection {
  readonly title: string;
  readonly columns: readonly (readonly [heading: string, unit: NoteUnit])[];
  readonly rows: readonly NoteRow[];
}

const average = (sum: number, options: number): ResultCell => (options > 0 ? sum / options : "");
const priced = ({ options, amount }: Tally): ResultCell[] => [options, average(amount, options)];

/** The note for ASC 718-10-50-2 and IFRS 2.45 and 2.47. It is refused while the close has no total. */
export function* noteOf(close: Close, sharePrice: number | undefined): Work<NoteSection[]> {
  const { lines, policy, total } = close;
  if (total instanceof EsoError) {
    const faulty = lines.find(({ result }) => result instanceof EsoError);
    throw new EsoError(
      `${total.message}${faulty?.result instanceof EsoError ? ` ${faulty.name}: ${faulty.result.message}` : ""}`,
    );
  }
  const awards = lines.map(({ result }) => result as ClosedAward);
  const roll = new RollForward(policy.from, policy.asOf, sharePrice ?? 0);
  const toCome = { unrecognized: 0, yearsToCome: 0 };
  yield* visit(awards, ({ award }) => {
    roll.add(award);
    const { unrecognized, yearsToCome } = costAt(award, layersOf(award), policy.attribution, policy.asOf);
    toCome.unrecognized += unrecognized;
    toCome.yearsToCome += yearsToCome;
  });
  const expense = closedExpense(total, policy);
  const lacking = lacks(roll, sharePrice);
  const { options, nonvested } = roll;
  const figure = (label: string, value: ResultCell, unit: NoteUnit = "money"): NoteRow => ({
    label,
    cells: [value],
    unit,
  });
  return [
    activity(roll, lacking),
    {
      title: "Cost and value",
      columns: [["Amount", "money"]],
      rows: [
        figure("Expense", expense),
        figure("Unrecognized cost", toCome.unrecognized),
        figure("Years to recognize", average(toCome.yearsToCome, toCome.unrecognized), "years"),
        figure("Fair value per option granted", average(nonvested.granted.amount, nonvested.granted.options)),
        figure("Fair value vested", nonvested.vested.amount),
        figure("Cash from exercises", options.exercised.amount),
        figure(
          "Share price at exercise",
          lacking.exercisePrice ?? average(roll.proceeds, options.exercised.options),
        ),
      ],
    },
    nonvestedOptions(roll),
    assumptionsOf(awards, close),
    byExercisePrice(roll, lacking.window),
  ];
}

type Lacks = Partial<Record<"window" | "exercisePrice" | "endPrice", MissingFigure>>;

function lacks({ withoutWindow, withoutSharePrice }: RollForward, sharePrice: number | undefined): Lacks {
  const because = (isLacking: boolean, reason: string): MissingFigure | undefined =>
    isLacking ? new MissingFigure(reason) : undefined;
  return {
    window: because(
      withoutWindow !== undefined,
      `The holder of ${withoutWindow || "a grant"} left with vested options. Give the Exercise Window, in days.`,
    ),
    exercisePrice: because(
      withoutSharePrice !== undefined,
      `An exercise of ${withoutSharePrice} has no Share Price. Fill it in.`,
    ),
    endPrice: because(sharePrice === undefined, "Give the share price on the as-of date."),
  };
}

function activity({ options }: RollForward, { window, exercisePrice, endPrice }: Lacks): NoteSection {
  const balance = (label: string, tally: Tally): NoteRow => ({
    label,
    cells: window
      ? [window, window, window, window]
      : [...priced(tally), average(tally.years, tally.options), endPrice ?? tally.intrinsic],
  });
  return {
    title: "Option activity",
    columns: [
      ["Options", "count"],
      ["Weighted-average exercise price", "money"],
      ["Weighted-average remaining years", "years"],
      ["Intrinsic value", "money"],
    ],
    rows: [
      {
        label: "Outstanding at start",
        cells: window ? [window, window] : priced(options.start),
        isBalance: true,
      },
      { label: "Granted", cells: priced(options.granted) },
      {
        label: "Exercised",
        cells: [...priced(options.exercised), "", exercisePrice ?? options.exercised.intrinsic],
      },
      { label: "Forfeited", cells: priced(options.forfeited) },
      { label: "Expired", cells: window ? [window, window] : priced(options.expired) },
      { label: "Cancelled", cells: priced(options.cancelled) },
      { label: "Repriced from", cells: priced(options.repricedFrom) },
      { label: "Repriced to", cells: priced(options.repricedTo) },
      { ...balance("Outstanding at end", options.end), isBalance: true },
      balance("Exercisable", options.exercisable),
      balance("Vested and expected to vest", options.expected),
    ],
  };
}

function nonvestedOptions({ nonvested }: RollForward): NoteSection {
  return {
    title: "Nonvested options",
    columns: [
      ["Options", "count"],
      ["Weighted-average grant-date fair value", "money"],
    ],
    rows: [
      { label: "Nonvested at start", cells: priced(nonvested.start), isBalance: true },
      { label: "Nonvested: granted", cells: priced(nonvested.granted) },
      { label: "Nonvested: vested", cells: priced(nonvested.vested) },
      { label: "Nonvested: forfeited", cells: priced(nonvested.forfeited) },
      { label: "Nonvested: cancelled", cells: priced(nonvested.cancelled) },
      { label: "Nonvested at end", cells: priced(nonvested.end), isBalance: true },
    ],
  };
}

function assumptionsOf(awards: readonly ClosedAward[], { policy }: Close): NoteSection {
  const granted = awards.filter(
    ({ award }) => award.grantDate >= policy.from && award.grantDate <= policy.asOf,
  );
  const valued = granted.flatMap((each) => each.valued);
  const optionsOf = (all: readonly { options: number }[]): number =>
    all.reduce((sum, { options }) => sum + options, 0);
  // An average over some of the period's grants would pass for that of all.
  const partial =
    optionsOf(valued) < optionsOf(granted.map(({ award }) => award))
      ? new MissingFigure(
          "Some of the period's grants have a booked Fair Value, whose assumptions are not known here.",
        )
      : undefined;
  const rows = disclosedInputs(valued)
    .slice(1)
    .map(({ label, unit, average: mean, lowest, highest }): NoteRow => ({
      label,
      unit,
      cells: [mean, lowest, highest],
    }));
  return {
    title: "Assumptions for the period's grants",
    columns: [
      ["Weighted average", "figure"],
      ["Lowest", "figure"],
      ["Highest", "figure"],
    ],
    rows: partial ? [{ label: "Assumptions", cells: [partial] }] : rows,
  };
}

function byExercisePrice(roll: RollForward, window: MissingFigure | undefined): NoteSection {
  const show = (price: number): string =>
    price.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 4 });
  const rows = priceBands(roll).map(({ lowest, highest, outstanding, exercisable }) => ({
    label: `At ${show(lowest)}${highest > lowest ? ` to ${show(highest)}` : ""}`,
    cells: [...priced(outstanding), average(outstanding.years, outstanding.options), exercisable.options],
  }));
  return {
    title: "Outstanding by exercise price",
    columns: [
      ["Options", "count"],
      ["Weighted-average exercise price", "money"],
      ["Weighted-average remaining years", "years"],
      ["Options exercisable", "count"],
    ],
    rows: window ? [{ label: "Ranges", cells: [window] }] : rows,
  };
}

/** ESO.DISCLOSURE: each section under its headings, and then any doubts. */
export function disclosureTable(close: Close, note: readonly NoteSection[]): ResultTable {
  const sections = note.map(({ title, columns, rows }) => [
    [title, ...columns.map(([heading]) => heading)],
    ...rows.map(({ label, cells }) => [label, ...cells]),
  ]);
  const doubts = groupDoubts(close.lines).map((group) => [checkLine(group)]);
  return rectangular(
    [...sections, doubts]
      .filter((rows) => rows.length > 0)
      .flatMap((rows, i) => (i > 0 ? [[], ...rows] : rows)),
  );
}
