import { EsoError } from "../errors";

export function damaged(detail?: string): EsoError {
  return new EsoError(
    `It is damaged, or is not an Excel workbook${detail ? `: ${detail}` : ""}. Get another copy, or save it again as xlsx or CSV.`,
  );
}

/** `what` is a format that is known but not read, such as "an OpenDocument file (ods)". */
export function otherFormat(what: string, opener = "Excel or LibreOffice"): EsoError {
  return new EsoError(`It is ${what}. Open it in ${opener}, and save it as xlsx or CSV.`);
}
