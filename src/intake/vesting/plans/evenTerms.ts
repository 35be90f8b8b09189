import { type Clause, follows, type Lump, type Series } from "../clauses/clause";
import { joined } from "../clauses/series";
import { agreed, type Outline } from "./outline";

/** One run of equal instalments, gathered from clauses in any order. */
export interface EvenTerms {
  series: Series;
  cliff?: number;
  /** What is said to vest at the cliff. */
  lump?: Lump;
  /** The length may include the cliff, or come after it. */
  isLengthOpen: boolean;
}

/** The months that a series takes, whether it states them or they follow from its instalments. */
export const lengthOf = ({ length, times, period, share }: Series): number | undefined =>
  length ?? (period && (times === undefined ? share && period / share : times * period));

/** Undefined if the clauses are parts that follow one another. */
export function evenTerms(clauses: readonly Clause[], outline: Outline): EvenTerms | undefined {
  const terms: EvenTerms = { series: { kind: "series" }, isLengthOpen: false };
  // "Then monthly over 3 years" follows the cliff in a table's own column.
  if (outline.cliff && clauses[0]?.kind === "series" && follows(clauses[0])) terms.cliff = outline.cliff;
  for (const clause of clauses) {
    const hasCliff = (terms.cliff ?? terms.lump) !== undefined;
    const known = lengthOf(terms.series) ?? terms.series.share;
    if (clause.kind === "split") return undefined;
    if (clause.kind === "lump") {
      if (terms.lump || clause.share === undefined || clause.isRemainder || clause.isRelative)
        return undefined;
      if (clause.at && clause.at.months === 0) return undefined;
      terms.lump = clause;
      terms.cliff = agreed("cliffs", terms.cliff, clause.at?.months);
    } else if (clause.kind === "cliff") {
      terms.cliff = agreed("cliffs", terms.cliff, clause.months);
      terms.isLengthOpen ||= clause.link === "then";
    } else {
      if (terms.lump && follows(clause)) return undefined;
      if (clause.isRemainder && !hasCliff) return undefined;
      const series = hasCliff ? afterCliff(clause, terms, lengthOf(terms.series) ?? outline.length) : clause;
      // A second length, or a second amount, belongs to a second series.
      if (!hasCliff && follows(clause) && known !== undefined) return undefined;
      const all = joined(terms.series, {
        ...series,
        link: undefined,
        unit: undefined,
        lengthWord: undefined,
        origin: undefined,
      });
      if (!all) return undefined;
      terms.series = {
        ...all,
        unit: (series.isRatable ? series.unit : undefined) ?? all.unit ?? series.unit,
        lengthWord: all.lengthWord ?? series.lengthWord,
      };
    }
  }
  return terms;
}

/** A series written after its cliff, with its length made to include the cliff where that is known. */
function afterCliff(clause: Series, terms: EvenTerms, overall: number | undefined): Series {
  const cliff = terms.cliff ?? 0;
  const own = clause.length ?? (clause.times && clause.period && clause.times * clause.period);
  const series = { ...clause, isRemainder: undefined };
  const inAll = (length: number): Series => ({ ...series, length, times: undefined, lengthIs: undefined });
  if (own !== undefined && clause.lengthIs === "further") return inAll(cliff + own);
  if (own !== undefined && overall === cliff + own) return inAll(overall);
  if (overall !== undefined || clause.lengthIs === "inAll") return series;
  // "1 year cliff and 36 monthly instalments" may take four years. With 48, it is the standard plan.
  const isLoose =
    !terms.lump &&
    own !== undefined &&
    (clause.link === "and" || clause.times !== undefined) &&
    !(cliff === 12 && lengthOf(clause) === 48);
  terms.isLengthOpen ||= follows(clause) || isLoose;
  return series;
}
