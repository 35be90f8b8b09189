import { attempt, EsoError, messageOf } from "../src/errors";
import type { Table } from "../src/intake/values/cells";
import { readSettingsSheet, SETTINGS_SHEET } from "../src/intake/arguments/settingsSheet";
import { BUILT_IN, type SettingsInForce } from "../src/model/settings";
import { withTimeout } from "./run";

const RETRY_SECONDS = 3;

export interface SettingsSource {
  /** The settings sheet's cells, or undefined if there is no such sheet. */
  read(): Promise<Table | undefined>;
  recalculate(): Promise<void>;
}

type Outcome = SettingsInForce | EsoError;

/** The workbook's settings, read once and shared by every cell until the sheet changes. */
export class SettingsStore {
  private latest: Promise<Outcome> | undefined;
  /** What cells have last been given, and the cells of the sheet that it came from. */
  private served: { readonly fingerprint: string; readonly outcome: Outcome } | undefined;
  private readings = 0;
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

  /** Reads the sheet again, and recalculates the workbook if it has changed. */
  refresh(): Promise<Outcome> {
    const reading = ++this.readings;
    const isLatest = (): boolean => reading === this.readings;
    const read = withTimeout(this.source.read());
    const outcome: Promise<Outcome> = read.then(
      (rows) =>
        isLatest()
          ? this.serve(JSON.stringify(rows ?? null), () => (rows ? readSettingsSheet(rows) : BUILT_IN))
          : this.newest(),
      (error: unknown) => {
        if (!isLatest()) return this.newest();
        setTimeout(() => isLatest() && void this.refresh(), 1000 * RETRY_SECONDS);
        return this.serve("unreadable", () => {
          throw new EsoError(
            `The ${SETTINGS_SHEET} sheet could not be read. ${messageOf(error)} The add-in keeps trying, and will recalculate.`,
          );
        });
      },
    );
    this.latest = outcome;
    return outcome;
  }

  private newest(): Promise<Outcome> {
    return this.latest ?? this.refresh();
  }

  private serve(fingerprint: string, parse: () => SettingsInForce): Outcome {
    const before = this.served;
    if (before?.fingerprint === fingerprint) return before.outcome;
    this.served = { fingerprint, outcome: attempt(parse) };
    if (before) {
      this.recalculate();
      for (const listener of this.listeners) listener();
    }
    return this.served.outcome;
  }

  /** Cells hold figures made under other settings until this succeeds, so it is tried until it does. */
  private recalculate(): void {
    this.source.recalculate().catch(() => setTimeout(() => this.recalculate(), 1000 * RETRY_SECONDS));
  }
}
