import type { NativeAxis, NativeChart, NativeSeries } from "../../workbook/workbook";
import { rangeOn } from "./batch";

const LINE_STYLES = { solid: "Continuous", dash: "Dash", dot: "Dot", dashdot: "DashDot", none: "None" } as const;
const LEGEND_POSITIONS = { top: "Top", bottom: "Bottom", left: "Left", right: "Right" } as const;
const LONGEST_LABEL = 255;
const MARKER_POINTS = 3;
const AXIS_COLOR = "#8a8a8a";
const ZERO_WIDTH_SPACE = "\u200b";

export function chartTypeOf({ textX }: NativeChart): "Line" | "XYScatterLines" {
  return textX ? "Line" : "XYScatterLines";
}

/** Replaces the series that Excel guessed for a new chart with those of `native`, and styles it. */
export async function drawChart(sheet: Excel.Worksheet, chart: Excel.Chart, native: NativeChart): Promise<void> {
  const guessed = chart.series.load("items/name");
  await chart.context.sync();
  const count = guessed.items.length;
  // Ours go in first: a chart without any series has no axes.
  for (const series of native.series) drawSeries(sheet, chart.series.add(asLabel(series.name)), series);
  for (let index = count - 1; index >= 0; index--) chart.series.getItemAt(index).delete();
  await chart.context.sync();

  chart.plotVisibleOnly = false;
  chart.displayBlanksAs = "NotPlotted";
  setTitle(chart.title, native.title, native.fontSize + 1);
  drawAxis(chart.axes.categoryAxis, native.textX ? { title: native.x.title } : native.x, native.fontSize);
  drawAxis(chart.axes.valueAxis, native.y, native.fontSize);
  drawLegend(chart.legend, native);
}

function drawSeries(sheet: Excel.Worksheet, drawn: Excel.ChartSeries, series: NativeSeries): void {
  drawn.setValues(rangeOn(sheet, series.y));
  if (series.x) drawn.setXAxisValues(rangeOn(sheet, series.x));
  const { line } = drawn.format;
  if (series.line !== "none") Object.assign(line, { color: series.color, weight: series.weight });
  line.lineStyle = LINE_STYLES[series.line];
  drawn.markerStyle = series.markers ? "Circle" : "None";
  if (!series.markers) return;
  drawn.markerSize = MARKER_POINTS;
  drawn.markerBackgroundColor = series.color;
  drawn.markerForegroundColor = series.color;
}

function drawAxis(drawn: Excel.ChartAxis, axis: NativeAxis, fontSize: number): void {
  setTitle(drawn.title, axis.title, fontSize);
  drawn.format.font.size = fontSize;
  drawn.majorGridlines.visible = false;
  // The axes cross at 0, so the x axis is the zero line. Its labels stay at the edge.
  Object.assign(drawn.format.line, { color: AXIS_COLOR, lineStyle: "Continuous" });
  drawn.tickLabelPosition = "Low";
  if (axis.log) drawn.scaleType = "Logarithmic";
  if (axis.min !== undefined) drawn.minimum = axis.min;
  if (axis.max !== undefined) drawn.maximum = axis.max;
  if (axis.numberFormat) drawn.numberFormat = axis.numberFormat;
}

function drawLegend(drawn: Excel.ChartLegend, { legend, series, fontSize }: NativeChart): void {
  const isShown = legend !== "none" && series.some(({ inLegend }) => inLegend);
  drawn.visible = isShown;
  if (!isShown) return;
  drawn.position = LEGEND_POSITIONS[legend];
  drawn.format.font.size = fontSize;
  // From the last, in case hiding an entry renumbers those after it.
  for (let index = series.length - 1; index >= 0; index--) {
    if (!series[index].inLegend) drawn.legendEntries.getItemAt(index).visible = false;
  }
}

function setTitle(title: Excel.ChartTitle | Excel.ChartAxisTitle, text: string, fontSize: number): void {
  title.visible = text !== "";
  if (text === "") return;
  title.text = asLabel(text);
  title.format.font.size = fontSize;
}

/** A label that starts like a formula could be taken for one, and an apostrophe would show in a chart. */
function asLabel(text: string): string {
  return (/^[=+\-@]/.test(text) ? ZERO_WIDTH_SPACE + text : text).slice(0, LONGEST_LABEL);
}
