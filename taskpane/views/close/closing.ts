import { closeNotices, noteGaps } from "../../../src/api/closeNotices";
import { type Close, closePeriod } from "../../../src/api/closePeriod";
import type { SettingsInForce } from "../../../src/model/settings";
import type { DateSystem } from "../../../src/plan/calendar";
import { readMarks } from "../../../excel/sheetMarks";
import type { PickedCells } from "../../parts/areaPicker";
import type { Compute } from "../../parts/status";

/** All that a close depends on. */
export interface CloseInputs {
  readonly grants: PickedCells;
  readonly events: PickedCells | undefined;
  /** Other sheets whose names suggest events. */
  readonly unreadSheets: readonly string[];
  readonly assumptions: PickedCells;
  readonly from: string;
  readonly asOf: string;
  readonly sharePrice: number | undefined;
  readonly settings: SettingsInForce;
  readonly dateSystem: DateSystem;
}

export interface Closing extends CloseInputs {
  readonly close: Close;
}

export interface ShownClosing extends Closing {
  readonly notices: readonly string[];
}

export async function closing(inputs: CloseInputs, compute: Compute): Promise<Closing> {
  const { grants, events, assumptions, from, asOf, settings, dateSystem } = inputs;
  const source = { dateSystem, blanksMayBeZero: false };
  const work = closePeriod({
    grants: grants.rows,
    from,
    asOf,
    events: events?.rows,
    assumptions: assumptions.rows,
    settings: settings.values,
    source: { ...source, marks: await readMarks(grants.area) },
    eventsSource: { ...source, marks: events && (await readMarks(events.area)) },
    onProgress: compute.progress,
  });
  return { ...inputs, close: await compute(work, "Closing") };
}

/** A close with the notices that only the view shows. */
export async function shownClosing(inputs: CloseInputs, compute: Compute): Promise<ShownClosing> {
  const { close } = await closing(inputs, compute);
  const notices = [
    ...(await compute(closeNotices(close))),
    ...(await compute(noteGaps(close, inputs.sharePrice))),
  ];
  return { ...inputs, close, notices };
}
