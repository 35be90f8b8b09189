import { type Close, closePeriod } from "../../../src/api/closePeriod";
import { EsoError } from "../../../src/errors";
import { readSharePrice } from "../../../src/intake/records/closePolicy";
import { overridden, readAssumptions } from "../../../src/intake/tables/assumptions";
import { isBlank } from "../../../src/intake/values/cells";
import type { SettingsInForce } from "../../../src/model/settings";
import { showList } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import type { SettingsStore } from "../../../excel/settingsStore";
import { readMarks } from "../../../excel/sheetMarks";
import { AreaPicker, type PickedCells } from "../../parts/areaPicker";
import { choice, type Control, textField } from "../../parts/controls";
import { element, hint, stack } from "../../parts/dom";
import type { Compute, Report, Status } from "../../parts/status";

interface Ranges {
  readonly grants: PickedCells;
  readonly events: PickedCells | undefined;
  readonly assumptions: PickedCells | undefined;
}

type Election = readonly [name: string, value: string];

/** A close, and all that it was made from. */
export interface Closing {
  readonly ranges: Ranges;
  /** The assumptions that the fields give. */
  readonly elections: readonly Election[];
  /** The number format of each value in the assumptions range. */
  readonly valueFormats: readonly (string | undefined)[];
  readonly sharePrice: number | undefined;
  readonly settings: SettingsInForce;
  readonly close: Close;
}

const UNSET = ["", "Not set here"] as const;
const DATE = { placeholder: "yyyy-mm-dd" };

/** The Close view's ranges and fields. */
export class CloseForm {
  readonly node: HTMLElement;
  private readonly pickers: Readonly<Record<keyof Ranges, AreaPicker>>;
  private readonly fields: Readonly<
    Record<"from" | "asOf" | "price" | "period" | "attribution" | "forfeitures" | "rate", Control<string>>
  >;

  constructor(
    private readonly store: SettingsStore,
    status: Status,
    onPick: (compute: Compute) => Promise<Report>,
    onType: () => void,
  ) {
    this.pickers = {
      grants: new AreaPicker("Grants table", false, status, onPick),
      events: new AreaPicker("Events table", true, status, onPick),
      assumptions: new AreaPicker("Assumptions range", true, status, onPick),
    };
    const list = (label: string, values: readonly string[], onChange = onType): Control<string> =>
      choice<string>(label, [UNSET, ...values.map((value) => [value, value] as const)], onChange);
    this.fields = {
      from: textField("From", "", onType, DATE),
      asOf: textField("As of", "", onType, DATE),
      price: textField("Share price", "", onType, { placeholder: "On the as-of date" }),
      period: list("Period", ["month", "quarter", "year"]),
      attribution: list("Attribution", ["graded", "straight-line", "sequential"]),
      forfeitures: list("Forfeitures", ["estimated", "as they occur"], () => {
        this.fields.rate.node.hidden = !this.needsRate;
        onType();
      }),
      rate: textField("Forfeiture Rate", "", onType, { placeholder: "Such as 5%" }),
    };
    this.node = stack(
      ...Object.values(this.pickers).map(({ node }) => node),
      element("div", { class: "columns" }, ...Object.values(this.fields).map(({ node }) => node)),
      hint(
        "Attribution and Forfeitures are required. Set each here or in the assumptions range, not in both.",
      ),
    );
  }

  /** Whether enough is filled in to try a close. */
  get isReady(): boolean {
    return (
      Boolean(this.pickers.grants.area) &&
      !isBlank(this.fields.from.value) &&
      !isBlank(this.fields.asOf.value)
    );
  }

  private get needsRate(): boolean {
    return this.fields.forfeitures.value !== "as they occur";
  }

  /** Reads the cells afresh, and closes the period. */
  async close(compute: Compute): Promise<Closing> {
    const ranges = await this.readRanges();
    const { grants, events, assumptions } = ranges;
    const elections = this.elections(assumptions);
    const sharePrice = readSharePrice("Share price", this.fields.price.value);
    const settings = await this.store.current();
    const source = { dateSystem: await workbookDateSystem(), blanksMayBeZero: false };
    const marks = assumptions && (await readMarks(assumptions.area));
    const valueFormats = assumptions?.rows.map((_, row) => marks?.numberFormat(row, 1)) ?? [];
    const close = await compute(
      closePeriod({
        grants: grants.rows,
        from: this.fields.from.value,
        asOf: this.fields.asOf.value,
        events: events?.rows,
        assumptions: overridden(assumptions?.rows, elections),
        settings: settings.values,
        source: { ...source, marks: await readMarks(grants.area) },
        eventsSource: { ...source, marks: events && (await readMarks(events.area)) },
      }),
    );
    return { ranges, elections, valueFormats, sharePrice, settings, close };
  }

  /** Whether the ranges still hold what a close was made from. */
  matches({ ranges }: Closing): Promise<boolean> {
    return this.readRanges().then(
      (now) => JSON.stringify(now) === JSON.stringify(ranges),
      () => false,
    );
  }

  private async readRanges(): Promise<Ranges> {
    return {
      grants: await this.pickers.grants.read(),
      events: await this.pickers.events.readIfPicked(),
      assumptions: await this.pickers.assumptions.readIfPicked(),
    };
  }

  /** Neither a field nor the range may override the other unseen. */
  private elections(range: PickedCells | undefined): Election[] {
    const { attribution, forfeitures, period, values } = readAssumptions(range?.rows);
    const { fields } = this;
    const given = (
      [
        ["Attribution", fields.attribution.value, attribution],
        ["Forfeitures", fields.forfeitures.value, forfeitures],
        [
          "Forfeiture Rate",
          this.needsRate ? fields.rate.value : "",
          values.get("forfeiture") ?? values.get("alpha"),
        ],
        ["Period", fields.period.value, period],
      ] as const
    ).filter(([, value]) => !isBlank(value));
    const twice = given.filter(([, , inRange]) => inRange !== undefined).map(([name]) => name);
    if (twice.length > 0)
      throw new EsoError(
        `${showList(twice, "and")} ${twice.length > 1 ? "are" : "is"} set both here and in the assumptions range. Clear one of the two.`,
      );
    return given.map(([name, value]) => [name, value]);
  }
}
