import type { NoteSection } from "../../../src/api/disclosureTable";
import { expenseHeadings, expenseRows } from "../../../src/api/expenseTable";
import { onSheet } from "../../../src/reports/address";
import { type Heading, SheetBuilder } from "../../../src/reports/builder";
import { amountWidth, labelWidth } from "../../../src/reports/close/looks";
import { keepingBlanks } from "../../../src/reports/scheduleSheet";
import { FORMATS, formula, type Sheet } from "../../../src/reports/sheet";
import { TABLE_TOP } from "../../../src/reports/smallSheets";
import type { Guard } from "../../../excel/outgrown";
import { type Area, fullAddress } from "../../../excel/ranges";
import type { Closing } from "./closing";

export const FORMULA_SHEETS = ["ESO Live expense", "ESO Live note", "ESO Live inputs"] as const;

/**
 * ESO.EXPENSE and ESO.DISCLOSURE, which share one sheet of inputs so that they cannot disagree.
 * Without a `note` to lay it out by, the disclosure is left out.
 */
export function formulaSheets(
  closing: Closing,
  assumptions: Area,
  guard: Guard,
  note: readonly NoteSection[] | undefined,
  [expenseName, noteName, inputsName]: readonly string[],
): Sheet[] {
  const { grants, events } = closing;
  const { sheet, from, asOf, price } = inputsSheet(inputsName, closing);
  const first = `${keepingBlanks(fullAddress(grants.area))},${from},${asOf}`;
  const last = `${events ? keepingBlanks(fullAddress(events.area)) : ""},${keepingBlanks(fullAddress(assumptions))}`;
  const about = (name: string): string =>
    `One ${name} formula fills this sheet. Its dates are on the sheet ${inputsName}, and its policy on ${assumptions.sheet}.${events ? "" : " It has NO EVENTS table: insert it again once there is one."}`;
  return [
    expenseSheet(expenseName, about("ESO.EXPENSE"), guard(`ESO.EXPENSE(${first},${last})`), closing),
    ...(note
      ? [
          noteSheet(
            noteName,
            `${about("ESO.DISCLOSURE")} The formats fit the rows that it has now: if those change, insert it again.`,
            guard(`ESO.DISCLOSURE(${first},${price},${last})`),
            note,
            closing,
          ),
        ]
      : []),
    sheet,
  ];
}

function inputsSheet(
  name: string,
  { close: { policy }, sharePrice }: Closing,
): { sheet: Sheet } & Record<"from" | "asOf" | "price", string> {
  const sheet = new SheetBuilder(name, [28, 18, 40])
    .title("Inputs of the close")
    .note("Change the blue cells to close another period.")
    .down();
  const [from, asOf, price] = [
    sheet.field("From", { date: policy.from }, "input", FORMATS.date),
    sheet.field("As of", { date: policy.asOf }, "input", FORMATS.date),
    sheet.field("Share price", sharePrice ?? "", "input", FORMATS.money),
  ].map((cell) => onSheet(name, cell));
  return { sheet: sheet.build(), from, asOf, price };
}

function expenseSheet(name: string, about: string, call: string, { close }: Closing): Sheet {
  const titles = expenseHeadings(close);
  const labels = expenseRows(close).map(({ label }) => label);
  const amounts = titles.slice(1, -1);
  const columns: Heading[] = [
    [titles[0]],
    ...amounts.map((title): Heading => [title, FORMATS.money]),
    ["Problem"],
  ];
  const width = Math.max(15, amountWidth(close));
  return new SheetBuilder(name, [labelWidth(labels), ...amounts.map(() => width), 40], 5)
    .title("Expense")
    .note(about)
    .down()
    .spill(0, formula(call), columns, labels.length + 1)
    .build({ frozenRows: TABLE_TOP + 1 });
}

/** Formats the cells that each section will spill over, as disclosureTable lays them out. */
function noteSheet(
  name: string,
  about: string,
  call: string,
  note: readonly NoteSection[],
  { close }: Closing,
): Sheet {
  const width = Math.max(21, amountWidth(close));
  const sheet = new SheetBuilder(name, [40, width, width, width, width])
    .title("Share-based payment note")
    .note(about);
  note.forEach(({ title, columns, rows }, i) => {
    const blank = columns.map(() => "");
    const headings = columns.map(([heading, unit]): Heading => [heading, FORMATS[unit]]);
    sheet.down().headings([[title], ...headings], 0, [i === 0 ? formula(call) : "", ...blank]);
    for (const { unit, isBalance } of rows) {
      const formats = [undefined, ...columns.map(([, own]) => FORMATS[unit ?? own])];
      sheet.put(0, [["", ...blank]], isBalance ? "result" : "plain", formats).down();
    }
  });
  return sheet.build();
}
