import { Canceled, type Job, schedule } from "../../functions/scheduler";
import { EsoError, messageOf } from "../../src/errors";
import type { Work } from "../../src/work";
import { button } from "./controls";
import { element } from "./dom";

export type Tone = "success" | "warning" | "error" | "plain";

/** What an action has to say when it ends. */
export type Report = string | readonly [Tone, string] | undefined;

/** Runs a calculation in slices, as part of an action that the user can cancel. */
export interface Compute {
  /** `doing` says what it is, such as "Valuing". */
  <T>(work: Work<T>, doing?: string): Promise<T>;
  /** Shows how far the calculation under way has come. */
  readonly progress: (done: number, total: number) => void;
  /** The same for writing to the workbook. It throws once the user has canceled. */
  readonly writing: (done: number, total: number) => void;
}

/** A line that shows an action's progress, outcome or error, and announces it to screen readers. */
export class Status {
  readonly node = element("div", { class: "status", role: "status" });
  private job: Job<unknown> | undefined;
  private runs = 0;
  private isActing = false;

  show(tone: Tone, text: string): void {
    this.node.dataset.tone = tone;
    this.node.replaceChildren(text);
  }

  /** Also abandons the calculation of any action under way, whose result would now be stale. */
  clear(): void {
    this.runs++;
    this.job?.cancel();
    this.node.replaceChildren();
  }

  /** A button for an action that may write to the workbook. Clicks are ignored while one is under way. */
  action(
    label: string,
    act: (compute: Compute) => Promise<Report>,
    attributes?: Readonly<Record<string, string>>,
  ): HTMLElement {
    const onClick = async (): Promise<void> => {
      if (this.isActing) return;
      this.isActing = true;
      await this.run(act);
      this.isActing = false;
      this.node.scrollIntoView({ block: "nearest" });
    };
    return button(label, () => void onClick(), attributes);
  }

  /** Runs an action, canceling the calculation of any earlier one. */
  async run(act: (compute: Compute) => Promise<Report>): Promise<void> {
    const run = ++this.runs;
    this.job?.cancel();
    let isCanceled = false;
    const stop = (): void => {
      isCanceled = true;
      this.job?.cancel();
    };
    const cancel = button("Cancel", stop, { size: "small", hidden: "" });
    const [text, bar] = [element("span", {}, "Working…"), element("progress", { "aria-label": "Progress" })];
    this.node.dataset.tone = "busy";
    this.node.replaceChildren(text, bar, cancel);
    const start = <T>(work: Work<T>, doing = "Working"): Promise<T> => {
      if (run !== this.runs) return Promise.reject(new Canceled());
      const job = schedule(work);
      this.job = job;
      text.textContent = `${doing}…`;
      bar.removeAttribute("value");
      cancel.hidden = false;
      return job.result.finally(() => (cancel.hidden = true));
    };
    const progress = (done: number, total: number): void => void (bar.value = done / total);
    const writing = (done: number, total: number): void => {
      if (isCanceled) throw new Canceled();
      [text.textContent, cancel.hidden] = ["Writing…", false];
      progress(done, total);
    };
    const compute: Compute = Object.assign(start, { progress, writing });
    const report = await Promise.resolve(compute).then(act).catch(reportOf);
    if (run !== this.runs) return;
    if (report === undefined) this.clear();
    else this.show(...(typeof report === "string" ? (["success", report] as const) : report));
  }
}

function reportOf(error: unknown): Report {
  if (error instanceof Canceled) return ["plain", "Canceled."];
  return ["error", error instanceof EsoError ? error.message : `That could not be done: ${messageOf(error)}`];
}

/** Calls `action` once the user has paused. */
export function debounced(action: () => void, milliseconds = 250): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
