import type { Line } from "../../src/api/lines";
import { EsoError } from "../../src/errors";
import { setting } from "../../src/intake/tables/answers";
import { acceptanceOf } from "../../src/intake/tables/assumptions";
import { groupDoubts } from "../../src/intake/tables/doubts";
import { type Area, selectRow } from "../../excel/ranges";
import type { Answering } from "./answers";
import { button, linkButton } from "./controls";
import { type Child, element, heading, stack } from "./dom";

/** A problem or a doubt, as the parts of its line. */
export type Finding = readonly Child[];

/** Findings shown at first; a button shows the rest. */
const AT_FIRST = 100;

/** Rows of one doubt that are named. */
const MOST_NAMED = 5;

/** No one looks at more grants than this in a click. */
const MOST_ACCEPTED = 50;

/** A row as the user finds it, which a click selects. */
export function rowLink(
  area: Area,
  { row, id }: Pick<Line<unknown>, "row" | "id">,
  name = "Row",
): HTMLElement {
  // The list is about to be redrawn if the sheet has gone.
  return linkButton(
    `${name} ${area.top + row + 1}${id && ` (${id})`}`,
    () => void selectRow(area, row).catch(() => undefined),
  );
}

export function problemsOf(lines: readonly Line<unknown>[], area: Area): Finding[] {
  return lines.flatMap((line) =>
    line.result instanceof EsoError ? [[rowLink(area, line), `: ${line.result.message}`]] : [],
  );
}

function acceptButton(cause: string, doubted: readonly Line<unknown>[], answer: Answering): Child {
  // A row without an ID is accepted by its number, which would pass to another grant in the next export.
  if (doubted.length > MOST_ACCEPTED || doubted.some(({ id }) => !id)) return "";
  const names = [...new Set(doubted.map(({ name }) => name))];
  return linkButton("Accept", () => answer(setting([acceptanceOf(cause), names.join(", ")])));
}

/** Each doubt once, with its rows. One that no answer settles can be accepted. */
export function doubtsOf(lines: readonly Line<unknown>[], area: Area, answer: Answering): Finding[] {
  const byCause = new Map<string, Line<unknown>[]>();
  for (const line of lines) {
    for (const { cause } of line.doubts) {
      if (!byCause.has(cause)) byCause.set(cause, []);
      byCause.get(cause)?.push(line);
    }
  }
  return groupDoubts(lines).map(({ cause, text }) => {
    const doubted = byCause.get(cause) ?? [];
    const links = doubted.slice(0, MOST_NAMED).flatMap((line, i) => [i > 0 ? ", " : "", rowLink(area, line)]);
    const more =
      doubted.length > MOST_NAMED ? ` and ${(doubted.length - MOST_NAMED).toLocaleString("en-US")} more` : "";
    const hasRemedy = doubted[0].doubts.some((doubt) => doubt.cause === cause && doubt.remedy);
    return [...links, `${more}: ${text} `, hasRemedy ? "" : acceptButton(cause, doubted, answer)];
  });
}

/** Rows without figures, and rows whose figures are in doubt, as two lists. */
export function findingLists(problems: readonly Finding[], doubts: readonly Finding[]): HTMLElement[] {
  return [...listOf(problems, "Problems"), ...listOf(doubts, "Doubts")];
}

/** What is neither, but should be known before a figure is used. */
export function noticeList(notices: readonly string[]): HTMLElement[] {
  return listOf(
    notices.map((text) => [text]),
    "Notices",
  );
}

function listOf(findings: readonly Finding[], kind: "Problems" | "Doubts" | "Notices"): HTMLElement[] {
  if (findings.length === 0) return [];
  const list = element("ul", { class: kind.toLowerCase(), "aria-label": kind });
  const showMore = (count: number): void => {
    const from = list.children.length;
    list.append(...findings.slice(from, from + count).map((parts) => element("li", {}, ...parts)));
    more.hidden = list.children.length === findings.length;
  };
  const more = button(`Show more ${kind.toLowerCase()}`, () => showMore(10 * AT_FIRST));
  showMore(AT_FIRST);
  return [heading(kind), stack(list, more)];
}
