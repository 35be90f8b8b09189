import { type Attributes, type Listener, MarkupReader, withoutPrefix } from "../markup";
import { damaged } from "../refusals";
import type { ZipReader } from "../zip/readZip";

/** Far more sheets, links or styles than Excel allows. */
const MAX_ELEMENTS = 500_000;

/** Parses an XML part, or as much of it as comes before `hasEnough`. */
export function parsePart(zip: ZipReader, path: string, listener: Listener, hasEnough?: () => boolean): void {
  const reader = new MarkupReader("xml", listener);
  let decoder: TextDecoder | undefined;
  const take = (chunk: Uint8Array): void => {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
    reader.write(decoder.decode(chunk, { stream: true }));
  };
  zip.read(path, take, hasEnough);
  if (!hasEnough?.()) reader.end();
}

/** The attributes, without prefixes, of each element at the `places`, which are written as "parent/tag". */
export function findElements(zip: ZipReader, path: string, places: readonly string[]): Attributes[][] {
  const found = places.map((): Attributes[] => []);
  const parents: string[] = [];
  parsePart(zip, path, {
    open(tag, attributes) {
      const list = found[places.indexOf(`${parents.at(-1)}/${tag}`)] as Attributes[] | undefined;
      parents.push(tag);
      if (!list) return;
      if (list.length >= MAX_ELEMENTS) throw damaged("it lists too many sheets or styles");
      list.push(
        Object.fromEntries(Object.entries(attributes).map(([key, value]) => [withoutPrefix(key), value])),
      );
    },
    close: () => parents.pop(),
  });
  return found;
}

export interface Link {
  readonly id: string;
  /** The last word of the relationship's type, such as "styles". */
  readonly type: string;
  readonly path: string;
}

/** The parts that a part refers to. The package's own are those of "". */
export function linksOf(zip: ZipReader, path: string): Link[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  if (!zip.has(list)) return [];
  const [links] = findElements(zip, list, ["Relationships/Relationship"]);
  return links.map(({ Id = "", Type = "", Target = "" }) => ({
    id: Id,
    type: Type.slice(Type.lastIndexOf("/") + 1),
    path: resolve(folder, Target.toLowerCase().replaceAll("\\", "/")),
  }));
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export const isTrue = (attribute: string | undefined): boolean => attribute === "1" || attribute === "true";
