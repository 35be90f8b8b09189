import { readGrant } from "../../src/intake/arguments/grant";
import { readSettingRows } from "../../src/intake/arguments/settings";
import { GRANT_INPUTS } from "../../src/model/grant";
import { AUTO_GRID, type GridSettings, isAutoGrid, type Settings } from "../../src/model/settings";
import { PAPER_GRANT } from "../../src/reports/exampleSheet";
import { costOnGrid, costPerOption, MAX_GRID_ERROR } from "../../src/valuation/cost";
import { textField, toggle } from "./controls";
import { element, hint, stack } from "./dom";
import { type Compute, type Report, Status } from "./status";

const SAMPLE = readGrant(GRANT_INPUTS.map((input) => PAPER_GRANT[input]));

/** The paper's FFT grid, as a start. */
const SUGGESTED: GridSettings = { points: 4096, xmax: 10, dt: "auto" };

const NAMES = ["points", "xmax", "dt"] as const;
const LABELS = { points: "Points", xmax: "Half-width", dt: "Step (years)" };

function showError(share: number): string {
  if (share < 1e-8) return "under 0.000001%";
  return share < 10
    ? `${(100 * share).toLocaleString("en-US", { maximumSignificantDigits: 2 })}%`
    : "over 1,000%";
}

/** Edits the grid, and shows the error that it leaves on a sample grant. */
export class GridEditor {
  readonly node: HTMLElement;
  private readonly changed = (): void => {
    this.byHand.hidden = this.automatic.value;
    this.onChange();
  };
  private readonly automatic = toggle("Choose the grid automatically", this.changed);
  private readonly fields = NAMES.map((name) =>
    textField(LABELS[name], String(SUGGESTED[name]), this.changed),
  );
  private readonly byHand = stack(
    element("div", { class: "columns three" }, ...this.fields.map(({ node }) => node)),
    hint(
      "Points is a power of two, and the half-width is in ln(s/K). Any may be auto. With a constant λ, the FFT takes no time steps.",
    ),
  );
  private readonly status = new Status();

  constructor(private readonly onChange: () => void) {
    this.node = stack(this.automatic.node, this.byHand, this.status.node);
  }

  get value(): GridSettings {
    return this.automatic.value
      ? AUTO_GRID
      : { ...AUTO_GRID, ...readSettingRows(NAMES.map((name, i) => [name, this.fields[i].value])) };
  }

  set value(grid: GridSettings) {
    this.automatic.value = isAutoGrid(grid);
    this.byHand.hidden = isAutoGrid(grid);
    if (!isAutoGrid(grid)) NAMES.forEach((name, i) => (this.fields[i].value = String(grid[name])));
  }

  /** `others` gives the rest of the settings, under which the sample is valued. */
  measure(others: Pick<Settings, "underwater" | "jumps" | "method" | "vesting">): void {
    void this.status.run((compute) => this.report({ ...others, ...this.value }, compute));
  }

  private async report(settings: Settings, compute: Compute): Promise<Report> {
    const grant = {
      ...SAMPLE,
      M: settings.jumps.kind === "table" ? Math.min(SAMPLE.M, settings.jumps.rows.length) : SAMPLE.M,
    };
    const errors: number[] = [];
    for (const method of ["fft", "fdm"] as const) {
      // The reference is another method, so that the automatic grid is measured too.
      const reference = settings.underwater === "hold" ? (method === "fft" ? "fdm" : "fft") : "integral";
      const exact = await compute(costPerOption(reference, grant, { ...settings, ...AUTO_GRID }));
      const { cost } = await compute(costOnGrid(method, grant, settings));
      errors.push(Math.abs(cost / exact - 1));
    }
    const text = `Error on the example grant: ${showError(errors[0])} by FFT, ${showError(errors[1])} by finite differences.`;
    return errors.every((error) => error <= MAX_GRID_ERROR)
      ? ["plain", text]
      : ["warning", `${text} Above 1%, a cell shows an error in place of a figure.`];
  }
}
