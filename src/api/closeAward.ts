import { costAt, isBackLoaded, layersOf } from "../accounting/attribution";
import { type Expense, expenseOf, type Policy } from "../accounting/expense";
import { attempt, EsoError } from "../errors";
import { applyEvents, placed, type RepricingRow } from "../intake/records/awardEvents";
import { doubtClosingBalance, standingDoubts } from "../intake/records/closeDoubts";
import type { AwardRecord, CloseTable } from "../intake/records/closeTable";
import { type EventFault, type EventRow, leavingDay } from "../intake/records/events";
import type { Leavers } from "../intake/records/leavers";
import { repricingInputs } from "../intake/records/repricingInputs";
import { StatedActivity } from "../intake/records/statedActivity";
import type { GrantLine } from "../intake/records/trancheRows";
import type { Doubt } from "../intake/tables/doubts";
import type { Currency } from "../intake/values/currency";
import type { AwardLife, BookedAward, BookedTranche, Repricing } from "../plan/bookedAward";
import type { Day } from "../plan/calendar";
import { optionValues } from "../schedule/optionValues";
import { repricingIncrements } from "../schedule/repricing";
import type { AwardValuer, ValuedAward } from "../schedule/valueAward";
import { valueGrant } from "../schedule/valueGrant";
import type { Work } from "../work";

export interface ClosedAward {
  readonly award: BookedAward;
  readonly expense: Expense;
  /** Whether `expense.before` is the ledger's own figure. */
  readonly isBooked: boolean;
  /** Whether it was granted before the period, and its value was worked out afresh. */
  readonly isRevalued: boolean;
  /** Those of its rows that the model valued, if it was granted in the period; without their tranches. */
  readonly valued: readonly ValuedAward[];
}

/** Takes one award from its rows and events to its expense. */
export class AwardCloser {
  private readonly stated: StatedActivity;

  constructor(
    private readonly table: CloseTable,
    private readonly policy: Policy,
    private readonly valuer: AwardValuer,
    private readonly leavers: Leavers,
  ) {
    this.stated = new StatedActivity(table.schedule.awards.reader.layout);
  }

  *close(
    lines: readonly GrantLine[],
    events: readonly (EventRow | EventFault)[],
  ): Work<{ result: ClosedAward; doubts: Doubt[]; currency: Currency | undefined }> {
    const { table, policy } = this;
    const rows = lines.map((line) => table.schedule.awards.row(line));
    const record = table.read(lines, rows, policy.asOf, leavingDay(events));
    const { tranches, valued } = yield* this.value(record);
    const history = applyEvents({ ...record.granted, tranches }, events, policy.asOf);
    const repricings = yield* this.reprice(record, history.life, history.repricings);
    const award = { ...history.life, tranches, repricings, forfeitureRate: record.forfeitureRate };
    if (policy.attribution === "sequential" && isBackLoaded(award)) {
      rows[0].doubt(
        "It vests more slowly than in a straight line, so sequential attribution falls behind what ASC 718 allows.",
        "Use Attribution=straight-line or graded.",
      );
    }
    this.stated.check(rows, history.life, events, policy.asOf);
    this.leavers.check(rows[0], history.life);
    if (record.booked !== undefined) {
      doubtClosingBalance(rows[0], record.booked, () => {
        const layers = layersOf(award);
        const costBy = (day: Day): number => costAt(award, layers, policy.attribution, day).cumulative;
        return [costBy(policy.from - 1), costBy(policy.asOf)];
      });
    }
    const raised = [...rows.flatMap((row) => row.doubts), ...history.doubts];
    const distinct = [...new Map(raised.map((doubt) => [doubt.cause, doubt])).values()];
    return {
      result: {
        award,
        expense: expenseOf(award, policy, record.booked),
        isBooked: record.booked !== undefined,
        isRevalued:
          award.grantDate < policy.from && record.parts.some(({ value }) => typeof value === "object"),
        valued,
      },
      doubts: standingDoubts(distinct, record.granted, events, policy.asOf),
      currency: record.currency,
    };
  }

  private *value({ parts }: AwardRecord): Work<{ tranches: BookedTranche[]; valued: ValuedAward[] }> {
    const tranches: BookedTranche[] = [];
    const valued: ValuedAward[] = [];
    for (const { award, value } of parts) {
      let values = award.tranches.map(() => (typeof value === "number" ? value : 0));
      if (typeof value === "object" && award.grantDate < this.policy.from) {
        values = yield* optionValues(this.valuer, award, value);
      } else if (typeof value === "object") {
        // The note discloses the terms of the period's grants too.
        const byModel = yield* valueGrant(this.valuer, award, value);
        valued.push({ ...byModel, tranches: [] });
        values = byModel.tranches.map(({ fairValue, options }) => fairValue / options);
      }
      award.tranches.forEach(({ vestDate, options }, i) =>
        tranches.push({ vestDate, options, perOption: values[i] }),
      );
    }
    return { tranches: tranches.sort((a, b) => a.vestDate - b.vestDate), valued };
  }

  private *reprice(
    { parts: [{ row: grant }] }: AwardRecord,
    life: AwardLife,
    given: readonly RepricingRow[],
  ): Work<Repricing[]> {
    const repricings: Repricing[] = [];
    for (const repricing of given) {
      const { row, day, strike, increment } = repricing;
      if (increment !== undefined) {
        repricings.push({ day, strike, increments: life.tranches.map(() => increment) });
        continue;
      }
      const before = repricings.at(-1)?.strike ?? life.strike;
      const inputs = attempt(() =>
        repricingInputs(repricing, grant, life.expiry, before, this.table.schedule.filler),
      );
      if (inputs instanceof EsoError) throw new EsoError(placed(row, inputs.message));
      repricings.push({
        day,
        strike,
        increments: yield* repricingIncrements(this.valuer, life, day, inputs, strike),
      });
    }
    return repricings;
  }
}
