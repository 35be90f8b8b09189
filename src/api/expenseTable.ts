import type { Expense } from "../accounting/expense";
import { journalOf } from "../accounting/journal";
import { EsoError } from "../errors";
import { checkLine, checkText, groupDoubts } from "../intake/tables/doubts";
import { isoDate } from "../plan/calendar";
import type { ResultCell, ResultTable } from "../results";
import { type Close, type CloseLine, totalOf } from "./closePeriod";
import { problemRow } from "./scheduleTables";

/** An award, or a group of them, as one row of the expense. */
export interface ExpenseRow {
  readonly label: string;
  readonly expense: Expense | EsoError;
  readonly check: string;
}

/** One for each award, or for each value of the column that the close is grouped by. */
export function expenseRows({ lines, policy }: Close, isByAward = false): ExpenseRow[] {
  const groups = new Map<string | CloseLine, CloseLine[]>();
  for (const line of lines) {
    const key = isByAward ? line : (line.group ?? line);
    const members = groups.get(key) ?? [];
    groups.set(key, members);
    members.push(line);
  }
  return [...groups].map(([key, members]) => {
    if (typeof key !== "string")
      return {
        label: key.id || key.name,
        expense: key.result instanceof EsoError ? key.result : key.result.expense,
        check: checkText(key),
      };
    const faulty = members.find(({ result }) => result instanceof EsoError);
    const [doubt, ...more] = groupDoubts(members);
    return {
      label: key,
      expense:
        faulty?.result instanceof EsoError
          ? new EsoError(`${faulty.name}: ${faulty.result.message}`)
          : totalOf(members, policy),
      check: doubt ? `${checkLine(doubt)}${more.length > 0 ? ` And ${more.length} more.` : ""}` : "",
    };
  });
}

export function expenseHeadings({ reader, policy }: Close): string[] {
  return [
    reader.assumptions["group by"] ?? "Grant ID",
    "Before",
    ...policy.periods.map(({ end }) => isoDate(end)),
    "Unrecognized",
    "Problem",
  ];
}

/** ESO.EXPENSE. */
export function expenseTable(close: Close): ResultTable {
  const headings = expenseHeadings(close);
  const cellsOf = ({ label, expense, check }: ExpenseRow): ResultCell[] =>
    expense instanceof EsoError
      ? problemRow(label, expense, headings.length)
      : [label, expense.before, ...expense.amounts, expense.unrecognized, check];
  return [
    headings,
    ...[...expenseRows(close), { label: "Total", expense: close.total, check: "" }].map(cellsOf),
  ];
}

export const JOURNAL_COLUMNS = ["Date", "Entry", "Account", "Debit", "Credit", "Group", "Memo"] as const;

/** Two lines for each period and group, with amounts to the cent; or why there is no journal. */
export function journalRows(close: Close): ResultTable | EsoError {
  const { total, policy, reader } = close;
  if (total instanceof EsoError) return total;
  const { assumptions } = reader;
  const groups = assumptions["group by"]
    ? expenseRows(close).map(({ label, expense }) => [label, expense as Expense] as const)
    : [["", total] as const];
  const cost = assumptions["expense account"] ?? "Compensation cost";
  const equity = assumptions["equity account"] ?? "Additional paid-in capital";
  return journalOf(new Map(groups), policy.periods).flatMap(({ day, group, cents }, i) => {
    const [debited, credited] = cents > 0 ? [cost, equity] : [equity, cost];
    const [date, amount] = [isoDate(day), Math.abs(cents) / 100];
    const memo = `Stock option ${cents > 0 ? "expense" : "expense reversed"}, period to ${date}`;
    return [
      [date, i + 1, debited, amount, "", group, memo],
      [date, i + 1, credited, "", amount, group, memo],
    ];
  });
}
