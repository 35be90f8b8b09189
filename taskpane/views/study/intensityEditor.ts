import type { Argument } from "../../../src/intake/values/cells";
import { MAX_STEPS, readIntensity } from "../../../src/intake/arguments/intensity";
import { type Intensity, needsTable } from "../../../src/model/intensity";
import { rangeName } from "../../../src/reports/address";
import { intensitySheet, TABLE_TOP } from "../../../src/reports/smallSheets";
import { describeArea, readArea, selectedArea } from "../../../excel/ranges";
import { addSheets } from "../../../excel/writeSheet";
import { type Control, toggle } from "../../parts/controls";
import { hint, row, stack } from "../../parts/dom";
import { RowsEditor } from "../../parts/rowsEditor";
import { Status } from "../../parts/status";

/** Turns the form's one λ field into a table of steps, which can be read from cells or written to them. */
export class IntensityEditor {
  readonly node: HTMLElement;
  private readonly isTable: Control<boolean>;
  private readonly steps: RowsEditor;
  private readonly tableParts: HTMLElement;

  constructor(
    private readonly constant: Control<string>,
    onChange: () => void,
  ) {
    this.steps = new RowsEditor({
      columns: ["From year", "A", "B"],
      addLabel: "Add a step",
      maxRows: MAX_STEPS,
      nextRow: (rows) => [String((Number(rows.at(-1)?.[0]) || 0) + 1), ...(rows.at(-1)?.slice(1) ?? [])],
      onChange,
    });
    this.isTable = toggle("λ changes with time or the share price", () => {
      if (this.steps.value.length === 0) this.steps.value = [["0", constant.value, "0"]];
      this.showMode();
      onChange();
    });
    const status = new Status();
    const fromSelection = status.action(
      "Use selected range",
      async () => {
        const area = await selectedArea();
        this.show(readIntensity(await readArea(area)));
        onChange();
        return `Read λ from ${describeArea(area)}.`;
      },
      { size: "small" },
    );
    const insert = status.action(
      "Insert λ table",
      async () => {
        const lambda = readIntensity(this.argument);
        const [name] = await addSheets([intensitySheet(lambda)]);
        return `Pass '${name}'!${rangeName(TABLE_TOP + 1, 0, lambda.length, 3)} as the lambda argument.`;
      },
      { size: "small" },
    );
    this.tableParts = stack(
      hint(
        "From each year on, λ = max(0, A − B ln(s/K)). A negative B means more exercise when the share price is high.",
      ),
      this.steps.node,
      row(fromSelection, insert),
      status.node,
    );
    this.node = stack(this.isTable.node, this.tableParts);
    this.showMode();
  }

  get argument(): Argument {
    return this.isTable.value ? this.steps.value : this.constant.value;
  }

  show(lambda: Intensity): void {
    this.isTable.value = needsTable(lambda);
    this.constant.value = String(lambda[0].A);
    this.steps.value = lambda.map(({ from, A, B }) => [from, A, B].map(String));
    this.showMode();
  }

  private showMode(): void {
    this.tableParts.hidden = !this.isTable.value;
    this.constant.node.hidden = this.isTable.value;
  }
}
