import { answersIn, setting } from "../../../src/intake/tables/answers";
import { meaningOfName } from "../../../src/intake/tables/assumptions";
import { textOf } from "../../../src/intake/values/cells";
import { showList } from "../../../src/text";
import { describeArea } from "../../../excel/ranges";
import type { Answers } from "../../parts/answers";

/** One kind of evidence for an assumption. */
export interface Topic {
  readonly title: string;
  readonly content: readonly HTMLElement[];
  readonly onShow: () => void;
}

/** Saves estimates as assumptions, and says what they replaced. */
export async function assume(
  answers: Answers,
  pairs: readonly (readonly [string, string])[],
): Promise<string> {
  const meanings = pairs.map(([name]) => meaningOfName(name));
  let replaced: string[] = [];
  const area = await answers.write((rows) => {
    replaced = answersIn(rows).flatMap(({ name, value }) =>
      meanings.includes(meaningOfName(name)) ? `${name} = ${textOf(value)}` : [],
    );
    return setting(...pairs)(rows);
  });
  const saved = `Saved ${showList(
    pairs.map(([name]) => name),
    "and",
  )} in ${describeArea(area)}, for every grant that has none of its own.`;
  return replaced.length > 0 ? `${saved} That replaced ${showList(replaced, "and")}.` : saved;
}
