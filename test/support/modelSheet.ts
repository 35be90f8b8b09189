import { readGrant } from "../../src/intake/arguments/grant";
import { readSettings } from "../../src/intake/arguments/settings";
import { BUILT_IN } from "../../src/model/settings";
import { inputLabel } from "../../src/reports/inputs";
import { modelSheet } from "../../src/reports/model/modelSheet";
import { finish } from "../../src/work";

export const RESULTS = ["Total cost", "Fair value per option", "Expected to vest", "Expected term"];

/** `args` are a grant's, and then perhaps settings. */
export function sheetFor(args, withDataTable = false) {
  return finish(modelSheet(readGrant(args), readSettings(args[11], BUILT_IN).values, { withDataTable }));
}

export const rowOf = (sheet, label) =>
  sheet.blocks.find(({ left, rows }) => left === 0 && rows[0][0] === label).top;

/** The sheet after a user has typed over some inputs. */
export function edited(sheet, changes) {
  const byRow = new Map(
    Object.entries(changes).map(([input, value]) => [rowOf(sheet, inputLabel(input)), value]),
  );
  return {
    ...sheet,
    blocks: sheet.blocks.map((block) =>
      block.left === 1 && byRow.has(block.top) ? { ...block, rows: [[byRow.get(block.top)]] } : block,
    ),
  };
}
