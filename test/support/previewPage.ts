import { readFileSync } from "node:fs";
import type { PreviewPage } from "../../scripts/previewPage";

/** Reloads the page, and waits for its workbook to be calculated. */
export async function reload(driver: PreviewPage) {
  await driver.page.reload();
  await driver.page.waitForFunction(() => window.preview);
  await driver.settle();
}

/** The serious and critical faults that axe finds on the page, outside the pane. */
export async function axeFaults({ page }: PreviewPage) {
  await page.addScriptTag({ path: require.resolve("axe-core/axe.min.js") });
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]);
}

/** Chooses a file with Open, and gives what the page then says. `choice` answers its question. */
export async function openFile(
  { page }: PreviewPage,
  name: string,
  content: Uint8Array | string,
  choice?: string,
) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open")]);
  await page.evaluate(() => (document.getElementById("notice").dataset.tone = "busy"));
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  if (choice) await page.getByRole("button", { name: choice, exact: true }).click();
  await page.locator('#notice:not([data-tone="busy"])').waitFor();
  return page.locator("#notice-text").innerText();
}

export async function savedFile({ page }: PreviewPage) {
  const [download] = await Promise.all([
    page.waitForEvent("download", { timeout: 120_000 }),
    page.click("#save"),
  ]);
  return readFileSync(await download.path());
}
