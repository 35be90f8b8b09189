import type { Award, OtherModel } from "../../plan/award";
import { yearsBetween } from "../../plan/calendar";
import { readMultiple } from "../arguments/inputs";
import { checkExpectedTerm } from "../arguments/otherModel";
import type { TableRow } from "../tables/tableRow";
import { badCell, textOf } from "../values/cells";
import { durationOf } from "./durations";

/** Option-weighted years from grant to vesting. */
function meanVesting(awards: readonly Award[]): number {
  let [years, options] = [0, 0];
  for (const { grantDate, tranches } of awards) {
    for (const tranche of tranches) {
      years += tranche.options * yearsBetween(grantDate, tranche.vestDate);
      options += tranche.options;
    }
  }
  return years / options;
}

/** `wholeGrant` gives the awards of all the rows that make up this row's grant. */
export function readBlackScholes(
  row: TableRow,
  award: Award,
  wholeGrant: () => readonly Award[],
): OtherModel {
  const entry = row.get("expectedTerm");
  const T = yearsBetween(award.grantDate, award.expiry);
  if (/^simplified( method)?$/i.test(textOf(entry.cell)))
    return { name: "black-scholes", expectedTerm: (meanVesting(wholeGrant()) + T) / 2 };
  const duration = durationOf(entry);
  if (!duration?.amount) throw badCell(entry.name, entry.cell, "Enter years above 0, or simplified.");
  const expectedTerm = checkExpectedTerm(entry.name, (duration.amount * (duration.unit ?? 12)) / 12, T);
  const vesting = meanVesting([award]);
  if (expectedTerm < vesting - 0.01)
    row.doubt(`${entry.name} is shorter than the time to vesting, before which no option can be exercised.`);
  return { name: "black-scholes", expectedTerm };
}

export function readHullWhite(row: TableRow): OtherModel {
  const { name, cell, ...entry } = row.get("multiple");
  const bare = typeof cell === "string" ? cell.replace(/ ?[x×]$/i, "") : cell;
  return { name: "hull-white", multiple: readMultiple(name, row.number({ ...entry, name, cell: bare })) };
}
