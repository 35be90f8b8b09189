import { Parser } from "htmlparser2";
import { EsoError } from "../errors";
import { showNumber } from "../text";
import { MAX_CELL_LENGTH } from "./limits";
import { damaged } from "./refusals";

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Tags come without their namespace prefix. Text may come in several pieces. */
export interface Listener {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** The parser slows with the square of the depth. */
const MAX_DEPTH = 500;

/** Characters in one tag, comment or CDATA section, which the parser must hold whole. */
const MAX_TOKEN_LENGTH = 5_000_000;

export const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Parses XML or HTML a piece at a time, in bounded memory. Only HTML may leave an element unclosed. */
export class MarkupReader {
  private readonly parser: Parser;
  private depth = 0;
  /** Characters since the last text or opening tag, to within a piece. */
  private pending = 0;
  private hasElement = false;

  constructor(
    private readonly language: "xml" | "html",
    listener: Listener,
  ) {
    let isEmptyElement = false;
    this.parser = new Parser(
      {
        onopentag: (name, attributes): void => {
          if (++this.depth > MAX_DEPTH) throw damaged("its elements are nested too deeply");
          isEmptyElement = this.hasElement = true;
          this.pending = 0;
          listener.open?.(withoutPrefix(name), attributes);
        },
        onclosetag: (name, isImplied): void => {
          if (language === "xml" && isImplied && !isEmptyElement) throw damaged("an element is not closed");
          isEmptyElement = false;
          this.depth--;
          listener.close?.(withoutPrefix(name));
        },
        ontext: (text): void => {
          isEmptyElement = false;
          this.pending = 0;
          listener.text?.(text);
        },
      },
      { xmlMode: language === "xml" },
    );
  }

  write(text: string): void {
    this.parser.write(text);
    this.pending += text.length;
    if (this.pending > MAX_TOKEN_LENGTH)
      throw new EsoError(
        `It has a cell or tag of more than ${showNumber(MAX_TOKEN_LENGTH)} characters. Save the table alone, as xlsx or CSV.`,
      );
  }

  end(): void {
    if (this.language === "xml" && (this.depth > 0 || !this.hasElement)) throw damaged("a part is cut short");
    this.parser.end();
  }
}

/** Adds a piece to a cell's text, keeping only enough of a long one to show that it passes the limit. */
export function extended(text: string, piece: string): string {
  return text.length > MAX_CELL_LENGTH ? text : text + piece;
}

/** A copy. V8 would otherwise keep the whole chunk of markup alive for the sake of one slice of it. */
export function detached(text: string): string {
  const shortestSlice = 13;
  return text.length < shortestSlice ? text : ` ${text}`.slice(1);
}
