import { strToU8, zipSync } from "fflate";

const links = (targets: string[][]) =>
  `<Relationships>${targets.map(([type, target], i) => `<Relationship Id="r${i}" Type="x/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** The parts of an xlsx, from the XML of each sheet's rows. A sheet whose name ends in * is hidden. */
export function workbookParts(
  sheets: Record<string, string>,
  { strings = "", styles = "", settings = "" } = {},
) {
  const names = Object.keys(sheets);
  const list = names.map(
    (name, i) => `<sheet name="${name}" r:id="r${i}"${name.endsWith("*") ? ' state="hidden"' : ""}/>`,
  );
  return {
    "xl/workbook.xml": `<workbook><sheets>${list.join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...names.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "/xl/styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export function zipOf(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1) {
  const entries = Object.entries(parts).map(([path, part]) => [
    path,
    typeof part === "string" ? strToU8(part) : part,
  ]);
  return zipSync(Object.fromEntries(entries), { level, mtime: new Date(2000, 0, 1) });
}

export const workbookOf = (...args: Parameters<typeof workbookParts>) => zipOf(workbookParts(...args));

/** Rows of numbers, and of text that needs no escaping. */
export function rowsXml(rows: unknown[][]) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
}
