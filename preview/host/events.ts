import type { Spreadsheet } from "../spreadsheet";
import type { Message } from "./calls";

const WORKBOOK_EVENTS = 65536;

/** By office.js's numbers. */
const EVENT_TYPES = { changed: 10, activated: 11, added: 13, deleted: 15, calculated: 16, renamed: 25 };

export type SheetEvent = keyof typeof EVENT_TYPES;

/** Univer's mutations that change a sheet's cells. */
const EDITS =
  /^sheet\.mutation\.(set-range-values|insert-(row|col)|remove-(rows|col)|move-(range|rows|columns)|reorder-range)$/;

const BY_COMMAND: Readonly<Partial<Record<string, SheetEvent>>> = {
  "sheet.mutation.insert-sheet": "added",
  "sheet.mutation.remove-sheet": "deleted",
  "sheet.mutation.set-worksheet-name": "renamed",
  "sheet.operation.set-worksheet-active": "activated",
};

/** Raises Excel's events from Univer's commands. Returns the function that turns an event on. */
export function raiseEvents(
  { api }: Spreadsheet,
  send: (messages: readonly Message[]) => void,
): (event: SheetEvent) => void {
  const wanted = new Set<SheetEvent>();
  const due = new Map<string, Message>();
  api.addEvent(api.Event.CommandExecuted, ({ id, params, options }) => {
    // As in Excel, a formula's new value is not an edit.
    const event = EDITS.test(id) ? (options?.fromFormula ? "calculated" : "changed") : BY_COMMAND[id];
    if (!event || !wanted.has(event)) return;
    const { subUnitId, sheet } = (params ?? {}) as { subUnitId?: string; sheet?: { id: string } };
    const worksheetId = sheet?.id ?? subUnitId ?? "";
    // A batch's events come after it.
    if (due.size === 0)
      setTimeout(() => {
        send([...due.values()]);
        due.clear();
      });
    due.set(`${event} ${worksheetId}`, [
      WORKBOOK_EVENTS,
      EVENT_TYPES[event],
      "Workbook",
      JSON.stringify({ worksheetId, source: "Local" }),
    ]);
  });
  return (event) => void wanted.add(event);
}
