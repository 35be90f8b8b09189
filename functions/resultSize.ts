import { EsoError } from "../src/errors";
import { visit, type Work } from "../src/work";

/** Excel on the web drops a request of over 5 MB, and the cells that it answers stay #BUSY!. */
export const WEB_LIMIT = 5_000_000;

/** office.js sends together the results of 50 ms. This is ample for one request to leave. */
const REQUEST_GAP_MS = 1000;

/** The bytes that a table takes in a request, whose JSON travels as text inside more JSON. */
export function* sentBytes(rows: readonly unknown[]): Work<number> {
  const encoder = new TextEncoder();
  let bytes = 0;
  yield* visit(rows, (row) => (bytes += encoder.encode(JSON.stringify(JSON.stringify(row))).length));
  return bytes;
}

export function tooLarge(rows: number, bytes: number): EsoError {
  const megabytes = Math.ceil(bytes / 1e5) / 10;
  return new EsoError(
    `This result has ${rows.toLocaleString("en-US")} rows and takes ${megabytes} MB. Excel on the web takes ${WEB_LIMIT / 1e6} MB at most. Give the formula fewer rows, or use desktop Excel or the eso command.`,
  );
}

/** Returns a function that holds a table back while it would overfill the request of those before it. */
export function createPacer(): (bytes: number) => Promise<void> {
  let queue = Promise.resolve();
  let inRequest = 0;
  return (bytes) =>
    (queue = queue.then(async () => {
      if (inRequest + bytes > WEB_LIMIT) {
        await new Promise((resolve) => setTimeout(resolve, REQUEST_GAP_MS));
        inRequest = 0;
      }
      inRequest += bytes;
    }));
}
