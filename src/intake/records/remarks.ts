import { EsoError } from "../../errors";
import { isEmptyMark } from "../tables/columnContent";
import { isHarmless, type RowCheck } from "../tables/columnDoubts";
import type { Column } from "../tables/columns";
import type { Sign } from "../tables/doubts";
import type { Field } from "../tables/fields";
import { hasAny } from "../tables/headings";
import type { TableLayout } from "../tables/tableLayout";
import type { TableRow } from "../tables/tableRow";
import { type Cell, showCell, textOf } from "../values/cells";
import { footnoteMarksIn, leadingMark } from "../values/footnoteMarks";
import { conditionIn } from "../vesting/vesting";

/** What a table says of a grant in words: its kind, its status and its conditions. */

interface Finding {
  /** Completes "Status is X, which ...". */
  readonly meaning: string;
  /** The model cannot value it at all. */
  readonly isFatal?: boolean;
  readonly sign?: Sign;
}

export const COUNTED = "It was counted like any other option.";

const words = (pattern: string): RegExp => new RegExp(String.raw`(?<!\p{L})(?:${pattern})(?!\p{L})`, "iu");

const OPTION = words(
  "options?|opt|isos?|nsos?|nqs?|nqsos?|nqos?|esos?|esops?|emi|csop|saye|sharesave|bspce|non-?qual(ified)?|non-?statutory|incentive|unapproved",
);
const FULL_VALUE = words(
  "p?rsus?|psus?|rsas?|psas?|dsus?|msus?|rs|espp|restricted|phantom|(performance|deferred|conditional|free|matching|growth|bonus) (shares?|stock|units?|rights?|awards?)|(share|stock) (awards?|units?|purchase)|(common|ordinary|preferred) (stock|shares)|profits? interests?|cash (awards?|bonus)",
);
const MAY_BE_CASH = words("c?sars?|appreciation|cash[- ]?settle(d|ment)|liability|virtual|vsop|^cash$");
const WARRANT = words("warrants?");
const LATER_EVENT = words(
  "exercised?|sale|sold|cancell?(ed|ation)?|forfeit(ed|ure)?|expir(ed|y|ation)|lapsed?|transfer(red)?|event",
);
const NOT_GRANTED = words(
  "proposed|draft|planned|promised|forecast|budget(ed)?|pipeline|not (yet )?(granted|approved|issued)|(pending|awaiting) (board )?(approval|grant)|unapproved$|^pending$",
);
const WITHDRAWN = words(
  "cancell?ed|void(ed)?|rescinded|revoked|declined|rejected|withdrawn|deleted|superseded|replaced|duplicate|surrendered",
);
const ENDED = words("forfeited|terminated|lapsed|expired|leaver|resigned|inactive|closed");
const MODIFIED = words("repriced|repricing|modified|modification|accelerated");
const IN_FORCE = words(
  "outstanding|active|open|live|current|granted|issued|approved|accepted|acceptance|signed|signature|executed|(un)?vest(ed|ing)|(un)?exercis(ed|able)|valid|effective|complete(d)?|ok|in (force|progress)|published|employed",
);
const MARKET_TARGET = words(
  "r?tsr|shareholder return|(share|stock) price|market (cap(itali[sz]ation)?|condition|based)|vwap|^market$",
);
const NO_CONDITION =
  /^(no?|false|0|standard|time|service)$|^(no|not|non)\b|\b(time|service|employ(ed|ment)|tenure)\b/i;
const PRICE_TALK = words(
  "(exercise price|strike).*(increas|ris|reduc|index|reset|adjust|step)\\p{L}*|capped|reload",
);
const VESTING_TALK = words("cliff|vests?|vesting");

function kindIn(text: string): Finding | undefined {
  if (FULL_VALUE.test(text) && !OPTION.test(text)) return { meaning: "is not an option", isFatal: true };
  if (MAY_BE_CASH.test(text))
    return {
      meaning: "may be settled in cash, and so need valuing again at each period's end",
      sign: "cash",
    };
  return undefined;
}

function statusIn(text: string): Finding | undefined {
  if (NOT_GRANTED.test(text) && !/^unapproved$/i.test(text))
    return { meaning: "says that it has not been granted", sign: "not granted" };
  if (WITHDRAWN.test(text)) return { meaning: "says that the grant was withdrawn", sign: "ended" };
  if (MODIFIED.test(text))
    return { meaning: "says that its terms may not be those of the grant date", sign: "modified" };
  return undefined;
}

function targetIn(text: string): Finding | undefined {
  if (!conditionIn(text)) return undefined;
  return MARKET_TARGET.test(text)
    ? { meaning: "is a market condition, and the model does not value those", isFatal: true }
    : {
        meaning: "makes vesting hang on a target or an event, while the figures allow for service alone",
        sign: "conditional",
      };
}

/** In a column whose heading says what it holds, a word that is not known is a doubt too. */
const JUDGES = {
  awardType: (text: string, namesOptions: boolean): Finding | undefined =>
    kindIn(text) ??
    statusIn(text) ??
    targetIn(text) ??
    (WARRANT.test(text) ? { meaning: "may not be an employee's option" } : undefined) ??
    (LATER_EVENT.test(text) && !OPTION.test(text)
      ? { meaning: "is a later event, not a grant" }
      : undefined) ??
    ((namesOptions || /^[A-Z]{2,4}$/.test(text)) &&
    !OPTION.test(text) &&
    !/^(grant|award|vest|new)/i.test(text)
      ? { meaning: "is not known to be an option" }
      : undefined),
  status: (text: string): Finding | undefined =>
    statusIn(text) ??
    (ENDED.test(text)
      ? {
          meaning: "says that the grant has ended, while the figures are those of the grant date",
          sign: "ended",
        }
      : undefined) ??
    (IN_FORCE.test(text) ? undefined : { meaning: "is not known to mean that the grant stands" }),
  condition: (text: string): Finding | undefined =>
    (MARKET_TARGET.test(text)
      ? { meaning: "is a market condition, and the model does not value those", isFatal: true }
      : undefined) ??
    targetIn(text) ??
    (NO_CONDITION.test(text)
      ? undefined
      : {
          meaning: "may be a condition of vesting, while the figures allow for service alone",
          sign: "conditional",
        }),
} satisfies Partial<Record<Field, unknown>>;

/** Free text proves nothing, so what it suggests is only ever a doubt. */
function remarkIn(text: string): Finding | undefined {
  const finding =
    kindIn(text) ??
    statusIn(text) ??
    (WARRANT.test(text) ? JUDGES.awardType(text, false) : undefined) ??
    (/perform|tsr|hurdle|milestone|target|\bvest|\b(exit|ipo)\b/i.test(text) ? targetIn(text) : undefined);
  return (
    finding && {
      meaning: finding.isFatal && kindIn(text) ? "suggests that it is not an option" : finding.meaning,
    }
  );
}

/** Columns about the holder, in which "Performance Marketing" or "Draft" is a name like any other. */
const ABOUT_HOLDER =
  "employee participant holder optionee grantee stakeholder department division team job role position email manager location country city company center centre entity first last surname";

export function remarkChecks(layout: TableLayout): RowCheck[] {
  const { columns, rivals, unread } = layout;
  const judged = (Object.keys(JUDGES) as (keyof typeof JUDGES)[]).flatMap((field) =>
    [columns.get(field) ?? [], rivals.get(field) ?? []].flat().map((column) => {
      const namesOptions = field === "awardType" && mostlyNamesOptions(layout, column);
      return columnCheck(column, (text) => JUDGES[field](text, namesOptions), field === "status");
    }),
  );
  const names = [columns.get("id") ?? [], rivals.get("id") ?? []].flat();
  const free = unread.filter(
    (column) =>
      column.content === "text" &&
      (!isHarmless(column) || column.words.has("exercisable")) &&
      !hasAny(column, ABOUT_HOLDER) &&
      !isBareName(column),
  );
  const inNotes = (text: string): Finding | undefined =>
    remarkIn(text) ??
    (PRICE_TALK.test(text) ? { meaning: "speaks of terms that the model may not value" } : undefined) ??
    (VESTING_TALK.test(text) && /\d/.test(text)
      ? { meaning: "speaks of vesting, and was not read" }
      : undefined);
  return [
    ...judged,
    ...free.map((column) =>
      columnCheck(column, hasAny(column, "notes note comments comment remarks memo") ? inNotes : remarkIn),
    ),
    ...names.map((column) =>
      columnCheck(column, (text) =>
        /rsu|psu|rsa|espp|restricted|perform|\bc?sar\b/i.test(text) ? remarkIn(text) : undefined,
      ),
    ),
    ...unread.flatMap((column) => headingCheck(column) ?? []),
    labelCheck(layout),
    footnoteCheck(layout),
  ];
}

/** Terms that the model does not have. */
const SPECIAL_TERMS = "cap capped ceiling maximum reload lot ratio multiplier indexed indexation lockup";

/** A column whose heading says it all, such as "Repriced" or "Cap", matters wherever it is ticked or filled. */
function headingCheck(column: Column): RowCheck | undefined {
  const { heading, content } = column;
  const isTerm =
    hasAny(column, SPECIAL_TERMS) && !hasAny(column, "table split tax salary") && content !== "date";
  const finding = isTerm
    ? { meaning: "may be a term that the model does not value" }
    : remarkIn([...column.words].join(" "));
  if (!finding || hasAny(column, "updated last by reason")) return undefined;
  return (row) => {
    const cell = row.entryIn(column, "status")?.cell;
    const text = textOf(cell);
    // Part of a grant that was cancelled later leaves its value at the grant date as it was.
    const isSet = isTerm
      ? !isEmptyMark(cell) && !/^(no?|false|[01]([.,]0+)?|1:1)$/i.test(text)
      : /^(y|yes|true|x)$/i.test(text) ||
        (content === "date" && /\d/.test(text)) ||
        (text !== "" && text === textOf(row.find("options")?.cell));
    if (!isSet || (!isTerm && row.find("termination"))) return;
    row.doubt(`"${heading}" is filled in, which ${finding.meaning}. ${COUNTED}`, undefined, finding.sign);
  };
}

const isBareName = ({ words: heading }: Column): boolean => heading.size === 1 && heading.has("name");

/** Rows that show whether a column of types is one of instruments, or of something else such as "New hire". */
const TYPE_SAMPLE = 200;

function mostlyNamesOptions({ rows, records }: TableLayout, { index }: Column): boolean {
  const texts = records
    .slice(0, TYPE_SAMPLE)
    .map((record) => textOf(rows[record][index]).replaceAll("_", " "))
    .filter(Boolean);
  return 2 * texts.filter((text) => OPTION.test(text)).length >= texts.length;
}

/** Distinct texts whose findings are kept. A column of IDs has as many as rows. */
const REMEMBERED = 1000;

function remembering(judge: (text: string) => Finding | undefined): (cell: Cell) => Finding | undefined {
  const known = new Map<Cell, Finding | undefined>();
  return (cell) => {
    if (known.has(cell)) return known.get(cell);
    const finding = isEmptyMark(cell) ? undefined : judge(textOf(cell).slice(0, 2000).replaceAll("_", " "));
    if (known.size < REMEMBERED) known.set(cell, finding);
    return finding;
  };
}

function columnCheck(
  column: Column,
  judge: (text: string) => Finding | undefined,
  isStatus = false,
): RowCheck {
  const findingOf = remembering(judge);
  return (row) => {
    const cell = row.entryIn(column, "status")?.cell;
    const finding = findingOf(cell);
    // Where departures are read, the date says more than the status.
    if (!finding || (isStatus && finding.sign === "ended" && row.find("termination"))) return;
    const cause = `${column.heading} is ${showCell(cell)}, which ${finding.meaning}.`;
    if (finding.isFatal)
      throw new EsoError(
        `${cause} Remove the row, or if the column is misleading, add ignore=${column.heading}.`,
      );
    row.doubt(`${cause} ${COUNTED}`, undefined, finding.sign);
  };
}

function labelCheck({ rows, top, sections }: TableLayout): RowCheck {
  const findingOf = remembering(
    (text) => remarkIn(text) ?? (ENDED.test(text) && !IN_FORCE.test(text) ? JUDGES.status(text) : undefined),
  );
  const titles = rows
    .slice(0, top)
    .flat()
    .filter((cell) => typeof cell === "string");
  const title = titles.some((text) => OPTION.test(text)) ? undefined : titles.find((text) => kindIn(text));
  return (row) => {
    const label = sections.get(row.index) ?? title;
    const finding = findingOf(label);
    if (finding) row.doubt(`The row stands under ${showCell(label)}, which ${finding.meaning}. ${COUNTED}`);
  };
}

function footnoteCheck({ notes }: TableLayout): RowCheck {
  const findings = new Map<string, string>();
  for (const note of notes) {
    const mark = leadingMark(note);
    const finding = mark && remarkIn(note.slice(0, 2000));
    if (finding)
      findings.set(mark, `A footnote says ${showCell(note)}, which ${finding.meaning}. ${COUNTED}`);
  }
  return (row: TableRow) => {
    for (const cell of findings.size > 0 ? row.style.layout.rows[row.index] : []) {
      for (const cause of footnoteMarksIn(cell).flatMap((mark) => findings.get(mark) ?? [])) row.doubt(cause);
    }
  };
}
