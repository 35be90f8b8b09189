import { EsoError } from "../../src/errors";
import type { Row, Table } from "../../src/intake/values/cells";
import { MAX_TABLE_ROWS, namedTableRows, readJumps } from "../../src/intake/arguments/jumps";
import { jumpTableRows } from "../../src/reports/settingsSheet";
import { describeArea, readArea, selectedArea } from "../../excel/ranges";
import { button } from "./controls";
import { element, hint, row, stack } from "./dom";
import { Status } from "./status";

/** Larger tables are edited in cells. */
const MAX_TYPED_ROWS = 20;

const evenRow = (m: number): Row => [`m=${m}`, ...new Array<number>(m).fill(1 / m)];

/** The p(m,z) table, typed in or taken from the selected range. */
export class JumpTableEditor {
  readonly node: HTMLElement;
  private readonly grid = element("div", { class: "jump-table" });
  private rows: Table = [1, 2, 3, 4, 5].map(evenRow);

  constructor(private readonly onChange: () => void) {
    const status = new Status();
    const resize = (rows: Table): void => {
      if (rows.length < 1 || rows.length > MAX_TABLE_ROWS) return;
      this.value = rows;
      onChange();
    };
    const fromSelection = status.action(
      "Use selected range",
      async () => {
        const area = await selectedArea();
        if (area.rows > MAX_TABLE_ROWS + 1)
          throw new EsoError(
            `${describeArea(area)} has more than ${MAX_TABLE_ROWS} rows. Select only the table.`,
          );
        resize(jumpTableRows(readJumps("table", namedTableRows(await readArea(area)))) as Table);
        return `Read ${this.rows.length} rows from ${describeArea(area)}.`;
      },
      { size: "small" },
    );
    this.node = stack(
      hint(
        "Row m gives the chances of taking 1, 2, … of m options held, and sums to 1. A grant may have no more options than the table has rows.",
      ),
      this.grid,
      row(
        button("Add row", () => resize([...this.rows, evenRow(this.rows.length + 1)]), { size: "small" }),
        button("Remove row", () => resize(this.rows.slice(0, -1)), { size: "small" }),
        fromSelection,
      ),
      status.node,
    );
    this.value = this.rows;
  }

  /** Rows that begin with their name, m=1 and so on. */
  get value(): Table {
    return this.rows;
  }

  set value(rows: Table) {
    const editable = rows.map((cells) => [...cells]);
    this.rows = editable;
    if (rows.length > MAX_TYPED_ROWS) {
      this.grid.replaceChildren(
        hint(`The table has ${rows.length} rows. After Apply, edit them on the ESO Settings sheet.`),
      );
      return;
    }
    const input = (m: number, z: number): HTMLElement => {
      const value = editable[m - 1][z];
      // The cell keeps its full value until it is typed over.
      const node = element("input", {
        value: String(typeof value === "number" ? Number(value.toPrecision(4)) : (value ?? "")),
        "aria-label": `Chance of taking ${z} of ${m}`,
        inputmode: "decimal",
      });
      node.addEventListener("input", () => {
        editable[m - 1][z] = node.value;
        this.onChange();
      });
      return node;
    };
    this.grid.replaceChildren(
      ...rows.map((_, i) =>
        element(
          "div",
          {},
          element("span", { class: "label" }, `m=${i + 1}`),
          ...Array.from({ length: i + 1 }, (__, z) => input(i + 1, z + 1)),
        ),
      ),
    );
  }
}
