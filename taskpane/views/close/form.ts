import { type Close, closePeriod } from "../../../src/api/closePeriod";
import { EsoError } from "../../../src/errors";
import { readSharePrice } from "../../../src/intake/records/closePolicy";
import { overridden, readAssumptions } from "../../../src/intake/tables/assumptions";
import { isBlank } from "../../../src/intake/values/cells";
import type { SettingsInForce } from "../../../src/model/settings";
import type { DateSystem } from "../../../src/plan/calendar";
import { showList } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import type { SettingsStore } from "../../../excel/settingsStore";
import { readMarks } from "../../../excel/sheetMarks";
import { AreaPicker, type Dependant, OPTIONAL, type PickedCells } from "../../parts/areaPicker";
import { choice, type Control, textField } from "../../parts/controls";
import { element, hint, stack } from "../../parts/dom";
import type { Compute } from "../../parts/status";
import type { Tables } from "../view";

interface Ranges {
  readonly grants: PickedCells;
  readonly events: PickedCells | undefined;
  readonly assumptions: PickedCells | undefined;
}

type Election = readonly [name: string, value: string];

/** All that a close depends on. */
export interface CloseInputs {
  readonly ranges: Ranges;
  /** The assumptions that the fields give. */
  readonly elections: readonly Election[];
  readonly from: string;
  readonly asOf: string;
  readonly sharePrice: number | undefined;
  readonly settings: SettingsInForce;
  readonly dateSystem: DateSystem;
}

export interface Closing extends CloseInputs {
  /** The number format of each value in the assumptions range. */
  readonly valueFormats: readonly (string | undefined)[];
  readonly close: Close;
}

export async function closing(inputs: CloseInputs, compute: Compute): Promise<Closing> {
  const { ranges, elections, from, asOf, settings, dateSystem } = inputs;
  const { grants, events, assumptions } = ranges;
  const source = { dateSystem, blanksMayBeZero: false };
  const marks = assumptions && (await readMarks(assumptions.area));
  const work = closePeriod({
    grants: grants.rows,
    from,
    asOf,
    events: events?.rows,
    assumptions: overridden(assumptions?.rows, elections),
    settings: settings.values,
    source: { ...source, marks: await readMarks(grants.area) },
    eventsSource: { ...source, marks: events && (await readMarks(events.area)) },
    onProgress: compute.progress,
  });
  const valueFormats = assumptions?.rows.map((_, row) => marks?.numberFormat(row, 1)) ?? [];
  return { ...inputs, valueFormats, close: await compute(work, "Closing") };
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
    tables: Tables,
    dependant: Dependant,
    onType: () => void,
  ) {
    this.pickers = {
      grants: new AreaPicker("Grants table", dependant, { unset: "Not chosen", fallback: tables.grants }),
      events: new AreaPicker("Events table", dependant, OPTIONAL),
      assumptions: new AreaPicker("Assumptions range", dependant, {
        ...OPTIONAL,
        fallback: tables.answers.picker.area,
      }),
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

  private get needsRate(): boolean {
    return this.fields.forfeitures.value !== "as they occur";
  }

  /** Undefined until there are grants and two dates. */
  async read(): Promise<CloseInputs | undefined> {
    const { pickers, fields } = this;
    const [grants, events, assumptions] = [
      await pickers.grants.read(),
      await pickers.events.read(),
      await pickers.assumptions.read(),
    ];
    const [from, asOf] = [fields.from.value, fields.asOf.value];
    if (!grants || isBlank(from) || isBlank(asOf)) return undefined;
    return {
      ranges: { grants, events, assumptions },
      elections: this.elections(assumptions),
      from,
      asOf,
      sharePrice: readSharePrice("Share price", fields.price.value),
      settings: await this.store.current(),
      dateSystem: await workbookDateSystem(),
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
