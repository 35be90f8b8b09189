import { attempt, EsoError } from "../../src/errors";
import type { Table } from "../../src/intake/values/cells";
import { MAX_FRACTIONS, readJumps } from "../../src/intake/arguments/jumps";
import { readWholeNumber } from "../../src/intake/values/numbers";
import { jumpProbabilities, type Jumps } from "../../src/model/jumps";
import { jumpTableRows } from "../../src/reports/settingsSheet";
import { showFigure, showNumber } from "../../src/text";
import { ChartView } from "./chart";
import { choice, textField } from "./controls";
import { hint, stack } from "./dom";
import { JumpTableEditor } from "./jumpTableEditor";
import { RowsEditor } from "./rowsEditor";
import { Status } from "./status";

const FAMILIES: readonly (readonly [Jumps["kind"], string])[] = [
  ["uniform", "Uniform: any number, equally likely"],
  ["unit", "Unit: one option at a time"],
  ["all", "All: everything at once"],
  ["block", "Block: a fixed number"],
  ["fraction", "Fraction: a share, or a mix of shares"],
  ["table", "Table: your own p(m,z)"],
];

const MAX_CHARTED_HOLDING = 100_000;
const MAX_BARS = 50;

const tidy = (value: number): string => String(Number(value.toPrecision(14)));

/** Edits the jump sizes, with a live chart of their distribution. */
export class JumpsEditor {
  readonly node: HTMLElement;
  private readonly changed = (): void => {
    this.refresh();
    this.onChange();
  };
  private readonly family = choice("Options taken at each exercise", FAMILIES, this.changed);
  private readonly block = textField("Options in a block", "500", this.changed);
  private readonly mix = new RowsEditor({
    columns: ["Share taken", "Probability"],
    addLabel: "Add a share",
    maxRows: MAX_FRACTIONS,
    nextRow: () => ["100%", "0"],
    onChange: this.changed,
  });
  private readonly table = new JumpTableEditor(this.changed);
  private readonly held = textField("Chart it for a holding of", "20", () => this.refresh());
  private readonly chart = new ChartView();
  private readonly mean = hint();
  private readonly status = new Status();

  constructor(private readonly onChange: () => void) {
    this.mix.value = [["25%", "1"]];
    this.held.node.classList.add("inline");
    this.mean.setAttribute("aria-live", "polite");
    this.node = stack(
      this.family.node,
      this.block.node,
      this.mix.node,
      this.table.node,
      this.status.node,
      this.chart.node,
      this.mean,
      this.held.node,
    );
  }

  /** Throws if what is typed is not a distribution. */
  get value(): Jumps {
    const kind = this.family.value;
    const details: Partial<Record<Jumps["kind"], string>> = {
      block: this.block.value.trim() || "blank",
      fraction: this.mix.value
        .map((cells) => cells.map((text) => text.replace(/\s/g, "")).join(":"))
        .join(" "),
    };
    return readJumps(`${kind} ${details[kind] ?? ""}`, this.table.value);
  }

  set value(jumps: Jumps) {
    this.family.value = jumps.kind;
    if (jumps.kind === "block") this.block.value = String(jumps.size);
    if (jumps.kind === "fraction")
      this.mix.value = jumps.parts.map(({ share, probability }) => [
        `${tidy(100 * share)}%`,
        tidy(probability),
      ]);
    if (jumps.kind === "table") this.table.value = jumpTableRows(jumps) as Table;
    this.refresh();
  }

  private refresh(): void {
    const kind = this.family.value;
    this.block.node.hidden = kind !== "block";
    this.mix.node.hidden = kind !== "fraction";
    this.table.node.hidden = kind !== "table";
    const probabilities = attempt(() => {
      const jumps = this.value;
      const held = readWholeNumber("The holding", this.held.value, [1, MAX_CHARTED_HOLDING]);
      return jumpProbabilities(jumps, jumps.kind === "table" ? Math.min(held, jumps.rows.length) : held);
    });
    if (probabilities instanceof EsoError) {
      this.status.show("error", probabilities.message);
      this.chart.show(undefined);
      this.mean.textContent = "";
    } else {
      this.status.clear();
      this.draw(probabilities);
    }
  }

  private draw(probabilities: readonly number[]): void {
    const held = probabilities.length;
    const width = Math.ceil(held / MAX_BARS);
    const bars = new Array<number>(Math.ceil(held / width)).fill(0);
    probabilities.forEach((chance, i) => (bars[Math.floor(i / width)] += 100 * chance));
    this.chart.show({
      title: `One exercise from ${showNumber(held)} held`,
      xLabel: width > 1 ? `Options taken, in bands of ${width}` : "Options taken",
      yLabel: "Chance (%)",
      x: bars.map((_, bar) => bar * width + (width + 1) / 2),
      series: [{ name: "Chance (%)", values: bars }],
      style: "bars",
    });
    const mean = probabilities.reduce((sum, chance, i) => sum + chance * (i + 1), 0);
    this.mean.textContent = `Mean: ${showFigure(mean)} of ${showNumber(held)} options (${((100 * mean) / held).toFixed(1)}%).`;
  }
}
