import type { Data, SceneAxis } from "plotly.js";
import type { Axis, Surface } from "../figures/figure";
import { type ChartStyle, FIRST_EYE } from "../style";
import { horizontalAxis, labelWidth, scaleOf, type AxisRange, axisRangeOf, verticalAxis } from "./axes";
import { type Canvas, frameOf, type Plot } from "./frame";
import { gridLayout } from "./grid";
import { FONT_FAMILY, linesOf, plainText, literalInScene, wrap } from "./text";

const MARK = { symbol: "diamond", color: "#ffffff", line: { color: "#000000", width: 1.5 } };

function spansOf({ x, y, z, xs, ys, heights }: Surface): Record<"x" | "y" | "z", AxisRange> {
  return { x: axisRangeOf(x, [xs]), y: axisRangeOf(y, [ys]), z: axisRangeOf(z, heights) };
}

function gridOf({ x, y, z, xs, ys, heights }: Surface, { palette }: Canvas): object {
  const lines = [
    `${plainText(x.label)}: %{x:.4~g}`,
    `${plainText(y.label)}: %{y:.4~g}`,
    `${plainText(z.label)}: %{z:.4~g}`,
  ];
  return { x: xs, y: ys, z: heights, colorscale: palette.scale, hovertemplate: `${lines.join("<br>")}<extra></extra>` };
}

export function surfacePlot(figure: Surface, { eye = FIRST_EYE }: ChartStyle, canvas: Canvas): Plot {
  const { palette, fontSize, width } = canvas;
  const spans = spansOf(figure);
  const axisOf = (axis: Axis, span: AxisRange): Partial<SceneAxis> => ({
    ...scaleOf({ ...axis, ...((axis.min ?? axis.max) !== undefined && { min: span[0], max: span[1] }) }, span, 5),
    title: { text: literalInScene(wrap(axis.label, 0.6 * width, fontSize, 1).join("")), font: { size: fontSize } },
    tickfont: { family: FONT_FAMILY, size: 0.92 * fontSize, color: palette.text },
    gridcolor: palette.grey,
    showline: true,
    linecolor: palette.axis,
    showbackground: false,
    showspikes: false,
  });
  // The labels don't shrink with the box. In a narrow pane it leaves them more room, and the height's goes above it.
  const isNarrow = width < 40 * fontSize;
  const side = isNarrow ? 1.1 : 1.27;
  const { lowest } = figure;
  const mesh = { show: true, color: "rgba(255,255,255,0.35)", width: 1, highlight: false };
  const surface = { type: "surface", ...gridOf(figure, canvas), showscale: false, contours: { x: mesh, y: mesh } };
  const marks = lowest
    ? [
        {
          type: "scatter3d",
          mode: "markers",
          x: [lowest.x],
          y: [lowest.y],
          z: [lowest.z],
          marker: { ...MARK, size: 4 },
          hoverinfo: "skip",
        },
      ]
    : [];
  const scene = {
    xaxis: axisOf(figure.x, spans.x),
    yaxis: axisOf(figure.y, spans.y),
    zaxis: axisOf(isNarrow ? { ...figure.z, label: " " } : figure.z, spans.z),
    camera: { eye, center: { x: 0, y: 0, z: -0.2 * side } },
    aspectmode: "manual",
    aspectratio: { x: side, y: side, z: 0.72 * side },
    dragmode: "turntable",
  } as const;
  const corner = { xref: "paper", yref: "paper", x: 0, y: 1, showarrow: false } as const;
  const annotations = isNarrow ? [{ ...corner, text: linesOf(wrap(figure.z.label, 0.9 * width, fontSize, 1)) }] : [];
  const frame = frameOf(figure.title, [], "none", canvas);
  const layout = frame.layout(Math.max(0.4 * width, frame.innerHeight ?? (isNarrow ? 0.8 : 0.66) * width));
  return {
    data: [surface, ...marks] as Data[],
    layout: { ...layout, scene, annotations: [...annotations, ...layout.annotations] },
    needsWebGl: true,
  };
}

export function contourPlot(figure: Surface, canvas: Canvas): Plot {
  const { fontSize, palette } = canvas;
  const spans = spansOf(figure);
  const frame = frameOf(figure.title, [], "none", canvas);
  const barWidth = labelWidth({ label: "" }, spans.z, fontSize) + 4.5 * fontSize;
  const plan = {
    titles: [""],
    columns: 1,
    xLabel: figure.x.label,
    yLabel: figure.y.label,
    tickWidths: [labelWidth(figure.y, spans.y, fontSize)],
    overhang: barWidth,
    heightOf: (_: number, width: number) => Math.max(0.68 * width, 16 * fontSize),
    leastShare: 0.4,
  };
  const layout = gridLayout(plan, frame, canvas, (_, width, height) => {
    const ranged = (axis: Axis, [min, max]: AxisRange): Axis => ({ ...axis, min, max });
    return {
      x: horizontalAxis(ranged(figure.x, spans.x), spans.x, width, canvas),
      y: verticalAxis(ranged(figure.y, spans.y), spans.y, height, canvas),
    };
  });
  const [bottom, top] = layout.yaxis!.domain!;
  const contour = {
    type: "contour",
    ...gridOf(figure, canvas),
    zmin: spans.z[0],
    zmax: spans.z[1],
    ncontours: 20,
    line: { color: "rgba(255,255,255,0.5)", width: 0.5 },
    colorbar: {
      title: { text: linesOf(wrap(figure.z.label, 16 * fontSize, fontSize, 1)), side: "right" },
      x: layout.xaxis!.domain![1],
      y: (bottom + top) / 2,
      len: top - bottom,
      xpad: 6,
      ypad: 0,
      thickness: 0.8 * fontSize,
      outlinewidth: 0,
      exponentformat: "power",
      minexponent: 5,
      tickfont: { size: 0.92 * fontSize, color: palette.text },
    },
  };
  const { lowest } = figure;
  const marks = lowest
    ? [
        {
          type: "scatter",
          mode: "markers",
          x: [lowest.x],
          y: [lowest.y],
          marker: { ...MARK, size: 8 },
          cliponaxis: false,
          hoverinfo: "skip",
        },
      ]
    : [];
  return { data: [contour, ...marks] as Data[], layout };
}
