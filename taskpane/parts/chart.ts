import type uPlot from "uplot";
import { showFigure } from "../../src/text";
import type { Chart } from "../../src/valuation/chart";
import { THEME_EVENT } from "../theme";
import { element } from "./dom";

const HEIGHT = 200;
const SERIES_COLORS = [
  "--colorBrandForeground1",
  "--colorPaletteDarkOrangeForeground1",
  "--colorPaletteBlueForeground2",
];

/** Series differ in dash as well as colour. */
const DASHES = [[], [7, 4], [2, 3]];

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/** Draws charts. The library is fetched when the first is shown. */
export class ChartView {
  private readonly canvas = element("div", { role: "img" });
  private readonly caption = element("figcaption");
  readonly node = element("figure", { class: "chart", hidden: "" }, this.caption, this.canvas);
  private chart: Chart | undefined;
  private labels: readonly string[] | undefined;
  private plot: uPlot | undefined;

  constructor() {
    // A hidden chart has no width and cannot be drawn, so coming into view is a change of size too.
    let width = 0;
    new ResizeObserver(() => width !== (width = this.canvas.clientWidth) && void this.draw()).observe(
      this.canvas,
    );
    document.addEventListener(THEME_EVENT, () => void this.draw());
  }

  /** `labels` name the points of a chart whose x counts from 0. */
  show(chart: Chart | undefined, labels?: readonly string[]): void {
    this.labels = labels;
    this.chart = chart;
    this.node.hidden = !chart;
    this.caption.textContent = chart?.title ?? "";
    this.canvas.setAttribute("aria-label", chart ? describe(chart, labels) : "");
    void this.draw();
  }

  private async draw(): Promise<void> {
    if (!this.chart || this.canvas.clientWidth === 0) return;
    const { default: Plot } = await import(/* webpackChunkName: "charts" */ "uplot");
    const { chart, canvas, labels } = this;
    if (!chart) return;
    const token = (name: string): string => getComputedStyle(canvas).getPropertyValue(name).trim();
    const isBars = chart.style === "bars";
    const font = `11px ${token("--fontFamilyBase")}`;
    const line = { stroke: token("--colorNeutralStroke3"), width: 1 };
    const axis = (label: string): uPlot.Axis => ({
      label,
      font,
      labelFont: font,
      labelSize: 16,
      stroke: token("--colorNeutralForeground2"),
      grid: line,
      ticks: { ...line, size: 4 },
      values: (_, ticks) => ticks.map((tick: number | null) => (tick === null ? "" : compact.format(tick))),
    });
    const named: uPlot.Axis | undefined = labels && {
      space: 76,
      incrs: [1, 2, 3, 4, 6, 12, 24, 60, 120, 240],
      grid: { show: false },
      values: (_, ticks) => ticks.map((tick) => labels[tick] ?? ""),
    };
    const halfBar = (chart.x.length > 1 ? chart.x[1] - chart.x[0] : 1) / 2;
    const value = (_: uPlot, figure: number | null): string => (figure === null ? "" : showFigure(figure));
    this.plot?.destroy();
    this.plot = new Plot(
      {
        width: canvas.clientWidth,
        height: HEIGHT,
        padding: [8, labels ? 24 : 12, 0, 0],
        legend: { show: !isBars || chart.series.length > 1, live: !isBars },
        cursor: { drag: { x: false, y: false }, y: false },
        scales: {
          x: {
            time: false,
            distr: chart.style === "log" ? 3 : 1,
            ...(isBars ? { range: (_, low, high) => [low - halfBar, high + halfBar] } : {}),
          },
          y: isBars
            ? {
                range: (_, low, high) => [
                  Math.min(0, low * 1.08),
                  Math.max(0, high * 1.08) || (low < 0 ? 0 : 1),
                ],
              }
            : {},
        },
        axes: [
          { ...axis(chart.xLabel), size: 26, space: 36, ...named },
          { ...axis(chart.yLabel), size: 44 },
        ],
        series: [
          { label: "At", value },
          ...chart.series.map(({ name }, i): uPlot.Series => {
            const stroke = token(SERIES_COLORS[i]);
            const look = isBars
              ? { fill: stroke, width: 0, paths: Plot.paths.bars?.({ size: [0.8, 40] }) }
              : { width: 2, dash: DASHES[i] };
            return { label: name, stroke, value, points: { show: !isBars && chart.x.length === 1 }, ...look };
          }),
        ],
      },
      [[...chart.x], ...chart.series.map(({ values }) => [...values])],
      canvas,
    );
  }
}

function describe(
  { title, xLabel, yLabel, x, series }: Chart,
  labels: readonly string[] | undefined,
): string {
  const span = (values: readonly (number | null)[]): string => {
    const known = values.filter((value) => value !== null);
    return known.length > 0
      ? `from ${showFigure(Math.min(...known))} to ${showFigure(Math.max(...known))}`
      : "has no figures";
  };
  return `${title}. Across: ${xLabel}, ${labels ? `from ${labels[0]} to ${labels[labels.length - 1]}` : span(x)}. Up: ${yLabel}. ${series.map(({ name, values }) => `${name} ${span(values)}.`).join(" ")}`;
}
