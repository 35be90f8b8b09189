import {
  FormulaExecutedStateType,
  type FWorkbook,
  type FWorksheet,
  ScrollToCellCommand,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import {
  type FUniver,
  type IUnitRange,
  type IWorkbookData,
  LifecycleStages,
  LocaleType,
} from "@univerjs/presets";

import type { DateSystem } from "../src/plan/calendar";
import { entered, type Entry, grid, valueAt } from "./host/cells";
import { parseBounds, univerRange } from "./host/range";

/** A cell, with its sheet's id. */
export interface Place {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

interface Request {
  forceCalculation: boolean;
  readonly dirtyRanges: IUnitRange[];
}

export const SHEET_DEFAULTS = {
  rowCount: 1000,
  columnCount: 60,
  defaultRowHeight: 20,
  // Column widths count characters of Excel's font. Univer ignores a whole workbook's default style.
  defaultStyle: { ff: "Calibri, Carlito, Arial", fs: 11 },
};

/** The Univer workbook, with the recalculation that Excel would give. */
export class Spreadsheet {
  readonly workbook: FWorkbook;
  /** The year from which date serials count. Only what functions are told changes with it. */
  dateSystem: DateSystem = 1900;
  /** Settles when the results of the latest calculation are in their cells. */
  calculation: Promise<void> | undefined;
  private due: Request | undefined;
  /** Univer calculates nothing before it has drawn the grid. */
  private readonly rendered: Promise<void>;
  /** Runs before a full recalculation, to forget the results of custom functions. */
  onRecalculate = (): void => undefined;

  constructor(
    readonly api: FUniver,
    saved: IWorkbookData | undefined,
  ) {
    const blank = {
      name: "Preview",
      // Without it, Univer reads what is typed as Chinese.
      locale: LocaleType.EN_US,
      sheetOrder: ["sheet1"],
      sheets: { sheet1: { id: "sheet1", name: "Sheet1", ...SHEET_DEFAULTS } },
    };
    this.rendered = new Promise((resolve) =>
      api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => stage >= LifecycleStages.Rendered && resolve()),
    );
    this.workbook = api.createWorkbook(saved ?? blank);
  }

  /** Excel finds sheets by id, or by name in any letter case. */
  find(key: string): FWorksheet | undefined {
    return this.workbook
      .getSheets()
      .find(
        (sheet) => sheet.getSheetId() === key || sheet.getSheetName().toLowerCase() === key.toLowerCase(),
      );
  }

  /** Unlike Univer, Excel does not move to a sheet that an add-in adds. */
  add(name: string): FWorksheet {
    const active = this.workbook.getActiveSheet();
    const sheet = this.workbook.insertSheet(name, { sheet: SHEET_DEFAULTS });
    this.workbook.setActiveSheet(active);
    return sheet;
  }

  read(name: string, address: string): Entry[][] | undefined {
    const sheet = this.find(name);
    return sheet && grid(parseBounds(address), (row, column) => valueAt(sheet, row, column));
  }

  enter(name: string, address: string, rows: readonly (readonly Entry[])[]): void {
    const bounds = {
      ...parseBounds(address),
      rows: rows.length,
      columns: Math.max(...rows.map((row) => row.length)),
    };
    const cells = grid({ ...bounds, top: 0, left: 0 }, (row, column) => entered(rows[row][column] ?? ""));
    univerRange(this.find(name) ?? this.add(name), bounds).setValues(cells);
  }

  select(name: string, address: string): void {
    const sheet = this.workbook.setActiveSheet(this.find(name) ?? name);
    univerRange(sheet, parseBounds(address)).activate();
  }

  reveal(row: number, column: number): void {
    const range = { startRow: row, endRow: row, startColumn: column, endColumn: column };
    this.api.syncExecuteCommand(ScrollToCellCommand.id, { range });
  }

  /** Calculates some cells and their dependents, or else all, once for all the requests of one moment. */
  calculate(cells?: readonly Place[]): void {
    const isDue = this.due !== undefined;
    const due = (this.due ??= { forceCalculation: false, dirtyRanges: [] });
    due.forceCalculation ||= !cells;
    for (const { sheet, row, column } of cells ?? []) {
      const range = { startRow: row, endRow: row, startColumn: column, endColumn: column };
      due.dirtyRanges.push({ unitId: this.workbook.getId(), sheetId: sheet, range });
    }
    if (isDue) return;
    const calculation = (async (): Promise<void> => {
      await this.rendered;
      await new Promise((resolve) => setTimeout(resolve));
      this.due = undefined;
      await this.calculateAfresh(due);
    })().finally(() => {
      if (this.calculation === calculation) this.calculation = undefined;
    });
    this.calculation = calculation;
  }

  /** Univer's own wait can end with a calculation that was under way, or that it stops to begin again. */
  private async calculateAfresh(request: Request): Promise<void> {
    const formula = this.api.getFormula();
    let hasStarted = false;
    const listeners = [formula.calculationStart(() => (hasStarted = true))];
    await new Promise<void>((resolve) => {
      listeners.push(
        formula.calculationEnd((state) => {
          if (hasStarted && state !== FormulaExecutedStateType.STOP_EXECUTION) setTimeout(resolve);
        }),
      );
      this.api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, request, { onlyLocal: true });
    });
    // Not from within a listener, where Univer would skip the next one.
    for (const listener of listeners) listener.dispose();
  }
}
