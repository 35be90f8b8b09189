import { RELATIONSHIPS, XML_HEADER } from "./xml";

const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument";

/** `others` are the path and type of each part besides the workbook, its styles and its sheets. */
export function contentTypes(sheetPaths: readonly string[], others: readonly string[][]): string {
  const parts = [
    ["workbook.xml", "spreadsheetml.sheet.main"],
    ["styles.xml", "spreadsheetml.styles"],
    ...sheetPaths.map((path) => [path, "spreadsheetml.worksheet"]),
    ...others,
  ];
  return (
    `${XML_HEADER}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `${parts.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`).join("")}</Types>`
  );
}

export function relationships(targets: readonly string[][]): string {
  const items = targets.map(
    ([type, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `${XML_HEADER}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join("")}</Relationships>`;
}
