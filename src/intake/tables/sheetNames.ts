/** What the name of a sheet says that it holds. The pane and the command must agree on that. */

export const isNamedForAssumptions = (sheet: string): boolean => /assumption/i.test(sheet);

/** The sheets whose names say that they hold events. A close's own copy serves only its copy of the grants. */
export function sheetsNamedForEvents(sheets: readonly string[], grantsSheet: string): string[] {
  const isOwn = (name: string): boolean => name.startsWith("ESO ");
  return sheets.filter(
    (name) =>
      /event|exercise|activit|transaction/i.test(name) &&
      !isNamedForAssumptions(name) &&
      name !== grantsSheet &&
      (!isOwn(name) || isOwn(grantsSheet)),
  );
}
