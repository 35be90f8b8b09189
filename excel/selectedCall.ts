import { EsoError } from "../src/errors";
import { type Argument, isBlank, type Table } from "../src/intake/values/cells";
import { findCall, isTiedToItsCell, type Operand, qualify, readOperand } from "../src/intake/values/formula";
import { onSheet } from "../src/reports/address";
import { inWorkbook } from "./run";
import { freeNames } from "./writeSheet";

export interface SelectedCall {
  readonly address: string;
  /** The values of the wanted arguments. */
  readonly args: Argument[];
}

/** Room for one expression's result on the scratch sheet: the largest λ or jumps table. */
const SPILL = { rows: 400, columns: 260 };

/** Evaluates arguments of the ESO call in the active cell. `wanted` gives their places for each function. */
export function selectedCall(wanted: ReadonlyMap<string, readonly number[]>): Promise<SelectedCall> {
  return inWorkbook(async (context) => {
    const cell = context.workbook.getActiveCell().load("formulas, address, rowIndex");
    const sheet = cell.worksheet.load("name");
    await context.sync();
    const call = findCall(String(cell.formulas[0][0]), [...wanted.keys()]);
    if (!call)
      throw new EsoError(
        `${cell.address} has no ESO formula with a grant in it. Select a cell such as =ESO.FFT(…).`,
      );

    const operands = (wanted.get(call.name) ?? []).map((index) => readOperand(call.args[index] ?? ""));
    const ranges = operands.map((operand) =>
      operand.kind === "reference"
        ? context.workbook.worksheets
            .getItem(operand.sheet ?? sheet.name)
            .getRange(operand.cells)
            .load("values")
        : undefined,
    );
    await context.sync();
    const computed = await evaluateExpressions(context, cell, operands);
    const args = operands.map((operand, i) =>
      operand.kind === "constant" ? operand.value : ((ranges[i]?.values as Table | undefined) ?? computed[i]),
    );
    return { address: cell.address, args };
  });
}

/** Office.js cannot evaluate an expression, so each is entered on a scratch sheet, in the cell's own row. */
async function evaluateExpressions(
  context: Excel.RequestContext,
  cell: Excel.Range,
  operands: readonly Operand[],
): Promise<(Table | undefined)[]> {
  const texts = operands.map((operand) => (operand.kind === "expression" ? operand.text : undefined));
  if (texts.every(isBlank)) return [];
  if (isTiedToItsCell(String(cell.formulas[0][0]))) {
    throw new EsoError(
      `${cell.address} uses a function such as INDIRECT or LET, which the pane cannot follow. Type the grant under "Edit the grant".`,
    );
  }
  const names = cell.worksheet.names.load("items/name");
  const tables = texts.some((text) => text?.includes("["))
    ? cell.getTables(false).load("items/name")
    : undefined;
  const [name] = await freeNames(context, ["ESO Scratch"]);
  const scratch = context.workbook.worksheets.add(name);
  await context.sync();
  try {
    const home = {
      sheetPrefix: onSheet(cell.worksheet.name, ""),
      table: tables?.items.at(0)?.name ?? "",
      names: names.items.map((each) => each.name),
    };
    const areas = texts.map((text, i) => {
      if (text === undefined) return undefined;
      const left = i * SPILL.columns;
      const formula = qualify(text, home);
      scratch.getRangeByIndexes(cell.rowIndex, left, 1, 1).formulas = [[`=${formula}`]];
      return scratch.getRangeByIndexes(cell.rowIndex, left, SPILL.rows, SPILL.columns);
    });
    scratch.calculate(true);
    await context.sync();
    const results = areas.map((area) => area?.getUsedRangeOrNullObject(true).load("values"));
    await context.sync();
    return results.map((result) => (result && !result.isNullObject ? (result.values as Table) : undefined));
  } finally {
    scratch.delete();
    await context.sync();
  }
}
