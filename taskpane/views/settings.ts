import { attempt, EsoError } from "../../src/errors";
import { SETTINGS_SHEET } from "../../src/intake/arguments/settingsSheet";
import { DEFAULT_SETTINGS, type Settings } from "../../src/model/settings";
import { saveSettings } from "../../excel/saveSettings";
import type { SettingsStore } from "../../excel/settingsStore";
import { button, choice, PRIMARY, toggle } from "../parts/controls";
import { element, heading, hint, row } from "../parts/dom";
import { GridEditor } from "../parts/gridEditor";
import { JumpsEditor } from "../parts/jumpsEditor";
import { debounced, Status } from "../parts/status";
import { about } from "./about";
import type { View } from "./view";

const METHODS = [
  ["fft", "FFT"],
  ["fdm", "Finite differences"],
  ["integral", "Integral"],
  ["mr", "Maturity randomization (approximate)"],
] as const;
const VESTING = [
  ["random", "Random, as in the paper's closed form"],
  ["fixed", "Fixed, which is usually closer"],
] as const;

export function settingsView(store: SettingsStore): View {
  const status = new Status();
  let isShown = false;
  const measureGrid = debounced(() => {
    const chosen = attempt(() => jumps.value);
    if (isShown)
      grid.measure({ ...choices(), jumps: chosen instanceof EsoError ? DEFAULT_SETTINGS.jumps : chosen });
  });
  const edited = (): void => {
    status.show("plain", "Not applied yet.");
    measureGrid();
  };
  const jumps = new JumpsEditor(edited);
  const hold = toggle("Holders keep options that are under water", edited);
  const method = choice("Method, for functions not named after one", METHODS, edited);
  const vesting = choice("Vesting date in ESO.MR", VESTING, edited);
  const grid = new GridEditor(edited);

  const choices = (): Pick<Settings, "underwater" | "method" | "vesting"> => ({
    underwater: hold.value ? "hold" : "exercise",
    method: method.value,
    vesting: vesting.value,
  });
  const show = (settings: Settings): void => {
    jumps.value = settings.jumps;
    hold.value = settings.underwater === "hold";
    method.value = settings.method;
    vesting.value = settings.vesting;
    grid.value = settings;
    measureGrid();
  };
  const save = (isReplacing: boolean) => async (): Promise<string> => {
    await saveSettings({ jumps: jumps.value, ...choices(), ...grid.value }, isReplacing);
    await store.refresh();
    await store.current();
    return isReplacing
      ? `Wrote a new ${SETTINGS_SHEET} sheet. The old one is kept under another name.`
      : `Saved on the ${SETTINGS_SHEET} sheet. ESO formulas now use these settings.`;
  };
  const apply = status.action("Apply", save(false), PRIMARY);
  const replace = status.action("Replace the sheet", save(true), { ...PRIMARY, hidden: "" });
  const restore = button("Show defaults", () => {
    show(DEFAULT_SETTINGS);
    edited();
  });
  const load = async (): Promise<void> => {
    const inForce = await store.current().catch(() => undefined);
    [apply.hidden, replace.hidden] = [!inForce, Boolean(inForce)];
    if (inForce) show(inForce.values);
    // What was said of other settings no longer holds. A save under way has yet to report.
    if (status.node.dataset.tone !== "busy") status.clear();
  };
  show(DEFAULT_SETTINGS);
  store.onChange(() => void load());
  void load();

  return {
    title: "Settings",
    content: [
      element("h1", {}, "Settings"),
      heading("Jump sizes"),
      jumps.node,
      heading("Under water"),
      hold.node,
      hint(
        "In the paper, an exercise that comes while the share price is at or below the strike gives those options up for nothing. Real holders keep them. At the same λ, keeping them often raises the cost by about a tenth.",
      ),
      heading("Method"),
      method.node,
      vesting.node,
      heading("Grid"),
      grid.node,
      ...about(),
      element("div", { class: "footer stack" }, status.node, row(apply, replace, restore)),
    ],
    onShow() {
      isShown = true;
      measureGrid();
    },
  };
}
