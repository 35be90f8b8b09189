import { registerFunctions } from "../functions/register";
import { messageOf } from "../src/errors";
import { learnDateSystem, workbookDateSystem } from "../excel/dateSystem";
import { workbookSettings } from "../excel/settingsSource";

/** The shared runtime's entry. The pane is loaded apart, so that functions need not wait for it. */

const store = workbookSettings();

/** Sends the two requests that Excel counts as writes, so that no function has to. False outside Excel. */
async function followWorkbook(): Promise<boolean> {
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) return false;
  learnDateSystem();
  // The pane and the cells report any fault in the settings sheet.
  store.current().catch(() => undefined);
  return true;
}

const following = followWorkbook();
registerFunctions({
  settings: () => following.then(() => store.current()),
  dateSystem: () => following.then(workbookDateSystem),
  isOnTheWeb: () => Office.context.platform === Office.PlatformType.OfficeOnline,
});

async function openPane(): Promise<void> {
  if (!(await following)) return;
  const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
  showPane(store);
}

openPane().catch((error: unknown) => {
  document.body.textContent = `The pane could not load: ${messageOf(error)}`;
});
