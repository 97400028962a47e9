import { toSerial } from "../../../src/data/time/calendar";
import type { Extent, NativeAxis, NativeChart, NativeSeries, Position } from "../../../workbook/workbook";
import type { Axis, CellRun, CurvePanel, Curves, PlottedValues, Series } from "../figures/figure";
import { type BandKey, bandKeysOf } from "../figures/legend";
import { extremes } from "../figures/rows";
import { toDecimalYear } from "../figures/time-axis";
import { colorOf, dashOf, ON_WHITE, type Palette, paletteFor } from "../palette";
import { type ChartStyle, DATE_FORMATS, FONT_SIZES, hasOwnSize } from "../style";

/** Excel's limit for one chart. */
const MOST_SERIES = 255;

/** The top left cells of the results. */
export type Corners = Partial<Record<CellRun["of"], Position>>;

function extentOf({ cells }: PlottedValues, corners: Corners): Extent | undefined {
  const corner = typeof cells === "object" && corners[cells.of];
  if (!corner) return undefined;
  return { row: corner.row + cells.row, column: corner.column + cells.column, rows: cells.rows, columns: 1 };
}

/** Whether Excel's lines and markers can show a series. They would make a gap of an unbounded band, and a tangle of two. */
const isPlain = ({ mark, band, jointBand, innerBand }: Series): boolean =>
  mark !== "bars" && !innerBand && !band?.unbounded && !jointBand?.unbounded;

interface Binding {
  readonly corners: Corners;
  readonly palette: Palette;
  readonly keys: readonly BandKey[];
  /** The panel's series. */
  readonly all: readonly Series[];
}

/** The series, then its bands as thin lines, since Excel's fills can't be seen through. Undefined if cells can't show it. */
function bind(series: Series, { corners, palette, keys, all }: Binding): NativeSeries[] | undefined {
  const [x, y] = [extentOf(series.x, corners), extentOf(series.y, corners)];
  if (!y || (!x && series.x.cells !== "row numbers") || !isPlain(series)) return undefined;
  const common = { x, color: colorOf(series, palette), markers: false };
  const dash = dashOf(series.look);
  const isOverlaid = all.filter(({ band }) => band).length > 1;

  const edges = (kind: "band" | "jointBand", line: NativeSeries["line"]): NativeSeries[] => {
    const [band, key] = [series[kind], keys.find((one) => one.kind === kind)?.name];
    const name = key || "Band";
    const fullName = isOverlaid
      ? `${series.name}: ${name.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}`
      : name;
    return (band ? [band.lower, band.upper] : []).flatMap((edge, side) => {
      const cells = extentOf(edge, corners);
      return cells ? [{ ...common, name: fullName, y: cells, line, weight: 0.75, inLegend: side === 0 && !!key }] : [];
    });
  };
  const isPoints = series.mark !== "line";
  return [
    {
      ...common,
      name: series.name,
      y,
      line: isPoints ? "none" : dash,
      weight: 2,
      markers: isPoints || series.y.numbers.length === 1,
      inLegend: series.name !== "" && (all.length > 1 || keys.length > 0),
    },
    ...edges("band", isOverlaid ? dash : "dash"),
    ...edges("jointBand", "dot"),
  ];
}

function plainAxis({ label, min, max, log, percent }: Axis): NativeAxis {
  return { title: label, min, max, log, numberFormat: percent && "0%" };
}

/** Excel would start an axis of dates in 1900, and run one of horizons past the last, so those get their ends. */
function horizontalAxis(axis: Axis, series: readonly Series[]): NativeAxis {
  if (series[0].x.cells === "row numbers") return axis.periods ? { title: "Row" } : plainAxis(axis);
  if (axis.periods === "labels") return { title: axis.label };
  const [least, greatest] = extremes(...series.map(({ x }) => x.numbers)) ?? [0, 0];
  const [min, max] = [axis.min ?? least, axis.max ?? greatest];
  if (min >= max || axis.log || !(axis.whole || axis.dateFormat)) return plainAxis(axis);
  if (!axis.dateFormat) return { title: axis.label, min, max };
  if (axis.periods === "numbers") return { title: axis.label, min: toDecimalYear(min), max: toDecimalYear(max) };
  // A cell may hold any day of its period, so the far end is left to Excel.
  const end = axis.max === undefined ? undefined : toSerial(max);
  return { title: axis.label, min: toSerial(min), max: end, numberFormat: DATE_FORMATS[axis.dateFormat].excel };
}

function chartOf(panel: CurvePanel, figure: Curves, style: ChartStyle, corners: Corners): NativeChart | undefined {
  const own = panel.series.filter(({ dispensable }) => !dispensable);
  const binding = { corners, palette: paletteFor(style, ON_WHITE), keys: bandKeysOf(figure), all: own };
  const bound = own.map((series) => bind(series, binding));
  if (own.length === 0 || !bound.every((series) => series !== undefined)) return undefined;
  const series = bound.flat();
  if (series.length > MOST_SERIES) return undefined;
  const textX = figure.x.periods === "labels" && series[0].x !== undefined;
  // Labels are set out evenly, in the order of one range, so every series must be a line over that same range.
  if (textX && series.some(({ x, line }) => line === "none" || x?.row !== series[0].x?.row)) return undefined;

  const isOneOfSeveral = figure.panels.length > 1;
  const heading = isOneOfSeveral && !style.title ? "" : figure.title;
  return {
    title: [heading, panel.title].filter(Boolean).join(": "),
    x: horizontalAxis(figure.x, own),
    y: plainAxis(figure.y),
    textX,
    series,
    legend: series.some(({ inLegend }) => inLegend) ? (style.legend ?? "bottom") : "none",
    fontSize: style.fontSize ?? FONT_SIZES.usual,
  };
}

/** A chart for each panel of a styled figure. Undefined unless every one can be bound to its cells and show the style. */
export function nativeCharts(figure: Curves, style: ChartStyle, corners: Corners): NativeChart[] | undefined {
  if (style.note?.trim() || hasOwnSize(style)) return undefined;
  const charts = figure.panels.map((panel) => chartOf(panel, figure, style, corners));
  return charts.every((chart) => chart !== undefined) ? charts : undefined;
}
