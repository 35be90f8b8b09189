import { EsoError } from "../../errors";
import { showNumber } from "../../text";
import { MAX_CELL_LENGTH, MAX_TEXT_LENGTH, tooMuchText } from "../limits";
import { detached, extended } from "../markup";
import type { ZipReader } from "../zip/readZip";
import { parsePart } from "./parts";
import { unescapeCellText } from "./xml";

const MAX_SHARED_STRINGS = 4_000_000;

/** Gathers the runs of a shared or inline string, without phonetic guides. */
export class RichText {
  private text: string | undefined;
  private isReading = false;
  private isPhonetic = false;

  open(tag: string): void {
    if (tag === "rPh") this.isPhonetic = true;
    this.isReading = tag === "t" && !this.isPhonetic;
    if (this.isReading) this.text ??= "";
  }

  close(tag: string): void {
    if (tag === "rPh") this.isPhonetic = false;
    this.isReading = false;
  }

  add(piece: string): void {
    if (this.isReading) this.text = extended(this.text ?? "", piece);
  }

  take(): string | undefined {
    const { text } = this;
    this.text = undefined;
    return text && cellText(text);
  }
}

/** Text that was cut at the limit stays as it is, so that it is still too long. */
export function cellText(written: string): string {
  return detached(written.length > MAX_CELL_LENGTH ? written : unescapeCellText(written));
}

export function readSharedStrings(zip: ZipReader, path: string): string[] {
  const strings: string[] = [];
  const richText = new RichText();
  let length = 0;
  parsePart(zip, path, {
    open: (tag) => richText.open(tag),
    text: (text) => richText.add(text),
    close(tag) {
      richText.close(tag);
      if (tag !== "si") return;
      const text = richText.take() ?? "";
      length += text.length;
      if (length > MAX_TEXT_LENGTH) throw tooMuchText("It");
      if (strings.push(text) > MAX_SHARED_STRINGS)
        throw new EsoError(
          `It has more than the limit of ${showNumber(MAX_SHARED_STRINGS)} different texts. Save the table alone, or as CSV.`,
        );
    },
  });
  return strings;
}
