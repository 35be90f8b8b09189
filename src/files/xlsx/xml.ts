import { EXCEL_LIMITS } from "../../reports/sheet";

export const XML_HEADER = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Text that a cell cannot hold is cut, and ends in an ellipsis. */
function fitted(text: string): string {
  if (text.length <= EXCEL_LIMITS.cellText) return text;
  return `${text.slice(0, EXCEL_LIMITS.cellText - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** A cell's text, with what XML cannot hold written as _xHHHH_. */
export function escapeCellText(text: string): string {
  const coded = fitted(text).replace(
    /_(?=x[\da-f]{4}_)|[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, "0")}_`,
  );
  return escapeXml(coded);
}

export function unescapeCellText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
