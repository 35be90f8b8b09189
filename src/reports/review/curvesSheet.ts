import type { AwardInputs } from "../../plan/award";
import { FORMATS, type Sheet } from "../sheet";
import { hasTable, pointsOf, TABLE_INPUTS, type TableInput, tableTitle, tableWord } from "../model/subject";
import type { GrantLine } from "./lines";
import { Table } from "./table";

/** A number format that shows a curve's long text as one word, set in from the figure on its left. */
export const orWord = (format: string, input: TableInput): string =>
  `${format};-${format};${format};"   ${tableWord(input)}"`;

interface PointLine {
  readonly number: number;
  readonly input: TableInput;
  readonly count: number;
  readonly point: readonly number[];
}

/** Each distinct curve and table of λ, a line for each point. An input that no grant gives so has none. */
export class Curves {
  readonly table: Table<PointLine, "number" | "input" | "count" | "years" | "value">;
  /** The most points of any one, for each input that is listed. */
  readonly longest = new Map<TableInput, number>();
  private readonly numbers = new Map<AwardInputs, Partial<Record<TableInput, number>>>();

  constructor(grants: readonly GrantLine[]) {
    const all = grants.flatMap(({ award }) => award?.inputs ?? []);
    const lines: PointLine[] = [];
    const byText = new Map<string, number>();
    for (const input of TABLE_INPUTS.filter((each) => all.some((inputs) => hasTable(inputs, each)))) {
      for (const inputs of all) {
        const points = pointsOf(inputs, input);
        const text = `${input} ${points.join()}`;
        const number = byText.get(text) ?? byText.size + 1;
        if (!byText.has(text))
          lines.push(...points.map((point) => ({ number, input, count: points.length, point })));
        byText.set(text, number);
        this.numbers.set(inputs, { ...this.numbers.get(inputs), [input]: number });
        this.longest.set(input, Math.max(points.length, this.longest.get(input) ?? 0));
      }
    }
    this.table = new Table("ESO Curves", lines, {
      number: { title: "Curve number", format: "0", width: 12, cell: ({ number }) => number },
      input: { title: "Input", width: 28, cell: ({ input }) => tableTitle(input) },
      count: { title: "Points in all", format: "0", width: 12, cell: ({ count }) => count },
      years: {
        title: "Term, or from year",
        format: FORMATS.figure,
        width: 14,
        cell: ({ point }) => point[0],
      },
      value: { title: "Value", format: FORMATS.precise, width: 14, cell: ({ point }) => point[1] },
    });
  }

  numberOf(inputs: AwardInputs, input: TableInput): number {
    return this.numbers.get(inputs)?.[input] ?? 0;
  }

  sheets(): Sheet[] {
    const note =
      "The model sheet looks up a tranche's curves here, by the numbers on its line. One value for all terms is listed as a single point.";
    return this.longest.size > 0 ? [this.table.sheet("Curves, and exercise intensity by year", note)] : [];
  }
}
