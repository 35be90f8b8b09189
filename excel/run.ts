/** Runs a batch once Office is ready, waiting if the user is still typing in a cell. */
export async function inWorkbook<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  await Office.onReady();
  return Excel.run({ delayForCellEdit: true }, batch);
}

/** Reads stall while a cell is being edited, so cells wait this long before they say so. */
const TIMEOUT_SECONDS = 30;

/** Rejects unless Excel answers a read in time. */
export function withTimeout<T>(promise: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Excel did not answer.")), 1000 * TIMEOUT_SECONDS);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

const PAUSE_SECONDS = [1, 2, 4, 8];

/** Tries a read that fails or hangs again after each pause, and then gives its last error. */
export async function withRetries<T>(read: () => Promise<T>): Promise<T> {
  for (const seconds of PAUSE_SECONDS) {
    try {
      return await withTimeout(read());
    } catch {
      await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
    }
  }
  return withTimeout(read());
}

/** Excel knows nothing of settings that are not arguments, so every formula is marked dirty. */
export function recalculateWorkbook(): Promise<void> {
  return inWorkbook(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    for (const sheet of sheets.items) sheet.calculate(true);
    await context.sync();
  });
}

/** Cells sent or fetched in one request, which on the web may not pass 5 MB. */
export const CELLS_PER_REQUEST = 40_000;
