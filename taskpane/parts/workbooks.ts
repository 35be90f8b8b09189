import { EsoError } from "../../src/errors";
import { localDay } from "../../src/plan/calendar";
import type { Provenance } from "../../src/reports/paperwork";
import { showNumber } from "../../src/text";
import { describeArea } from "../../excel/ranges";
import type { PickedCells } from "./areaPicker";

/** More would take Excel minutes to receive from a pane. */
const MAX_PANE_TRANCHES = 50_000;

/** `command` writes the same sheets to a file. */
export function requireFewTranches(subject: string, tranches: number, command: string): void {
  if (tranches <= MAX_PANE_TRANCHES) return;
  throw new EsoError(
    `The ${subject} has ${showNumber(tranches)} tranches, and the pane writes up to ${showNumber(MAX_PANE_TRANCHES)}. Save the workbook and run: ${command}`,
  );
}

/** `others` are any further ranges that gave inputs, by their role. */
export async function provenanceOf(
  table: PickedCells,
  others: Readonly<Record<string, PickedCells | undefined>> = {},
): Promise<Provenance> {
  const hashed = [];
  for (const [role, cells] of Object.entries(others))
    if (cells) hashed.push({ role, name: describeArea(cells.area), sha256: await sha256(cells) });
  return {
    source: describeArea(table.area),
    runOn: localDay(new Date()),
    hashOf: "its cells as JSON",
    sha256: await sha256(table),
    others: hashed,
  };
}

async function sha256({ rows }: PickedCells): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(rows)));
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
