import { argumentsOf, FUNCTION_NAMES } from "../../../functions/help";
import type { Argument } from "../../../src/intake/values/cells";
import { readGrant } from "../../../src/intake/arguments/grant";
import { INPUT_RULES } from "../../../src/intake/arguments/inputs";
import { readSettings } from "../../../src/intake/arguments/settings";
import { type Grant, GRANT_INPUTS, type InputName } from "../../../src/model/grant";
import { BUILT_IN, type SettingName, type Settings, settingValue } from "../../../src/model/settings";
import { PAPER_GRANT } from "../../../src/reports/exampleSheet";
import { cellOf } from "../../../src/valuation/outputs";
import { selectedCall } from "../../../excel/selectedCall";
import type { SettingsStore } from "../../../excel/settingsStore";
import { button, textField } from "../../parts/controls";
import { disclosure, element, hint, row, stack } from "../../parts/dom";
import { IntensityEditor } from "./intensityEditor";
import { Status } from "../../parts/status";

const LABELS: Readonly<Record<InputName, string>> = {
  S: "Share price, S",
  K: "Exercise price, K",
  r: "Risk-free rate, r",
  q: "Dividend yield, q",
  sigma: "Volatility, σ",
  lambda: "Exercises a year, λ",
  alpha: "Leaving unvested, α",
  beta: "Leaving vested, β",
  tv: "Years to vesting, tv",
  T: "Years to expiry, T",
  M: "Options, M",
};

/** For each function that takes a grant, the places of the grant's inputs and of its settings. */
const GRANT_ARGUMENTS = new Map(
  FUNCTION_NAMES.filter((name) => argumentsOf(name).includes("M")).map((name) => [
    name,
    [...GRANT_INPUTS.keys(), argumentsOf(name).indexOf("settings")],
  ]),
);

function typed(input: InputName, value: number | string): string {
  if (typeof value === "string") return value;
  return INPUT_RULES[input].unit === "percent" ? `${Number((100 * value).toPrecision(15))}%` : String(value);
}

export interface GrantChoice {
  readonly grant: Grant;
  readonly settings: Settings;
  /** The settings that came with the selected cell, and override the workbook's. */
  readonly overridden: readonly SettingName[];
}

/** One grant, typed in or taken from the selected ESO cell. The Explore and Audit views share it. */
export class GrantForm {
  readonly node: HTMLElement;
  private readonly listeners: (() => void)[] = [];
  private readonly changed = (): void => {
    this.summary.textContent = this.describe();
    for (const listener of this.listeners) listener();
  };
  private readonly fields = GRANT_INPUTS.map((input) =>
    textField(LABELS[input], typed(input, PAPER_GRANT[input]), this.changed),
  );
  private readonly intensity = new IntensityEditor(this.fields[GRANT_INPUTS.indexOf("lambda")], this.changed);
  private readonly summary = hint();
  private readonly overrides = element("div", { class: "stack", hidden: "" });
  private settingsArgument: Argument;

  constructor(private readonly store: SettingsStore) {
    const status = new Status();
    this.node = stack(
      this.summary,
      this.overrides,
      row(status.action("Use selected ESO cell", () => this.takeSelectedCell())),
      status.node,
      disclosure(
        "Edit the grant",
        element("div", { class: "columns" }, ...this.fields.map(({ node }) => node)),
        hint("r, q and σ may be curves, such as 6m:4.1% 2y:3.9% 10y:4.2%."),
        this.intensity.node,
      ),
    );
    store.onChange(this.changed);
    this.changed();
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Rejects with the cause if an input or the workbook's settings are bad. */
  async read(): Promise<GrantChoice> {
    const grant = readGrant(
      GRANT_INPUTS.map((input, i) => (input === "lambda" ? this.intensity.argument : this.fields[i].value)),
    );
    const { values } = readSettings(this.settingsArgument, await this.store.current());
    return {
      grant,
      settings: values,
      overridden: Object.keys(readSettings(this.settingsArgument, BUILT_IN).sources) as SettingName[],
    };
  }

  /** The inputs as typed, on one line. */
  describe(): string {
    const isTable = typeof this.intensity.argument !== "string";
    return GRANT_INPUTS.map(
      (input, i) =>
        `${LABELS[input].split(", ")[1]}\u00a0=\u00a0${input === "lambda" && isTable ? "table" : this.fields[i].value}`,
    ).join(", ");
  }

  private async takeSelectedCell(): Promise<string> {
    const { address, args } = await selectedCall(GRANT_ARGUMENTS);
    const grant = readGrant(args);
    this.useSettings(args[GRANT_INPUTS.length]);
    GRANT_INPUTS.forEach((input, i) => (this.fields[i].value = typed(input, cellOf(grant, input))));
    this.intensity.show(grant.lambda);
    this.changed();
    return `Took the grant from ${address}.`;
  }

  private useSettings(argument: Argument): void {
    const { values, sources } = readSettings(argument, BUILT_IN);
    const names = Object.keys(sources) as SettingName[];
    this.settingsArgument = argument;
    this.overrides.hidden = names.length === 0;
    const drop = (): void => {
      this.useSettings(undefined);
      this.changed();
    };
    this.overrides.replaceChildren(
      hint(
        `With the cell's own settings: ${names.map((name) => `${name}=${settingValue(values, name)}`).join("; ")}`,
      ),
      row(button("Drop these settings", drop, { size: "small" })),
    );
  }
}
