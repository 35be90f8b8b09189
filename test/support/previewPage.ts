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
