import { argumentsOf, FUNCTION_NAMES } from "../../../functions/help";
import { readScheduleRow } from "../../../src/api/study";
import { EsoError } from "../../../src/errors";
import { readGrant } from "../../../src/intake/arguments/grant";
import { readSettings } from "../../../src/intake/arguments/settings";
import type { Argument, Table } from "../../../src/intake/values/cells";
import { type Grant, GRANT_INPUTS } from "../../../src/model/grant";
import { BUILT_IN, type SettingName, settingValue } from "../../../src/model/settings";
import { isoDate } from "../../../src/plan/calendar";
import { PAPER_GRANT } from "../../../src/reports/exampleSheet";
import type { GrantChoice } from "../../../src/reports/grantInputs";
import type { Subject } from "../../../src/reports/model/subject";
import { trancheGrant } from "../../../src/schedule/valueAward";
import { showNumber } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { grantsOn } from "../../../excel/findTables";
import { type Area, readArea, selectedCells } from "../../../excel/ranges";
import { selectedCall } from "../../../excel/selectedCall";
import type { SettingsStore } from "../../../excel/settingsStore";
import { readMarks } from "../../../excel/sheetMarks";
import type { PickedCells } from "../../parts/areaPicker";
import { button, choice, PRIMARY } from "../../parts/controls";
import { disclosure, element, hint, row, stack } from "../../parts/dom";
import { type Compute, type Report, Status } from "../../parts/status";
import type { Tables } from "../view";
import { GrantFields } from "./grantFields";

/** For each function that takes a grant, the places of the grant's inputs and of its settings. */
const GRANT_ARGUMENTS = new Map(
  FUNCTION_NAMES.filter((name) => argumentsOf(name).includes("M")).map((name) => [
    name,
    [...GRANT_INPUTS.keys(), argumentsOf(name).indexOf("settings")],
  ]),
);

type Tranches = readonly Pick<Grant, "tv" | "M">[];

/** One tranche, and the grant that it is part of. */
export interface Studied extends GrantChoice, Subject {
  /** The grant's, this one among them as it is now typed. */
  readonly tranches: Tranches;
  /** Where it came from, in a sentence. */
  readonly subject: string;
  /** Whether the schedule that it was copied from, or its assumptions, have since changed. */
  readonly isOutdated: boolean;
}

/** A schedule as it stands. */
interface Schedule {
  readonly table: PickedCells | undefined;
  readonly assumptions: Table | undefined;
}

/** The grant to study: a copy of a schedule's row or of an ESO formula's arguments, which the user can edit. */
export class GrantForm {
  readonly node: HTMLElement;
  private readonly status = new Status();
  private readonly changed = (): void => {
    this.summary.textContent = `${this.origin} ${this.fields.describe()}`;
    this.onChange();
  };
  private readonly fields = new GrantFields(() => {
    this.status.clear();
    this.changed();
  });
  private readonly tranche = choice<string>("Tranche", [], () => {
    this.fields.showTranche(this.tranches[Number(this.tranche.value)]);
    this.changed();
  });
  private readonly summary = hint();
  private readonly overrides = element("div", { class: "stack", hidden: "" });
  private origin = "";
  private tranches: Tranches = [];
  private settingsArgument: Argument;
  /** The row that the grant was copied from, and its schedule as it was, in JSON. */
  private copied: { readonly cell: Area; readonly schedule: string } | undefined;

  constructor(
    private readonly store: SettingsStore,
    private readonly tables: Tables,
    private readonly onChange: () => void,
  ) {
    const { status } = this;
    this.node = stack(
      row(
        status.action(
          "Use selected row",
          async (compute) => this.takeRow(await selectedCells(), compute),
          PRIMARY,
        ),
        status.action("Use selected ESO cell", () => this.takeCell()),
      ),
      status.node,
      this.summary,
      this.overrides,
      this.tranche.node,
      disclosure("Edit the grant", this.fields.node),
    );
    this.take("A grant from Leung and Zhou's paper.", {
      grant: readGrant(GRANT_INPUTS.map((input) => PAPER_GRANT[input])),
    });
  }

  /** Rejects with the cause if an input or the workbook's settings are bad. */
  async read(): Promise<Studied> {
    const { grant, otherModel } = this.fields.value;
    const { values: settings } = readSettings(this.settingsArgument, await this.store.current());
    const own = { tv: grant.tv, M: grant.M };
    const tranches =
      this.tranches.length > 1
        ? this.tranches.map((each, i) => (String(i) === this.tranche.value ? own : each))
        : [own];
    if (tranches.some(({ tv }) => tv > grant.T))
      throw new EsoError("Another tranche of this grant vests after T. Enter more years to expiry.");
    const overridden = Object.keys(readSettings(this.settingsArgument, BUILT_IN).sources) as SettingName[];
    return {
      grant,
      otherModel,
      settings,
      overridden,
      tranches: tranches.sort((a, b) => a.tv - b.tv),
      subject: this.origin,
      isOutdated: await this.isOutdated(),
    };
  }

  describe(): string {
    return this.fields.describe();
  }

  /** Copies the same row as it is now. */
  copyAgain(): void {
    const { copied } = this;
    if (copied) void this.status.run((compute) => this.takeRow(copied.cell, compute));
  }

  private async isOutdated(): Promise<boolean> {
    const { copied } = this;
    if (!copied) return false;
    return copied.schedule !== JSON.stringify(await this.scheduleOn(copied.cell.sheet).catch(() => null));
  }

  private async scheduleOn(sheet: string): Promise<Schedule> {
    const valued = await this.tables.grants().catch(() => undefined);
    const area = valued?.sheet === sheet ? valued : await grantsOn(sheet);
    return {
      table: area && { area, rows: await readArea(area) },
      assumptions: (await this.tables.answers.picker.read())?.rows,
    };
  }

  private take(
    origin: string,
    subject: Subject,
    tranches: readonly (Tranches[number] & { label: string })[] = [],
    settings?: Argument,
  ): void {
    this.useSettings(settings);
    [this.origin, this.tranches, this.fields.value] = [origin, tranches, subject];
    this.tranche.offer(tranches.map(({ label }, i) => [String(i), label]));
    this.tranche.node.hidden = tranches.length < 2;
    this.changed();
  }

  private async takeRow(cell: Area, compute: Compute): Promise<Report> {
    const schedule = await this.scheduleOn(cell.sheet);
    const none = new EsoError(
      `Row ${cell.top + 1} of ${cell.sheet} has no grant. Select a cell on a grant's row in your schedule.`,
    );
    if (!schedule.table) throw none;
    const { area, rows } = schedule.table;
    const source = {
      dateSystem: await workbookDateSystem(),
      blanksMayBeZero: false,
      marks: await readMarks(area),
    };
    const found = await compute(
      readScheduleRow(rows, schedule.assumptions, source, cell.top - area.top),
      "Reading",
    );
    if (!found) throw none;
    const { name, award, inputs, check } = found;
    const tranches = award.tranches.map((each, i) => ({
      ...trancheGrant(award, inputs, each),
      label: `${i + 1} of ${award.tranches.length}: ${showNumber(each.options)} on ${isoDate(each.vestDate)}`,
    }));
    const grant = trancheGrant(award, inputs, award.tranches[0]);
    this.copied = { cell, schedule: JSON.stringify(schedule) };
    this.take(
      `Grant ${name}, copied from row ${cell.top + 1} of ${cell.sheet}.`,
      { grant, otherModel: inputs.otherModel },
      tranches.map(({ tv, M, label }) => ({ tv, M, label })),
    );
    return check ? ["warning", check] : undefined;
  }

  private async takeCell(): Promise<Report> {
    const { address, args } = await selectedCall(GRANT_ARGUMENTS);
    this.take(`The grant copied from ${address}.`, { grant: readGrant(args) }, [], args[GRANT_INPUTS.length]);
    this.copied = undefined;
    return undefined;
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
