import { attempt } from "../../errors";
import type { AwardLife } from "../../plan/bookedAward";
import { type Day, isoDate } from "../../plan/calendar";
import type { Column } from "../tables/columns";
import { keyOf } from "../tables/headings";
import type { TableRow } from "../tables/tableRow";
import type { AwardTable } from "./awards";
import { type Events, leavingDay } from "./events";

const HOLDER =
  /^(employee|emp|participant|holder|optionee|grantee|stakeholder)[ _]?(id|number|no\.?|#|name)?$/i;

/** A termination is given grant by grant. This finds a leaver's grants that lack it. */
export class Leavers {
  private readonly column: Column | undefined;
  private readonly left = new Map<string, { day: Day; grant: string }>();

  constructor(awards: AwardTable, { byGrant }: Events, asOf: Day) {
    const columns = awards.reader.layout.unread.filter(({ heading }) => HOLDER.test(heading.trim()));
    // Two holders may share a name, but not a number.
    this.column = columns.find(({ heading }) => /id|number|no|#/i.test(heading)) ?? columns.at(0);
    for (const line of this.column ? awards.lines : []) {
      const row = awards.row(line);
      const entry = row.find("termination");
      const day = entry ? attempt(() => row.date(entry)) : leavingDay(byGrant.get(keyOf(row.id)) ?? []);
      const holder = this.holderOf(row);
      if (holder && typeof day === "number" && day <= asOf) this.left.set(holder, { day, grant: row.name });
    }
  }

  private holderOf(row: TableRow): string {
    return keyOf(this.column && row.entryIn(this.column, "id")?.cell);
  }

  check(row: TableRow, { grantDate, expiry, termination, cancellation }: AwardLife): void {
    const left = this.left.get(this.holderOf(row));
    if (!left || left.day < grantDate || left.day >= Math.min(expiry, cancellation)) return;
    if (termination !== Infinity) return;
    row.doubt(
      `Its holder left on ${isoDate(left.day)}, going by ${left.grant}, but this grant has no termination and was kept in force. Give each of a leaver's grants the Termination.`,
    );
  }
}
