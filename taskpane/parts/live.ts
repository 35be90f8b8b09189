import { Canceled } from "../../functions/scheduler";
import { messageOf } from "../../src/errors";
import { done } from "../../src/work";
import { onWorkbookEdit } from "../../excel/edits";
import type { SettingsStore } from "../../excel/settingsStore";
import { button } from "./controls";
import { type Compute, debounced, type Report, Status } from "./status";

const PAUSE_MS = 500;

/** What a part of the pane shows, as a function of the workbook and its own fields. */
export interface Derivation<Inputs, Result> {
  /** Reads everything afresh; undefined while too little is filled in. Its JSON must change whenever the result would. */
  readonly read: () => Promise<Inputs | undefined>;
  /** What to say while `read` gives undefined. */
  readonly wanted?: () => Report;
  readonly derive: (inputs: Inputs, compute: Compute) => Promise<Result>;
  /** Gets undefined as soon as what is shown no longer holds. */
  readonly show: (result: Result | undefined) => Report;
  /** Nothing is worked out while this is out of view. */
  readonly anchor: () => HTMLElement;
}

/** Keeps a result, and all that is said of it, in step with its inputs. */
export class Live<Inputs, Result> {
  readonly status = new Status();
  /** For the buttons that act on the result. */
  readonly actions = new Status();
  /** The inputs of what is shown, or the error that they gave. */
  private basis: string | undefined;
  private updates = 0;
  private isActing = false;
  private watching: Promise<void> | undefined;
  private readonly catchUpSoon = debounced(() => void this.catchUp(), PAUSE_MS);

  constructor(
    store: SettingsStore,
    private readonly derivation: Derivation<Inputs, Result>,
  ) {
    store.onChange(() => void this.catchUp());
  }

  /** For a view that comes into sight. */
  readonly check = (): void => void this.catchUp();

  /** For a field that is being typed in. */
  readonly outdate = (): void => {
    this.forget();
    this.status.clear();
    this.catchUpSoon();
  };

  readonly refresh = (): Promise<void> => {
    this.forget();
    return this.status.run(this.update);
  };

  /** Works the result out, as part of an action of `status`. */
  readonly update = async (compute: Compute): Promise<Report> => {
    // An action that a later one has replaced must leave that one's result alone.
    await compute(done(undefined)).catch((error: unknown) => {
      this.catchUpSoon();
      throw error;
    });
    const update = this.forget();
    try {
      const inputs = await this.read(() => update === this.updates);
      if (inputs === undefined) return this.derivation.wanted?.();
      const result = await this.derivation.derive(inputs, compute);
      return update === this.updates ? this.derivation.show(result) : undefined;
    } catch (error) {
      if (error instanceof Canceled && update === this.updates) setTimeout(() => this.offerRetry(update));
      throw error;
    }
  };

  /** A button that acts on fresh inputs, since Excel tells of no change to a format or a filter. */
  action(
    label: string,
    act: (inputs: Inputs, compute: Compute) => Promise<Report>,
    attributes?: Readonly<Record<string, string>>,
  ): HTMLElement {
    return this.actions.action(
      label,
      async (compute) => {
        this.isActing = true;
        try {
          const inputs = await this.derivation.read();
          if (JSON.stringify(inputs) !== this.basis) void this.refresh();
          return inputs === undefined
            ? ["error", "Fill in the fields above first."]
            : await act(inputs, compute);
        } finally {
          this.isActing = false;
          this.catchUpSoon();
        }
      },
      attributes,
    );
  }

  private forget(): number {
    this.basis = undefined;
    this.derivation.show(undefined);
    if (!this.isActing) this.actions.clear();
    return ++this.updates;
  }

  private async read(isLatest: () => boolean): Promise<Inputs | undefined> {
    await (this.watching ??= onWorkbookEdit(this.catchUpSoon));
    const { inputs, basis } = await this.reading();
    if (isLatest()) this.basis = basis;
    return inputs;
  }

  /** `inputs` rejects if they cannot be read. */
  private async reading(): Promise<{ inputs: Promise<Inputs | undefined>; basis: string }> {
    const inputs = this.derivation.read();
    return { inputs, basis: await inputs.then((value) => JSON.stringify(value ?? null), messageOf) };
  }

  private async catchUp(): Promise<void> {
    if (this.isActing || this.derivation.anchor().offsetParent === null) return;
    const before = this.updates;
    const isCurrent = this.basis !== undefined && (await this.reading()).basis === this.basis;
    if (!isCurrent && before === this.updates) await this.refresh();
  }

  private offerRetry(update: number): void {
    if (update === this.updates)
      this.status.node.append(
        " ",
        button("Start again", () => void this.refresh(), { size: "small" }),
      );
  }
}
