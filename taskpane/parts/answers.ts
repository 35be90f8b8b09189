import type { Change } from "../../src/intake/tables/answers";
import { findAssumptions } from "../../excel/findTables";
import { type Area, readArea } from "../../excel/ranges";
import { addAssumptions, writeAnswers } from "../../excel/writeAnswers";
import { AreaPicker, type Dependant } from "./areaPicker";

/** Formulas take this many rows of a sheet of assumptions, so that later answers reach them too. */
const ROWS_FOR_FORMULAS = 200;

/** The workbook's range of assumptions, which every view reads and where the pane keeps the user's answers. */
export class Answers {
  readonly picker: AreaPicker;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(dependant: Dependant) {
    this.picker = new AreaPicker("Assumptions range", dependant, {
      unset: "A new sheet, at your first answer",
      fallback: findAssumptions,
    });
  }

  /** Makes changes one after another, since each depends on the rows that the last left. Returns the range. */
  write(change: Change): Promise<Area> {
    const written = this.writing.then(async () => {
      const area = (await this.picker.area()) ?? (await addAssumptions());
      const grown = await writeAnswers(area, change(await readArea(area)));
      if (this.picker.isPicked) await this.picker.fix(grown);
      return grown;
    });
    this.writing = written.catch(() => undefined);
    return written;
  }

  /** The range as a formula should name it. */
  forFormulas(area: Area): Area {
    return this.picker.isPicked ? area : { ...area, rows: Math.max(area.rows, ROWS_FOR_FORMULAS) };
  }
}
