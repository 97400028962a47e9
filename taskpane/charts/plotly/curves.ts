import type { Band, CurvePanel, Curves } from "../figures/figure";
import { columnsOf } from "../figures/styled";
import { curveValues } from "../figures/values";
import type { ChartStyle } from "../style";
import { horizontalAxis, labelWidth, padded, type Span, spanOf, verticalAxis } from "./axes";
import { type Canvas, frameOf, type Plot } from "./frame";
import { axesOf, gridLayout } from "./grid";
import { MOST_MARKS, thin } from "./thin";
import { bandLook, jointBandLook, SeriesTraces, type Trace, unboundedLook } from "./traces";

/** The least width of a panel with its ticks, in font sizes. */
const NARROWEST_PANEL = 12;

function spansOf(panel: CurvePanel, { x, y }: Curves): { x: Span; y: Span } {
  const heights = [...curveValues(panel, "y"), [panel.reference ?? null]];
  return { x: spanOf(x, curveValues(panel, "x")), y: spanOf(y, heights) };
}

/** Entries that only tell the kinds of band apart. */
function bandKeys({ panels }: Curves, { palette }: Canvas): (Trace & { name: string })[] {
  const series = panels.flatMap((panel) => panel.series);
  const look = panels[0].series.length > 1 ? "grey" : 0;
  const hasJoint = series.some(({ jointBand }) => jointBand);
  const countOf = (band?: Band): number => band?.unbounded?.length ?? 0;
  const keys = [
    hasJoint && { ...bandLook(look, palette, false), name: "Pointwise band" },
    hasJoint && { ...jointBandLook(look, palette), name: "Joint band" },
    series.some(({ band }) => band?.unbounded) && { ...unboundedLook(look, palette, false), name: "Unbounded band" },
    series.some(({ band, jointBand }) => countOf(jointBand) > countOf(band)) && {
      ...unboundedLook(look, palette, true),
      name: "Unbounded joint band",
    },
  ];
  return keys.filter((key) => key !== false).map((key) => ({ x: [null], y: [null], hoverinfo: "skip", ...key }));
}

export function curvePlot(figure: Curves, style: ChartStyle, canvas: Canvas): Plot {
  const { panels } = figure;
  const keys = bandKeys(figure, canvas);
  const overlaid = panels.filter(({ series }) => series.length > 1 || keys.length > 0);
  const names = [...new Set(overlaid.flatMap(({ series }) => series.map(({ name }) => name)))];
  const frame = frameOf(figure.title, [...names, ...keys.map(({ name }) => name)], style.legend, canvas);

  const spans = panels.map((panel) => spansOf(panel, figure));
  const unlisted = new Set(names);
  const marks = Math.max(1000, Math.min(MOST_MARKS, (3 * MOST_MARKS) / panels.length));
  const traces = panels.flatMap(({ title, series }, panel) => {
    const isOverlaid = series.filter(({ band }) => band).length > 1;
    const { min = spans[panel].y[0], max = spans[panel].y[1] } = padded(figure.y, spans[panel].y);
    const drawn = series.map((one) => {
      const own = new SeriesTraces(one, thin(one, figure.x, figure.y, marks), figure.x, canvas.palette);
      const common = { ...axesOf(panel), legendgroup: `series ${names.indexOf(one.name)}`, showlegend: false };
      const heading = [title, series.length > 1 && one.name !== title && one.name].filter(Boolean).join(", ");
      return {
        behind: [...own.unboundedStrips([min, max]), ...own.bands(isOverlaid)].map((trace) => ({
          ...trace,
          ...common,
        })),
        front: { ...own.marks(heading), ...common, name: frame.entry(one.name), showlegend: unlisted.delete(one.name) },
      };
    });
    return [...drawn.flatMap(({ behind }) => behind), ...drawn.map(({ front }) => front)];
  });

  const room = Math.floor(frame.innerWidth / (NARROWEST_PANEL * canvas.fontSize));
  // Where there isn't room for three abreast, a few panels read better one above another.
  const columns = columnsOf(figure, room < 3 && panels.length <= 3 ? 1 : room);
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
  };
  const layout = gridLayout(plan, frame, canvas, (panel, width, height) => {
    const { reference } = panels[panel];
    const isShown = reference !== undefined && !(figure.y.log && reference <= 0);
    return {
      x: horizontalAxis(figure.x, spans[panel].x, width, canvas),
      y: verticalAxis(padded(figure.y, spans[panel].y), spans[panel].y, height, canvas),
      reference: isShown ? { y: reference } : undefined,
    };
  });
  return { data: [...traces, ...keys].map((trace) => ({ ...trace, type: "scatter" })), layout };
}
