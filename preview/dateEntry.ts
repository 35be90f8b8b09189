import { numfmt } from "@univerjs/presets";

/** Whether the browser's language writes the month before the day. */
export function isMonthFirst(): boolean {
  const parts = new Intl.DateTimeFormat(navigator.language).formatToParts().map(({ type }) => type);
  return parts.indexOf("month") < parts.indexOf("day");
}

/** Univer reads typed and pasted dates by its workbook's language, which is always English here. */
export function readDatesByBrowser(): void {
  numfmt.addLocale({ group: ",", preferMDY: isMonthFirst() }, "en");
}
