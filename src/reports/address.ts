/** A1 notation. Rows and columns count from 0. */

/** A rectangle of cells. */
export interface Bounds {
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
}

export function columnName(column: number): string {
  return (
    (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26))
  );
}

export function cellName(row: number, column: number): string {
  return `${columnName(column)}${row + 1}`;
}

export function rangeName(top: number, left: number, rows: number, columns: number): string {
  return `${cellName(top, left)}:${cellName(top + rows - 1, left + columns - 1)}`;
}

/** A1 or A1:B2, with dollar signs. */
export function absolute(name: string): string {
  return name.replace(/([A-Z]+)(\d+)/g, "$$$1$$$2");
}

export function parseCellName(name: string): { row: number; column: number } | undefined {
  const match = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(name);
  if (!match) return undefined;
  const column = [...match[1].toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(match[2]) - 1, column: column - 1 };
}

export function onSheet(sheet: string, range: string): string {
  return `'${sheet.replaceAll("'", "''")}'!${range}`;
}
