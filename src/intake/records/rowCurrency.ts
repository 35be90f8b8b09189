import { EsoError } from "../../errors";
import type { Field } from "../tables/fields";
import type { Entry, TableRow } from "../tables/tableRow";
import { textOf } from "../values/cells";
import {
  type Currency,
  currencyIn,
  currencyOfFormat,
  isMinorUnit,
  isSameCurrency,
  moreExact,
} from "../values/currency";

/** What says which currency a price is in. */
interface Marks {
  /** In its cell, its heading or a column of its own. */
  readonly stated: Currency | undefined;
  /** In its number format, which is often applied to a whole column without a thought. */
  readonly formatted: Currency | undefined;
}

const firstOf = (...marks: (Currency | undefined)[]): Currency | undefined =>
  marks.reduce((first, next) => (first && next ? moreExact(first, next) : (first ?? next)));

/** Finds the currency of each row's prices, and refuses a row whose two prices differ in theirs. */
export class CurrencyReader {
  private readonly inText = new Map<string, Currency | undefined>();
  private readonly inFormat = new Map<string, Currency | undefined>();

  /** Undefined where nothing says. */
  read(row: TableRow): Currency | undefined {
    const [price, strike] = [row.find("S") ?? row.get("K"), row.get("K")];
    const marks = [this.marksOf(row, price, "priceCurrency"), this.marksOf(row, strike, "strikeCurrency")];
    const [ofPrice, ofStrike] = marks.map(({ stated, formatted }) => stated ?? formatted);
    if (ofPrice && ofStrike && !isSameCurrency(ofPrice, ofStrike)) {
      throw new EsoError(
        `${price.name} is in ${ofPrice}, but ${strike.name} is in ${ofStrike}. Give both in one currency.`,
      );
    }
    const mismatch = `${price.name} is in ${ofPrice ?? "no stated currency"}, and ${strike.name} is in ${ofStrike ?? "no stated currency"}.`;
    const inCells = [price, strike].map(({ cell }) => (typeof cell === "string" ? cell : ""));
    const isKindOnOne =
      inCells.some((text) => /^[a-z]{1,3}\$/i.test(text)) && [ofPrice, ofStrike].includes("$");
    if (isKindOnOne || isMinorUnit(ofPrice) !== isMinorUnit(ofStrike))
      row.doubt(`${mismatch} They were taken to be in the same.`);
    else if (isMinorUnit(this.named(inCells[0])))
      row.doubt(`The prices are in ${ofPrice}, so the results are in ${ofPrice} too.`);

    const own = firstOf(ofPrice, ofStrike);
    const column = row.find("currency");
    const ofRow = column && (this.named(textOf(column.cell)) ?? textOf(column.cell));
    if (!ofRow || !own || isSameCurrency(own, ofRow) || isMinorUnit(own)) return firstOf(own, ofRow);
    if (marks.every(({ stated }) => !stated)) return ofRow;
    row.doubt(
      `${column.name} is ${ofRow}, but a price is marked ${own}. Both prices were taken to be in ${own}.`,
    );
    return own;
  }

  private marksOf(row: TableRow, { cell, name, column, row: index }: Entry, field: Field): Marks {
    const format =
      column && index !== undefined ? row.style.marks?.numberFormat(index, column.index) : undefined;
    if (format && !this.inFormat.has(format)) this.inFormat.set(format, currencyOfFormat(format));
    const inCell = typeof cell === "string" && /[^\d.,]/.test(cell) ? currencyIn(textOf(cell)) : undefined;
    return {
      stated: firstOf(inCell, this.named(textOf(row.find(field)?.cell)), this.named(name)),
      formatted: format && this.inFormat.get(format),
    };
  }

  private named(text: string): Currency | undefined {
    if (!/[^\d.,]/.test(text)) return undefined;
    if (!this.inText.has(text)) this.inText.set(text, currencyIn(text.replaceAll("_", " ")));
    return this.inText.get(text);
  }
}

/**
 * The distinct currencies of a table, each with the marks that stand for it. A bare sign joins a code
 * only where it can stand for no other.
 */
export function groupCurrencies(
  marks: Iterable<Currency | undefined>,
): Map<Currency | undefined, Currency | undefined> {
  const distinct = [...new Set(marks)];
  const named = distinct.filter((mark) => mark !== undefined);
  const exact = named.map((mark) => {
    const codes = named.filter(
      (other) => other !== mark && isSameCurrency(mark, other) && moreExact(mark, other) === other,
    );
    // In Canada or Australia, "$" beside "US$" is the other dollar.
    return codes.length === 1 && (mark !== "$" || codes[0] === "USD") ? codes[0] : mark;
  });
  const only = new Set(exact).size === 1 ? exact[0] : undefined;
  return new Map(distinct.map((mark) => [mark, mark === undefined ? only : exact[named.indexOf(mark)]]));
}
