import { registerFunctions } from "../functions/register";
import { messageOf } from "../src/errors";
import { workbookDateSystem } from "../excel/dateSystem";
import { workbookSettings } from "../excel/settingsSource";

/** The shared runtime's entry. The pane is loaded apart, so that functions need not wait for it. */

const store = workbookSettings();
registerFunctions({ settings: () => store.current(), dateSystem: workbookDateSystem });

async function start(): Promise<void> {
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) return;
  // Starts to follow the settings sheet. The pane and the cells report any fault in it.
  store.current().catch(() => undefined);
  const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
  showPane(store);
}

start().catch((error: unknown) => {
  document.body.textContent = `The pane could not load: ${messageOf(error)}`;
});
