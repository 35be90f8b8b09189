import { EsoError } from "../../src/errors";
import type { Table } from "../../src/intake/values/cells";
import {
  type Area,
  describeArea,
  filledPart,
  isOneCell,
  readArea,
  readMargins,
  selectedCells,
} from "../../excel/ranges";
import { button } from "./controls";
import { element } from "./dom";
import type { Compute, Report, Status } from "./status";

export interface PickedCells {
  readonly area: Area;
  readonly rows: Table;
}

/** Where a range is now. */
export type Locator = () => Promise<Area | undefined>;

/** What works from a range, and shows the outcome. */
export interface Dependant {
  readonly status: Status;
  readonly update: (compute: Compute) => Promise<Report>;
}

interface Optional {
  /** What is shown while there is no range. */
  readonly unset: string;
  readonly fallback?: Locator;
  /** Whether clearing also turns down what the fallback finds. */
  readonly canDecline?: boolean;
}

/** Names one of the workbook's ranges. One picked by a single cell follows its table as that grows. */
export class AreaPicker {
  readonly node: HTMLElement;
  private locate: Locator | undefined;
  private readonly address = element("span", { class: "address" });
  private readonly clear: HTMLElement;

  /** An optional range says what stands while none is picked, and may have a `fallback` to find one. */
  constructor(
    private readonly label: string,
    { status, update }: Dependant,
    private readonly optional?: Optional,
  ) {
    const name = label.toLowerCase();
    const clear = (compute: Compute): Promise<Report> => {
      this.follow(optional?.canDecline ? () => Promise.resolve(undefined) : undefined);
      return update(compute);
    };
    this.clear = button("✕", () => void status.run(clear), {
      size: "small",
      appearance: "subtle",
      "icon-only": "",
      "aria-label": `Clear ${name}`,
    });
    const pick = async (compute: Compute): Promise<Report> => {
      const selection = await selectedCells();
      const area = await filledPart(selection);
      if (isOneCell(selection)) this.follow(() => filledPart(selection));
      else await this.fix(area);
      this.show(area);
      return update(compute);
    };
    this.node = element(
      "div",
      { class: "picker" },
      element("div", {}, element("span", { class: "label" }, label), this.address),
      this.clear,
      status.action("Use selection", pick, { size: "small", "aria-label": `Use selection as ${name}` }),
    );
    this.show(undefined);
  }

  get isPicked(): boolean {
    return this.locate !== undefined;
  }

  follow(locate: Locator | undefined): void {
    this.locate = locate;
    this.show(undefined);
  }

  /** Holds to one area, and refuses it once its table has outgrown it. */
  async fix(area: Area): Promise<void> {
    const margins = await readMargins(area);
    this.follow(async () => {
      if ((await readMargins(area)) === margins) return area;
      throw new EsoError(
        `The ${this.label.toLowerCase()} at ${describeArea(area)} has grown or moved. Select it again, and press "Use selection".`,
      );
    });
  }

  readonly area: Locator = async () => {
    const area = await (this.locate ?? this.optional?.fallback)?.();
    this.show(area);
    return area;
  };

  /** The range with its cells as they are now; undefined if there is none. */
  async read(): Promise<PickedCells | undefined> {
    const area = await this.area();
    return area && { area, rows: await readArea(area) };
  }

  private show(area: Area | undefined): void {
    this.address.textContent = area ? describeArea(area) : (this.optional?.unset ?? "Not chosen");
    this.clear.hidden = this.optional?.canDecline ? !area : !this.locate || !this.optional;
  }
}

export const OPTIONAL = { unset: "Optional" } as const;
