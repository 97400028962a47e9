import type { Axis, CurvePanel, Curves, Series } from "../figures/figure";
import { type BandKey, bandKeysOf, entryOf, listedSeries } from "../figures/legend";
import { gridColumns } from "../figures/styled";
import { curveValues } from "../figures/values";
import { colorOf } from "../palette";
import type { ChartStyle } from "../style";
import { horizontalAxis, labelWidth, padded, type AxisRange, axisRangeOf, verticalAxis } from "./axes";
import { type Canvas, frameOf, type Plot } from "./frame";
import { axesOf, gridLayout } from "./grid";
import { bandLook, barLook, jointBandLook, type Trace, unboundedLook } from "./looks";
import { MOST_MARKS, thin } from "./thin";
import { SeriesTraces } from "./traces";

/** The least width of a panel with its ticks, in font sizes. */
const NARROWEST_PANEL = 12;

function spansOf(panel: CurvePanel, { x, y }: Curves): { x: AxisRange; y: AxisRange } {
  const heights = [...curveValues(panel, "y"), [panel.reference ?? null]];
  return { x: axisRangeOf(x, curveValues(panel, "x")), y: axisRangeOf(y, heights) };
}

/** Entries that only tell the kinds of band apart, in the colour of the curve that has them, or in grey for several. */
function keyTraces(figure: Curves, { palette }: Canvas): (Trace & { name: string })[] {
  const banded = figure.panels[0].series.filter(({ band }) => band);
  const sample: Pick<Series, "look" | "color"> = banded.length === 1 ? banded[0] : { look: "grey" };
  const ink = { look: sample.look, color: colorOf(sample, palette) };
  const isBars = banded[0]?.mark === "bars";
  const looks: Record<BandKey["kind"], Trace> = {
    innerBand: isBars ? barLook(ink, true) : bandLook(ink, { layers: 2 }),
    band: isBars ? barLook(ink, false) : bandLook(ink, {}),
    jointBand: jointBandLook(ink),
    unbounded: unboundedLook(ink, false),
    unboundedJoint: unboundedLook(ink, true),
  };
  const named = bandKeysOf(figure).filter(({ name }) => name);
  return named.map(({ kind, name }) => ({ x: [null], y: [null], hoverinfo: "skip", ...looks[kind], name }));
}

/** Bars at the ends of the axis need room beside them. */
function besideBars({ x, panels }: Curves, [least, greatest]: AxisRange): Axis {
  const hasBars = panels[0].series.some(({ mark }) => mark === "bars");
  return hasBars && !x.log ? { ...x, min: x.min ?? Math.min(least - 0.5, -0.75), max: x.max ?? greatest + 0.5 } : x;
}

export function curvePlot(figure: Curves, style: ChartStyle, canvas: Canvas): Plot {
  const { panels } = figure;
  const keys = keyTraces(figure, canvas);
  const listed = listedSeries(figure).filter(({ name }) => name);
  const frame = frameOf(
    figure.title,
    [...listed, ...keys].map(({ name }) => name),
    style.legend,
    canvas,
  );

  const spans = panels.map((panel) => spansOf(panel, figure));
  const entries = listed.map(entryOf);
  const unlisted = new Set(entries);
  const marks = Math.max(1000, Math.min(MOST_MARKS, (3 * MOST_MARKS) / panels.length));
  const traces = panels.flatMap(({ title, series }, panel) => {
    const isOverlaid = series.filter(({ band }) => band).length > 1;
    const { min = spans[panel].y[0], max = spans[panel].y[1] } = padded(figure.y, spans[panel].y);
    const drawn = series.map((one) => {
      const own = new SeriesTraces(one, thin(one, figure.x, figure.y, marks), figure.x, canvas.palette);
      const common = { ...axesOf(panel), legendgroup: `series ${entries.indexOf(entryOf(one))}`, showlegend: false };
      const heading = [title, series.length > 1 && one.name !== title && one.name].filter(Boolean).join(", ");
      return {
        behind: [...own.unboundedStrips([min, max]), ...own.bands(isOverlaid)].map((trace) => ({
          ...trace,
          ...common,
        })),
        front: {
          ...own.marks(heading),
          ...common,
          name: frame.entry(one.name),
          showlegend: unlisted.delete(entryOf(one)),
        },
      };
    });
    return [...drawn.flatMap(({ behind }) => behind), ...drawn.map(({ front }) => front)];
  });

  const room = Math.floor(frame.innerWidth / (NARROWEST_PANEL * canvas.fontSize));
  // Where there isn't room for three abreast, a few panels read better one above another.
  const columns = gridColumns(figure, room < 3 && panels.length <= 3 ? 1 : room);
  const lowest = panels.length === 1 ? 15 : panels.length === columns ? 12 : columns === 1 ? 8.5 : 6;
  const shape = columns > 1 ? 0.7 : panels.length > 1 ? 0.3 : 0.55;
  const plan = {
    titles: panels.map(({ title }) => title),
    columns,
    xLabel: figure.x.label,
    yLabel: figure.y.label,
    tickWidths: spans.map(({ y }) => labelWidth(figure.y, y, canvas.fontSize)),
    overhang: Math.max(...spans.map(({ x }) => labelWidth(figure.x, x, canvas.fontSize))) / 2,
    heightOf: (_: number, width: number) => Math.max(shape * width, lowest * canvas.fontSize),
    leastShare: 0.4,
  };
  const layout = gridLayout(plan, frame, canvas, (panel, width, height) => {
    const { reference, divider } = panels[panel];
    const isShown = reference !== undefined && !(figure.y.log && reference <= 0);
    return {
      x: horizontalAxis(besideBars(figure, spans[panel].x), spans[panel].x, width, canvas),
      y: verticalAxis(padded(figure.y, spans[panel].y), spans[panel].y, height, canvas),
      reference: isShown ? { y: reference } : undefined,
      divider: figure.x.log ? undefined : divider,
    };
  });
  const legend = keys.map((key) => ({ ...key, name: frame.entry(key.name), showlegend: true }));
  return { data: [...traces, ...legend].map((trace) => ({ ...trace, type: "scatter" })), layout };
}
