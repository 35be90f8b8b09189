import { attempt, EsoError, messageOf } from "../src/errors";
import type { Table } from "../src/intake/values/cells";
import { readSettingsSheet, SETTINGS_SHEET } from "../src/intake/arguments/settingsSheet";
import { BUILT_IN, type SettingsInForce } from "../src/model/settings";
import { withTimeout } from "./run";

const RETRY_SECONDS = 3;

/** A setting's formula may pass through #BUSY! on its way to a value. More changes than this are a loop. */
const MAX_CHANGES_PER_EDIT = 4;

const RESTLESS = `A formula on the ${SETTINGS_SHEET} sheet changes a setting each time the workbook is calculated. Enter a value in its place.`;

export interface SettingsSource {
  /** The settings sheet's cells, or undefined if there is no such sheet. */
  read(): Promise<Table | undefined>;
  recalculate(): Promise<void>;
}

type Outcome = SettingsInForce | EsoError;

/** What cells have last been given. */
interface Served {
  readonly outcome: Outcome;
  readonly isDamaged: boolean;
}

/** The workbook's settings, read once and shared by every cell until they change. */
export class SettingsStore {
  private latest: Promise<Outcome> | undefined;
  private served: Served | undefined;
  private readings = 0;
  /** Whether the sheet may have been edited since it was last read. */
  private isEdited = false;
  private changesSinceEdit = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly source: SettingsSource) {}

  /** Rejects while the sheet is damaged or unreadable: the defaults never stand in for it. */
  async current(): Promise<SettingsInForce> {
    const outcome = await this.newest();
    if (outcome instanceof EsoError) throw outcome;
    return outcome;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Reads the sheet after an edit to it, and recalculates the workbook if the settings have changed. */
  refresh(): Promise<Outcome> {
    this.isEdited = true;
    this.changesSinceEdit = 0;
    return this.read();
  }

  /** The same without an edit. The cause may be the store's own recalculation, so this can give up. */
  recheck(): void {
    if (!this.hasGivenUp) void this.read();
  }

  /** A setting's formula may rightly follow an edit on another sheet. */
  afterEditElsewhere(): void {
    const { hasGivenUp } = this;
    this.changesSinceEdit = 0;
    if (hasGivenUp) void this.read();
  }

  private get hasGivenUp(): boolean {
    return this.changesSinceEdit > MAX_CHANGES_PER_EDIT;
  }

  private newest(): Promise<Outcome> {
    return this.latest ?? this.read();
  }

  private read(): Promise<Outcome> {
    const reading = ++this.readings;
    const isLatest = (): boolean => reading === this.readings;
    this.latest = withTimeout(this.source.read()).then(
      (rows) => (isLatest() ? this.accept(rows) : this.newest()),
      (error: unknown) => {
        if (!isLatest()) return this.newest();
        setTimeout(() => isLatest() && void this.refresh(), 1000 * RETRY_SECONDS);
        const message = `The ${SETTINGS_SHEET} sheet could not be read. ${messageOf(error)} The add-in keeps trying, and will recalculate.`;
        return this.serve({ outcome: new EsoError(message), isDamaged: false });
      },
    );
    return this.latest;
  }

  private accept(rows: Table | undefined): Outcome {
    const { served: before, isEdited } = this;
    this.isEdited = false;
    const outcome = rows ? attempt(() => readSettingsSheet(rows)) : BUILT_IN;
    const isDamaged = outcome instanceof EsoError;
    if (before && !isEdited && !isSame(before.outcome, outcome)) {
      // The message quotes the damaged cell, whose formula may give a new value each time.
      if (before.isDamaged && isDamaged) return before.outcome;
      this.changesSinceEdit++;
    }
    return this.serve(
      this.hasGivenUp ? { outcome: new EsoError(RESTLESS), isDamaged: false } : { outcome, isDamaged },
    );
  }

  private serve(next: Served): Outcome {
    const before = this.served;
    if (before && isSame(before.outcome, next.outcome)) return before.outcome;
    this.served = next;
    if (before) {
      this.recalculate();
      for (const listener of this.listeners) listener();
    }
    return next.outcome;
  }

  /** Cells hold figures made under other settings until this succeeds, so it is tried until it does. */
  private recalculate(): void {
    this.source.recalculate().catch(() => setTimeout(() => this.recalculate(), 1000 * RETRY_SECONDS));
  }
}

function isSame(one: Outcome, other: Outcome): boolean {
  if (one instanceof EsoError || other instanceof EsoError)
    return one instanceof EsoError && other instanceof EsoError && one.message === other.message;
  return JSON.stringify(one) === JSON.stringify(other);
}
