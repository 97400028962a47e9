import { toSerial } from "../../../src/data/time/calendar";
import type { Extent, NativeAxis, NativeChart, NativeSeries, Position } from "../../../workbook/workbook";
import type { Axis, Band, Cells, CurvePanel, Curves, Series, Values } from "../figures/figure";
import { extremes } from "../figures/rows";
import { toDecimalYear } from "../figures/time-axis";
import { colorOf, dashOf, ON_WHITE } from "../palette";
import { type ChartStyle, DATE_FORMATS, FONT_SIZES } from "../style";

/** The top left cells of the results. */
export type Corners = Partial<Record<Cells["of"], Position>>;

function extentOf({ cells }: Values, corners: Corners): Extent | undefined {
  const corner = typeof cells === "object" && corners[cells.of];
  if (!corner) return undefined;
  return { row: corner.row + cells.row, column: corner.column + cells.column, rows: cells.rows, columns: 1 };
}

/** The series, then its bands as thin lines, since Excel's fills can't be seen through. Undefined if cells can't show it. */
function bind(series: Series, corners: Corners, isAmongOthers: boolean): NativeSeries[] | undefined {
  const [x, y] = [extentOf(series.x, corners), extentOf(series.y, corners)];
  if (!y || (!x && series.x.cells !== "row numbers")) return undefined;
  // Lines bound to cells could only show an unbounded band as a gap.
  if (series.band?.unbounded || series.jointBand?.unbounded) return undefined;
  const common = { x, color: colorOf(series.look, ON_WHITE), markers: false };
  const dash = dashOf(series.look);

  const edges = (band: Band | undefined, name: string, line: NativeSeries["line"]): NativeSeries[] =>
    (band ? [band.lower, band.upper] : []).flatMap((edge, side) => {
      const cells = extentOf(edge, corners);
      const inLegend = side === 0 && series.jointBand !== undefined;
      const fullName = isAmongOthers ? `${series.name}: ${name.toLowerCase()}` : name;
      return cells ? [{ ...common, name: fullName, y: cells, line, weight: 0.75, inLegend }] : [];
    });
  const isPoints = series.mark === "points";
  return [
    {
      ...common,
      name: series.name,
      y,
      line: isPoints ? "none" : dash,
      weight: 2,
      markers: isPoints || series.y.numbers.length === 1,
      inLegend: isAmongOthers || series.jointBand !== undefined,
    },
    ...edges(series.band, series.jointBand ? "Pointwise band" : "Band", isAmongOthers ? dash : "dash"),
    ...edges(series.jointBand, "Joint band", "dot"),
  ];
}

const plainAxis = ({ label, min, max, log }: Axis): NativeAxis => ({ title: label, min, max, log });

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
  const bound = own.map((series) => bind(series, corners, own.length > 1));
  if (own.length === 0 || !bound.every((series) => series !== undefined)) return undefined;
  const series = bound.flat();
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

/** A chart for each panel of a styled figure. Undefined unless every one can be bound to its cells. */
export function nativeCharts(figure: Curves, style: ChartStyle, corners: Corners): NativeChart[] | undefined {
  const charts = figure.panels.map((panel) => chartOf(panel, figure, style, corners));
  return charts.every((chart) => chart !== undefined) ? charts : undefined;
}
