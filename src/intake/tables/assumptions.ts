import { ATTRIBUTIONS } from "../../accounting/attribution";
import { attempt, EsoError } from "../../errors";
import { FREQUENCIES } from "../../estimation/volatility";
import type { Intensity } from "../../model/intensity";
import { MODELS } from "../../plan/award";
import { checkInput } from "../arguments/inputs";
import { readIntensity } from "../arguments/intensity";
import { showList } from "../../text";
import { type Argument, type Cell, isBlank, readChoice, type Row, showCell, textOf } from "../values/cells";
import { readDateAdvice } from "../values/dates";
import { readNamedValues } from "../values/namedValues";
import { type DecimalMark, readNumber } from "../values/numbers";
import { type Field, FIELDS, withAlternatives } from "./fields";
import { fieldNamed, headingKey, keyOf } from "./headings";

export interface Assumption {
  /** As the user wrote it. */
  readonly name: string;
  readonly value: Cell;
}

/** Values for what a table leaves out, and what the user says that it means. */
export interface Assumptions extends Choices {
  readonly values: ReadonlyMap<Field, Assumption>;
  /** The heading from which to read a field. */
  readonly columns: ReadonlyMap<Field, string>;
  /** What a text in the Vesting column means, by its key. */
  readonly vestingNames: ReadonlyMap<string, Assumption>;
  /** Headings that do not matter. */
  readonly ignore: NameList;
  /** Grants whose doubts were looked at. */
  readonly accept: NameList;
  /** Grants of which one doubt was looked at, by the key of its opening words. */
  readonly acceptOnly: ReadonlyMap<string, NameList>;
  /** λ by year, in place of one Exercise Intensity. */
  readonly lambda: Intensity | undefined;
}

/** The assumptions that are no column's value, each with its reader. Their names are as users write them. */
const CHOICES = {
  dates: (cell: Cell) => readDateAdvice(cell),
  decimal: (cell: Cell): DecimalMark =>
    readChoice("decimal", cell, ["point", "comma"]) === "point" ? "." : ",",
  /** Options for each unit of a count. */
  counts: (cell: Cell): number =>
    SCALES[readChoice("counts", cell, ["ones", "thousands", "lakhs", "millions"])],
  model: (cell: Cell) =>
    readChoice(
      "Model",
      keyOf(cell)
        .replace(/ (and )?/, "-")
        .replace("-merton", ""),
      MODELS,
    ),
  attribution: (cell: Cell) => readChoice("Attribution", keyOf(cell).replace(" ", "-"), ATTRIBUTIONS),
  forfeitures: (cell: Cell) => readChoice("Forfeitures", cell, ["estimated", "as they occur"]),
  period: (cell: Cell) =>
    readChoice("Period", keyOf(cell).replace(/ly$/, "").replace("annual", "year"), [
      "month",
      "quarter",
      "year",
    ]),
  "group by": (cell: Cell) => textOf(cell),
  /** A date, which only the table's date system can read. */
  "forecast to": (cell: Cell) => cell,
  company: (cell: Cell) => textOf(cell),
  /** A date, for the head of a review. */
  "as of": (cell: Cell) => cell,
  "expense account": (cell: Cell) => textOf(cell),
  "equity account": (cell: Cell) => textOf(cell),
  /** The span of prices from which a missing volatility is estimated. */
  "volatility years": (cell: Cell) =>
    checkInput("T", readNumber("Volatility Years", cell), "Volatility Years"),
  "volatility frequency": (cell: Cell) => readChoice("Volatility Frequency", cell, FREQUENCIES),
};

type Choice = keyof typeof CHOICES;
type Choices = { readonly [Name in Choice]?: ReturnType<(typeof CHOICES)[Name]> };

/** Names between commas. A name may hold commas itself, so every run of neighbours counts as one too. */
class NameList {
  private readonly keys = new Set<string>();

  add(list: Cell): void {
    const parts = NameList.partsOf(list);
    parts.forEach((_, first) => {
      for (let count = 1; count <= MOST_COMMAS + 1; count++)
        this.keys.add(parts.slice(first, first + count).join());
    });
  }

  has(name: string): boolean {
    return this.keys.size > 0 && name !== "" && this.keys.has(NameList.partsOf(name).join());
  }

  private static partsOf(list: Cell): string[] {
    return headingKey(list).replaceAll('"', "").split(/ ?, ?/);
  }
}

const MOST_COMMAS = 4;

const ASSUMABLE: readonly Field[] = [
  ...(["sigma", "r", "q", "lambda", "forfeiture", "exit", "alpha", "beta", "S", "K", "vesting"] as const),
  ...([
    "grantDate",
    "vestingStart",
    "vestDate",
    "expiry",
    "term",
    "vestLength",
    "cliff",
    "frequency",
  ] as const),
  ...(["currency", "expectedTerm", "multiple", "window"] as const),
];
const ALL_FIELDS = Object.keys(FIELDS) as Field[];
const SCALES = { ones: 1, thousands: 1e3, lakhs: 1e5, millions: 1e6 } as const;

/** What an assumption's name is about. */
type Subject =
  | { readonly kind: "ignore" | "accept" }
  | { readonly kind: "choice"; readonly text: Choice }
  | { readonly kind: "lambda from year"; readonly text: string }
  | { readonly kind: "vesting name"; readonly text: string }
  | { readonly kind: "one doubt"; readonly text: string }
  | { readonly kind: "column" | "value"; readonly field: Field };

function subjectOf(written: Cell): Subject {
  const key = keyOf(written);
  if (key === "ignore" || key === "accept") return { kind: key };
  const doubt = /^accept ?:(.*\p{L}.*)$/iu.exec(textOf(written))?.[1];
  if (doubt) return { kind: "one doubt", text: doubtKey(doubt) };
  if (Object.hasOwn(CHOICES, key)) return { kind: "choice", text: key as Choice };
  const year = /^(?:(?:lambda|exercise intensity) )?(?:from )?(?:year )?(\d+(?:\.\d+)?)$/.exec(key)?.[1];
  if (year) return { kind: "lambda from year", text: year };
  const text = /^vesting ?: ?"?(.+?)"?$/.exec(key)?.[1];
  if (text) return { kind: "vesting name", text };
  const columnOf = /^(.+) column$/i.exec(textOf(written))?.[1];
  if (columnOf) return { kind: "column", field: fieldNamed(columnOf, ALL_FIELDS) ?? unknownColumn(written) };
  return { kind: "value", field: fieldNamed(written, ASSUMABLE) ?? unknownAssumption(written) };
}

/** Two assumptions with one meaning cannot both be given. Lists have none, since they add up. */
function meaningOf(subject: Subject): string | undefined {
  if (subject.kind === "ignore" || subject.kind === "accept" || subject.kind === "one doubt")
    return undefined;
  if ("field" in subject) return `${subject.kind} ${withAlternatives(subject.field)[0]}`;
  return "text" in subject ? `${subject.kind} ${subject.text}` : subject.kind;
}

const rowsOf = (argument: Argument): Row[] =>
  readNamedValues("assumptions", argument, "Volatility=40%; Exit Rate=10%");

export function readAssumptions(argument: Argument): Assumptions {
  const values = new Map<Field, Assumption>();
  const columns = new Map<Field, string>();
  const vestingNames = new Map<string, Assumption>();
  const lists = { ignore: new NameList(), accept: new NameList() };
  const acceptOnly = new Map<string, NameList>();
  const choices: Partial<Record<Choice, unknown>> = {};
  const steps: [year: number, rate: Cell][] = [];
  const namesByMeaning = new Map<string | undefined, string>();
  for (const [written, value] of rowsOf(argument)) {
    const [name, subject] = [textOf(written), subjectOf(written)];
    if (isBlank(value)) continue;
    const meaning = meaningOf(subject);
    const earlier = meaning && namesByMeaning.get(meaning);
    if (earlier) throw new EsoError(`The assumptions "${earlier}" and "${name}" mean the same. Remove one.`);
    namesByMeaning.set(meaning, name);
    switch (subject.kind) {
      case "value":
        values.set(subject.field, { name, value });
        break;
      case "column":
        columns.set(subject.field, textOf(value).replace(/^"(.*)"$/, "$1"));
        break;
      case "vesting name":
        vestingNames.set(subject.text, { name, value });
        break;
      case "one doubt":
        if (!acceptOnly.has(subject.text)) acceptOnly.set(subject.text, new NameList());
        acceptOnly.get(subject.text)?.add(value);
        break;
      case "choice":
        choices[subject.text] = CHOICES[subject.text](value);
        break;
      case "lambda from year":
        steps.push([Number(subject.text), value]);
        break;
      default:
        lists[subject.kind].add(value);
    }
  }
  const overall = values.get("lambda");
  if (overall && steps.length > 0)
    throw new EsoError(`The assumptions give ${overall.name}, and lambda by year too. Remove one of them.`);
  const lambda = steps.length > 0 ? readIntensity(steps.sort(([a], [b]) => a - b)) : undefined;
  return { values, columns, vestingNames, lambda, acceptOnly, ...lists, ...(choices as Choices) };
}

/** The same for any two names that cannot both be given; undefined for a list. */
export function meaningOfName(name: Cell): string | undefined {
  const subject = attempt(() => subjectOf(name));
  return subject instanceof EsoError ? keyOf(name) : meaningOf(subject);
}

export const isAssumable = (field: Field): boolean => ASSUMABLE.includes(field);

/** Rows of assumptions in which `later` take the place of any in `earlier` that mean the same. */
export function overridden(earlier: Argument, later: Argument): Row[] {
  const meaning = ([name]: Row): string | undefined => meaningOfName(name);
  const changes = rowsOf(later);
  const changed = new Set(changes.flatMap((row): (string | undefined)[] | string => meaning(row) ?? []));
  return [...rowsOf(earlier).filter((row) => !changed.has(meaning(row))), ...changes];
}

/** Without the signs that part one assumption from the next. */
const plainDoubt = (text: string): string => textOf(text.replace(/[;=]/g, " "));
const doubtKey = (text: string): string => headingKey(plainDoubt(text));

/** The name of the assumption that accepts one doubt, and no other of the same grants. */
export function acceptanceOf(cause: string): string {
  return `accept: ${plainDoubt(cause.split(". ")[0]).replace(/\.$/, "")}`;
}

export function isAccepted({ accept, acceptOnly }: Assumptions, name: string, cause: string): boolean {
  const has = (list: NameList): boolean => list.has(name) || list.has("all");
  return (
    has(accept) || [...acceptOnly].some(([opening, list]) => has(list) && doubtKey(cause).startsWith(opening))
  );
}

const titlesOf = (fields: readonly Field[]): string[] => fields.map((field) => FIELDS[field].title);

function unknownAssumption(written: Cell): never {
  const others = ["Model", "dates", "decimal", "counts", "ignore", "accept", '"… column"', '"Vesting: NAME"'];
  throw new EsoError(
    `${showCell(written)} is not an assumption. Use ${showList([...titlesOf(ASSUMABLE.slice(0, 11)), ...others])}.`,
  );
}

function unknownColumn(written: Cell): never {
  const examples = titlesOf(["id", "grantDate", "options", "K", "S", "expiry", "vesting", "vestingStart"]);
  throw new EsoError(
    `${showCell(written)} names no column that is read. Before "column", put a heading such as ${showList(examples)}.`,
  );
}
