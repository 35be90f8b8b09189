import type { Intensity } from "../model/intensity";
import type { Chart } from "../valuation/chart";
import { type Heading, SheetBuilder } from "./builder";
import { headingsOf, widthsOf } from "./resultColumns";
import { FORMATS, formula, type Sheet } from "./sheet";

/** Sheets with a title, a note and one table. Each table starts in column A of this row. */
export const TABLE_TOP = 3;

function begin(name: string, title: string, note: string, widths: readonly number[]): SheetBuilder {
  // Spare columns give the note room beside a narrow table.
  const padded = [...widths, ...new Array<number>(Math.max(0, 6 - widths.length)).fill(12)];
  return new SheetBuilder(name, padded, Math.min(8, padded.length)).title(title).note(note).down();
}

/** One formula whose result has these headings and at most `rows` rows below them. */
export function formulaSheet(
  name: string,
  title: string,
  note: string,
  call: string,
  titles: readonly string[],
  rows: number,
): Sheet {
  return begin(name, title, note, widthsOf(titles))
    .spill(0, formula(call), headingsOf(titles), rows)
    .build({ frozenRows: TABLE_TOP + 1 });
}

export function chartSheet({ title, xLabel, yLabel, x, series }: Chart, subject: string): Sheet {
  const columns: Heading[] = [
    [xLabel, "General"],
    ...series.map(({ name }): Heading => [name, FORMATS.figure]),
  ];
  return begin("ESO Chart data", title, `${yLabel}. ${subject} These are values, and do not recalculate.`, [
    24,
    ...series.map(() => 16),
  ])
    .table(
      columns,
      x.map((value, i) => [value, ...series.map(({ values }) => values[i] ?? "none")]),
    )
    .build();
}

export function intensitySheet(lambda: Intensity): Sheet {
  const note =
    "From each year on, exercises arrive at max(0, A − B ln(s/K)) a year. Pass the blue cells as the lambda argument of an ESO function.";
  return begin("ESO Lambda", "Exercise intensity", note, [12, 12, 12])
    .table(
      [
        ["From year", "General"],
        ["A", "General"],
        ["B", "General"],
      ],
      lambda.map(({ from, A, B }) => [from, A, B]),
      "input",
    )
    .build();
}

/** An empty range of assumptions. Its first two columns hold nothing else, so that any of its rows can be passed. */
export function assumptionsSheet(): Sheet {
  return new SheetBuilder("ESO Assumptions", [44, 36, 3, 50])
    .put(3, [["Answers from the ESO pane. Edit them here or there."]], "hint")
    .headings([["Assumption"], ["Value"]])
    .build({ frozenRows: 1 });
}
