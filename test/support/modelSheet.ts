import { readGrant } from "../../src/intake/arguments/grant";
import { readSettings } from "../../src/intake/arguments/settings";
import { BUILT_IN } from "../../src/model/settings";
import { Calculator } from "../../src/reports/calculator/calculator";
import { modelSheet } from "../../src/reports/model/modelSheet";
import { labelOf } from "../../src/reports/model/subject";
import { finish } from "../../src/work";

export const RESULTS = ["Total cost", "Fair value per option", "Expected to vest", "Expected term"];

/** `args` are a grant's, and then perhaps settings. */
export function sheetFor(args, withDataTable = false, otherModel?) {
  const settings = readSettings(args[11], BUILT_IN).values;
  return finish(modelSheet({ grant: readGrant(args), otherModel }, settings, withDataTable));
}

export const rowOf = (sheet, label) =>
  sheet.blocks.find(({ left, rows }) => left === 0 && rows[0][0] === label).top;

/** Gives the value beside a label, by the product's own calculator. */
export function figuresOf(sheet) {
  const calculator = new Calculator(sheet);
  return (label) => calculator.valueAt(rowOf(sheet, label), 1);
}

/** The sheet after a user has typed over some inputs. */
export function edited(sheet, changes) {
  const byRow = new Map(
    Object.entries(changes).map(([input, value]) => [rowOf(sheet, labelOf(input)), value]),
  );
  return {
    ...sheet,
    blocks: sheet.blocks.map((block) =>
      block.left === 1 && byRow.has(block.top) ? { ...block, rows: [[byRow.get(block.top)]] } : block,
    ),
  };
}
