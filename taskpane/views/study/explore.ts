import { EsoError } from "../../../src/errors";
import { jumpsText } from "../../../src/model/jumps";
import { chartSheet } from "../../../src/reports/smallSheets";
import type { Chart } from "../../../src/valuation/chart";
import { FIGURES } from "../../../src/valuation/explore";
import { addSheets } from "../../../excel/writeSheet";
import { ChartView } from "../../parts/chart";
import { choice } from "../../parts/controls";
import { element, heading, row } from "../../parts/dom";
import type { GrantForm } from "./grantForm";
import { debounced, Status } from "../../parts/status";
import type { View } from "../view";

export function exploreView(form: GrantForm): View {
  const [drawing, inserting] = [new Status(), new Status()];
  const formPlace = element("div");
  const view = new ChartView();
  let shown: { chart: Chart; subject: string } | undefined;

  const draw = (): void => {
    shown = undefined;
    inserting.clear();
    view.node.classList.add("stale");
    void drawing
      .run(async (compute) => {
        const subject = form.describe();
        const { grant, settings } = await form.read();
        const chart = await compute(FIGURES[Number(figure.value)].draw(grant, settings));
        shown = {
          chart,
          subject: `${subject}; jumps=${jumpsText(settings.jumps)}; underwater=${settings.underwater}; method=${settings.method}.`,
        };
        view.node.classList.remove("stale");
        view.show(chart);
        return chart.series.some(({ values }) => values.includes(null))
          ? [
              "plain",
              "A gap is a point with no figure. Implied maturity has none where forfeiture puts the cost below every Black-Scholes value.",
            ]
          : undefined;
      })
      .then(() => drawing.node.dataset.tone === "error" && !shown && view.show(undefined));
  };
  const figure = choice(
    "Show",
    FIGURES.map(({ title }, i) => [String(i), title] as const),
    draw,
  );
  form.onChange(debounced(() => formPlace.offsetParent !== null && draw()));

  const insert = inserting.action("Insert chart data", async () => {
    if (!shown) throw new EsoError("There is no chart yet.");
    return `Added the sheet ${(await addSheets([chartSheet(shown.chart, shown.subject)]))[0]}.`;
  });
  return {
    title: "Explore",
    content: [
      heading("Grant"),
      formPlace,
      heading("Chart"),
      figure.node,
      view.node,
      drawing.node,
      row(insert),
      inserting.node,
    ],
    onShow() {
      formPlace.append(form.node);
      draw();
    },
  };
}
