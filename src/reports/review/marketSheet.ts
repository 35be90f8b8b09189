import type { ValuedSchedule } from "../../api/valueSchedule";
import { EsoError } from "../../errors";
import { termCell } from "../../model/curve";
import { SheetBuilder } from "../builder";
import { type Content, FORMATS, type Sheet } from "../sheet";
import { TABLE_TOP } from "../smallSheets";
import { orWord } from "./curvesSheet";

const GIVEN = "Given";

const PERCENT_OR_CURVE = orWord(FORMATS.percent, "r");

/** Where each grant's share price, volatility and rate came from; no sheet if all were given. */
export function marketSheet({ lines }: ValuedSchedule): Sheet[] {
  const rows = lines.flatMap(({ name, result, sources, earlierTranches }): Content[][] => {
    if (result instanceof EsoError || !sources || earlierTranches > 0) return [];
    const { S, sigma, r } = result.inputs;
    return [
      [
        name,
        { date: result.grantDate },
        S,
        sources.S ?? GIVEN,
        termCell(sigma),
        sources.sigma ?? GIVEN,
        sources.r ?? GIVEN,
        termCell(r),
      ],
    ];
  });
  if (rows.length === 0) return [];
  const sheet = new SheetBuilder("ESO Market", [16, 12, 11, 22, 10, 40, 34, 11], 7)
    .title("Market inputs")
    .note(
      "Each is as of the grant date. One that the table or the assumptions gave was not looked up. The summary names the files, and ESO Curves lists any curve.",
    )
    .down()
    .wrappedTable(
      [
        ["Grant ID"],
        ["Grant date", FORMATS.date],
        ["Share price", FORMATS.money],
        ["From"],
        ["Volatility", PERCENT_OR_CURVE],
        ["From"],
        ["Risk-free rate from"],
        ["Risk-free rate", PERCENT_OR_CURVE],
      ],
      rows,
    );
  return [sheet.build({ frozenRows: TABLE_TOP + 1 })];
}
