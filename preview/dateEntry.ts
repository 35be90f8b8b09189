import { numfmt } from "@univerjs/presets";

/** Whether the browser's language writes the month before the day. */
function isMonthFirst(): boolean {
  const parts = new Intl.DateTimeFormat(navigator.language).formatToParts().map(({ type }) => type);
  return parts.indexOf("month") < parts.indexOf("day");
}

/** Univer reads typed and pasted dates by its workbook's language, which is always English here. */
export function readDatesByBrowser(): void {
  numfmt.addLocale({ group: ",", preferMDY: isMonthFirst() }, "en");
}

/** The number format of the browser's short date. */
export function shortDate(): string {
  return isMonthFirst() ? "m/d/yyyy" : "dd/mm/yyyy";
}
