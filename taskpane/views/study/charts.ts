import { jumpsText } from "../../../src/model/jumps";
import { chartSheet } from "../../../src/reports/smallSheets";
import type { Chart } from "../../../src/valuation/chart";
import { FIGURES } from "../../../src/valuation/explore";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets } from "../../../excel/writeSheet";
import { ChartView } from "../../parts/chart";
import { choice } from "../../parts/controls";
import { heading, row, stack } from "../../parts/dom";
import { Live } from "../../parts/live";
import type { Compute } from "../../parts/status";
import type { GrantForm, Studied } from "./grantForm";

type Inputs = Studied & { readonly figure: number };

const draw = ({ figure, grant, settings }: Inputs, compute: Compute): Promise<Chart> =>
  compute(FIGURES[figure].draw(grant, settings), "Drawing");

/** Charts of the studied tranche under Leung and Zhou's model. */
export function charts(
  store: SettingsStore,
  form: () => GrantForm,
): { node: HTMLElement; live: Live<Inputs, Chart> } {
  const view = new ChartView();
  const live: Live<Inputs, Chart> = new Live(store, {
    // A fault in the grant is reported once, above its figures.
    read: () =>
      form()
        .read()
        .then(
          (studied) => ({ ...studied, figure: Number(figure.value) }),
          () => undefined,
        ),
    derive: draw,
    show(chart) {
      view.show(chart);
      return chart?.series.some(({ values }) => values.includes(null))
        ? [
            "plain",
            "A gap is a point with no figure. Implied maturity has none where forfeiture puts the cost below every Black-Scholes value.",
          ]
        : undefined;
    },
    anchor: () => figure.node,
  });
  const figure = choice(
    "Show",
    FIGURES.map(({ title }, i) => [String(i), title] as const),
    () => void live.refresh(),
  );
  const insert = live.action("Insert chart data", async (inputs, compute) => {
    const { jumps, underwater, method } = inputs.settings;
    const subject = `${form().describe()}; jumps=${jumpsText(jumps)}; underwater=${underwater}; method=${method}.`;
    return `Added the sheet ${(await addSheets([chartSheet(await draw(inputs, compute), subject)]))[0]}.`;
  });
  return {
    node: stack(
      heading("Charts of the tranche"),
      figure.node,
      view.node,
      live.status.node,
      row(insert),
      live.actions.node,
    ),
    live,
  };
}
