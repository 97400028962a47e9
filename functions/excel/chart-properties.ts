import type { NativeAxis, NativeChart, NativeSeries } from "../../workbook/workbook";

const LINE_STYLES = { solid: "Continuous", dash: "Dash", dot: "Dot", dashdot: "DashDot", none: "None" } as const;
const LEGEND_POSITIONS = { top: "Top", bottom: "Bottom", left: "Left", right: "Right" } as const;
const LONGEST_LABEL = 255;
const MARKER_POINTS = 3;
const AXIS_COLOR = "#8a8a8a";
const ZERO_WIDTH_SPACE = "\u200b";

/** Something to set on one part of a chart. */
export interface ChartProperty {
  /** Names the property alike in every chart, so that two drawings can be compared. */
  readonly id: string;
  readonly values: object;
  /** Whether the property is a word or a scale, which would mislead if it were out of date, rather than a look. */
  readonly informs: boolean;
  part(chart: Excel.Chart): object;
}

type Properties = (ChartProperty | false)[];

function look<Part extends object>(
  id: string,
  part: (chart: Excel.Chart) => Part,
  values: Partial<Part>,
): ChartProperty {
  return { id, part, values, informs: false };
}

const fact: typeof look = (id, part, values) => ({ id, part, values, informs: true });

/** A label that starts like a formula could be taken for one, and an apostrophe would show in a chart. */
export function asLabel(text: string): string {
  return (/^[=+\-@]/.test(text) ? ZERO_WIDTH_SPACE + text : text).slice(0, LONGEST_LABEL);
}

/** All but a chart's cells, in the order to set them. `places` has each series' index in Excel's chart, if it is there. */
export function propertiesOf(native: NativeChart, places: readonly (number | undefined)[]): ChartProperty[] {
  const { title, x, y, textX, series, fontSize } = native;
  return [
    ...series.flatMap((one, index) => (places[index] === undefined ? [] : ofSeries(one, index, places[index]))),
    look("hidden cells", (chart) => chart, { plotVisibleOnly: false }),
    look("blanks", (chart) => chart, { displayBlanksAs: "NotPlotted" }),
    ...ofTitle("chart", (chart) => chart.title, title, fontSize + 1),
    ...ofAxis("categoryAxis", x, !textX, fontSize),
    ...ofAxis("valueAxis", y, true, fontSize),
    ...ofLegend(native, places),
  ].filter((property) => property !== false);
}

function ofSeries({ name, color, line, weight, markers }: NativeSeries, index: number, place: number): Properties {
  const series = (chart: Excel.Chart): Excel.ChartSeries => chart.series.getItemAt(place);
  const stroke = (chart: Excel.Chart): Excel.ChartLineFormat => series(chart).format.line;
  return [
    fact(`${index} name`, series, { name: asLabel(name) }),
    line !== "none" && look(`${index} color`, stroke, { color }),
    // Excel refuses a line's weight that isn't a whole number.
    line !== "none" && look(`${index} weight`, stroke, { weight: Math.max(1, Math.round(weight)) }),
    look(`${index} line`, stroke, { lineStyle: LINE_STYLES[line] }),
    look(`${index} marker`, series, { markerStyle: markers ? "Circle" : "None" }),
    markers && look(`${index} marker size`, series, { markerSize: MARKER_POINTS }),
    markers && look(`${index} marker color`, series, { markerBackgroundColor: color, markerForegroundColor: color }),
  ];
}

function ofTitle(
  owner: string,
  title: (chart: Excel.Chart) => Excel.ChartTitle | Excel.ChartAxisTitle,
  text: string,
  size: number,
): Properties {
  return [
    fact(`${owner} title`, title, text === "" ? { visible: false } : { visible: true, text: asLabel(text) }),
    text !== "" && look(`${owner} title size`, (chart) => title(chart).format.font, { size }),
  ];
}

function ofAxis(name: "categoryAxis" | "valueAxis", given: NativeAxis, hasScale: boolean, size: number): Properties {
  const axis = (chart: Excel.Chart): Excel.ChartAxis => chart.axes[name];
  const { numberFormat, log, min = "", max = "" } = given;
  return [
    ...ofTitle(name, (chart) => axis(chart).title, given.title, size),
    look(`${name} font`, (chart) => axis(chart).format.font, { size }),
    look(`${name} grid`, (chart) => axis(chart).majorGridlines, { visible: false }),
    // The axes cross at 0, so the x axis is the zero line. Its labels stay at the edge.
    look(`${name} line`, (chart) => axis(chart).format.line, { color: AXIS_COLOR, lineStyle: "Continuous" }),
    look(`${name} labels`, axis, { tickLabelPosition: "Low" }),
    hasScale && fact(`${name} scale`, axis, { scaleType: log ? "Logarithmic" : "Linear" }),
    // "" leaves an end to Excel.
    hasScale && fact(`${name} least`, axis, { minimum: min }),
    hasScale && fact(`${name} greatest`, axis, { maximum: max }),
    hasScale && fact(`${name} numbers`, axis, numberFormat ? { numberFormat } : { linkNumberFormat: true }),
  ];
}

function ofLegend({ legend, series, fontSize }: NativeChart, places: readonly (number | undefined)[]): Properties {
  const isShown = legend !== "none" && series.some(({ inLegend }) => inLegend);
  const shown = look("legend", (chart) => chart.legend, { visible: isShown });
  if (!isShown) return [shown];
  const entries = series.map(({ inLegend }, index) => {
    const place = places[index];
    const entry = (chart: Excel.Chart): Excel.ChartLegendEntry => chart.legend.legendEntries.getItemAt(place!);
    return place !== undefined && look(`${index} entry`, entry, { visible: inLegend });
  });
  return [
    shown,
    look("legend place", (chart) => chart.legend, { position: LEGEND_POSITIONS[legend] }),
    look("legend font", (chart) => chart.legend.format.font, { size: fontSize }),
    // The legend's entries are set from the last, in case hiding one renumbers those after it.
    ...entries.reverse(),
  ];
}
