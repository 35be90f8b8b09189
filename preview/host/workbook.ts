import type { FRange, FWorksheet } from "@univerjs/preset-sheets-core";
import { dayOfSerial, partsOf } from "../../src/plan/calendar";
import type { Bounds } from "../../src/reports/address";
import type { Spreadsheet } from "../spreadsheet";
import { applicationObject } from "./application";
import { ExcelError, type HostObject } from "./batch";
import { usedBounds } from "./cells";
import type { SheetEvent } from "./events";
import { boundsOf, parseBounds, rangeObject, WHOLE_SHEET } from "./range";

/** The part of Excel's object model that the add-in uses. `listen` turns on an event. */
export function workbookObject(spreadsheet: Spreadsheet, listen: (event: SheetEvent) => void): HostObject {
  const { workbook } = spreadsheet;
  const checkName = (name: string): string => {
    if (name.length > 31 || /[\\/?*[\]:]/.test(name))
      throw new ExcelError("InvalidArgument", `"${name}" is not a valid sheet name.`);
    if (spreadsheet.find(name))
      throw new ExcelError("ItemAlreadyExists", `A sheet named "${name}" already exists.`);
    return name;
  };

  const rangeOn = (sheet: FWorksheet, bounds: Bounds): HostObject =>
    rangeObject(sheet, bounds, {
      worksheet: () => worksheet(sheet),
      dateSystem: () => spreadsheet.dateSystem,
      reveal: (row, column) => spreadsheet.reveal(row, column),
    });

  function worksheet(sheet: FWorksheet): HostObject {
    const range = (bounds: Bounds): HostObject => rangeOn(sheet, bounds);
    // The preview does not print, so page layout is accepted and has no effect.
    const printOnly = (): void => undefined;
    return {
      type: "Worksheet",
      get: { Id: () => sheet.getSheetId(), Name: () => sheet.getSheetName() },
      set: {
        Name: (name: string) => sheet.setName(checkName(name)),
        Gridlines: (show: boolean) => sheet.setHiddenGridlines(!show),
      },
      members: {
        GetRange: (address: string) => range(parseBounds(address)),
        GetRangeByIndexes: (top: number, left: number, rows: number, columns: number) =>
          range({ top, left, rows, columns }),
        GetUsedRange: () => range(usedBounds(sheet, WHOLE_SHEET) ?? parseBounds("A1")),
        // Names made in the preview are not visible to the add-in.
        Names: () => ({ type: "NamedItemCollection", items: () => [] }),
        Activate: () => void workbook.setActiveSheet(sheet).getRange(0, 0).activate(),
        Delete: () => void workbook.deleteSheet(sheet),
        Calculate: () => {
          spreadsheet.onRecalculate();
          spreadsheet.calculate();
        },
        FreezePanes: () => ({
          type: "WorksheetFreezePanes",
          members: { FreezeRows: (count: number) => void sheet.setFrozenRows(count) },
        }),
        PageLayout: () => ({
          type: "PageLayout",
          set: { Orientation: printOnly, Zoom: printOnly },
          members: { SetPrintTitleRows: printOnly },
        }),
        HorizontalPageBreaks: () => ({
          type: "PageBreakCollection",
          members: { Add: () => ({ type: "PageBreak" }) },
        }),
      },
    };
  }

  const selected = (range: FRange | null): HostObject =>
    rangeOn(workbook.getActiveSheet(), range ? boundsOf(range) : parseBounds("A1"));
  const find = (key: string): HostObject | null => {
    const sheet = spreadsheet.find(key);
    return sheet ? worksheet(sheet) : null;
  };
  const worksheets: HostObject = {
    type: "WorksheetCollection",
    items: () => workbook.getSheets().map(worksheet),
    members: {
      Add: (name: string) => worksheet(spreadsheet.add(checkName(name))),
      GetItemOrNullObject: find,
      GetItem: (key: string) => {
        const found = find(key);
        if (!found) throw new ExcelError("ItemNotFound", "The requested resource doesn't exist.");
        return found;
      },
      _RegisterDataChangedEvent: () => listen("changed"),
      _RegisterCalculatedEvent: () => listen("calculated"),
      _RegisterAddedEvent: () => listen("added"),
      _RegisterDeletedEvent: () => listen("deleted"),
      _RegisterEventNameChanged: () => listen("renamed"),
      _RegisterActivatedEvent: () => listen("activated"),
    },
  };
  const year = (serial: number): HostObject => ({
    type: "FunctionResult",
    get: { Value: () => partsOf(dayOfSerial(serial, spreadsheet.dateSystem)).year },
  });
  const application = applicationObject();
  return {
    type: "Workbook",
    members: {
      Application: () => application,
      Worksheets: () => worksheets,
      Functions: () => ({ type: "Functions", members: { Year: year } }),
      GetSelectedRange: () => selected(workbook.getActiveRange()),
      GetActiveCell: () => selected(workbook.getActiveCell()),
    },
  };
}
