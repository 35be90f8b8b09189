import { EsoError } from "../../src/errors";
import type { Table } from "../../src/intake/values/cells";
import { type Area, describeArea, readArea, readMargins, selectedArea } from "../../excel/ranges";
import { button } from "./controls";
import { element } from "./dom";
import type { Compute, Report, Status } from "./status";

export interface PickedCells {
  readonly area: Area;
  readonly rows: Table;
}

/** Names one of the workbook's ranges, picked from the selection. */
export class AreaPicker {
  readonly node: HTMLElement;
  area: Area | undefined;
  private margins: string | undefined;
  private readonly address = element("span", { class: "address" });
  private readonly clear: HTMLElement;

  /** `onChange` runs as part of the action that picks or clears the range. */
  constructor(
    private readonly label: string,
    private readonly isOptional: boolean,
    status: Status,
    onChange: (compute: Compute) => Promise<Report>,
  ) {
    const set = async (area: Area | undefined, compute: Compute): Promise<Report> => {
      this.margins = area && (await readMargins(area));
      this.area = area;
      this.render();
      return onChange(compute);
    };
    const name = label.toLowerCase();
    this.clear = button("✕", () => void status.run((compute) => set(undefined, compute)), {
      size: "small",
      appearance: "subtle",
      "icon-only": "",
      "aria-label": `Clear ${name}`,
    });
    const pick = status.action("Use selection", async (compute) => set(await selectedArea(), compute), {
      size: "small",
      "aria-label": `Use selection as ${name}`,
    });
    this.node = element(
      "div",
      { class: "picker" },
      element("div", {}, element("span", { class: "label" }, label), this.address),
      this.clear,
      pick,
    );
    this.render();
  }

  /** The range with its cells as they are now; undefined if none is picked. */
  async readIfPicked(): Promise<PickedCells | undefined> {
    const { area, margins } = this;
    if (!area) return undefined;
    if ((await readMargins(area)) !== margins) {
      throw new EsoError(
        `The ${this.label.toLowerCase()} at ${describeArea(area)} has grown or moved. Select it again, and press "Use selection".`,
      );
    }
    return { area, rows: await readArea(area) };
  }

  async read(): Promise<PickedCells> {
    const cells = await this.readIfPicked();
    if (cells) return cells;
    throw new EsoError(`Select the ${this.label.toLowerCase()} in the sheet, then press "Use selection".`);
  }

  private render(): void {
    this.address.textContent = this.area
      ? describeArea(this.area)
      : this.isOptional
        ? "Optional"
        : "Not chosen";
    this.clear.hidden = !this.area || !this.isOptional;
  }
}
