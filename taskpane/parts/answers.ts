import { type Change, typedAnswers } from "../../src/intake/tables/answers";
import { type Field, FIELDS } from "../../src/intake/tables/fields";
import { type Cell, textOf } from "../../src/intake/values/cells";
import { findAssumptions } from "../../excel/findTables";
import { type Area, readArea } from "../../excel/ranges";
import { addAssumptions, writeAnswers } from "../../excel/writeAnswers";
import { AreaPicker, type Dependant } from "./areaPicker";
import { answerField } from "./controls";

/** Formulas take this many rows of a sheet of assumptions, so that later answers reach them too. */
const ROWS_FOR_FORMULAS = 200;

/** Saves an answer in the assumptions range, and works the result out again. */
export type Answering = (change: Change) => void;

/** A saved figure as its field shows it. */
export function shownValue(field: Field, cell: Cell): string {
  const isShare = typeof cell === "number" && FIELDS[field].kind === "percent";
  return isShare ? `${Number((100 * cell).toPrecision(12))}%` : textOf(cell);
}

/** A field that saves whatever assumption is typed in it. */
export function anyAssumptionField(answer: Answering): HTMLElement {
  const typed = answerField("Add an assumption", "Company=Example Inc", (text) => {
    if (text) answer((rows) => typedAnswers(text)(rows));
    typed.value = "";
  });
  return typed.node;
}

/** The workbook's range of assumptions, which every view reads and where the pane keeps the user's answers. */
export class Answers {
  readonly picker: AreaPicker;
  private writing: Promise<unknown> = Promise.resolve();

  /** `shared` serves until a range is picked here. */
  constructor(
    private readonly dependant: Dependant,
    private readonly shared?: Answers,
  ) {
    this.picker = new AreaPicker("Assumptions range", dependant, {
      unset: "A new sheet, at your first answer",
      fallback: shared?.picker.area ?? findAssumptions,
    });
  }

  readonly answer: Answering = (change) => {
    const { status, update } = this.dependant;
    void status.run((compute) => this.write(change).then(() => update(compute)));
  };

  /** Makes changes one after another, since each depends on the rows that the last left. Returns the range. */
  write(change: Change): Promise<Area> {
    if (this.shared && !this.picker.isPicked) return this.shared.write(change);
    const written = this.writing.then(async () => {
      const area = (await this.picker.area()) ?? (await addAssumptions());
      const grown = await writeAnswers(area, change(await readArea(area)));
      if (this.picker.isPicked) await this.picker.fix(grown);
      return grown;
    });
    this.writing = written.catch(() => undefined);
    return written;
  }

  /** The range as a formula should name it. One that the user picked has no room to grow into. */
  forFormulas(area: Area): { readonly named: Area; readonly mayBeOutgrown: Area | undefined } {
    if (this.picker.isPicked) return { named: area, mayBeOutgrown: area };
    const named = { ...area, rows: Math.max(area.rows, ROWS_FOR_FORMULAS) };
    return this.shared?.forFormulas(area) ?? { named, mayBeOutgrown: undefined };
  }
}
