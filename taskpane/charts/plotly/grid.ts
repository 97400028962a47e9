import type { Annotations, LayoutAxis, Shape } from "plotly.js";
import { type Canvas, type Frame, LINE_HEIGHT, type Plot } from "./frame";
import { linesOf, textWidth, wrap } from "./text";

export interface GridPlan {
  readonly titles: readonly string[];
  readonly columns: number;
  readonly xLabel: string;
  readonly yLabel: string;
  /** The room that each panel needs for the labels of its vertical axis. */
  readonly tickWidths: readonly number[];
  /** How far the last label of a horizontal axis may stick out. */
  readonly overhang: number;
  /** A panel's height, given its width. */
  heightOf(panel: number, width: number): number;
  /** The least share of that height at which a panel can still be read. */
  readonly leastShare: number;
}

/** What goes on one panel's axes. */
export interface PanelAxes {
  readonly x: Partial<LayoutAxis>;
  readonly y: Partial<LayoutAxis>;
  readonly reference?: { readonly x: number } | { readonly y: number };
  readonly divider?: number;
}

/** The names of a panel's axes, as its traces give them. */
export function axesOf(panel: number): { xaxis: string; yaxis: string } {
  const suffix = panel === 0 ? "" : panel + 1;
  return { xaxis: `x${suffix}`, yaxis: `y${suffix}` };
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

function referenceLine(
  panel: number,
  at: NonNullable<PanelAxes["reference"]>,
  color: string,
  dash: "solid" | "dash" = "solid",
): Partial<Shape> {
  const { xaxis, yaxis } = axesOf(panel);
  const ends =
    "y" in at
      ? { xref: `${xaxis} domain`, x0: 0, x1: 1, yref: yaxis, y0: at.y, y1: at.y }
      : { xref: xaxis, x0: at.x, x1: at.x, yref: `${yaxis} domain`, y0: 0, y1: 1 };
  return {
    type: "line",
    layer: "above",
    line: { color, width: 0.75, dash: dash === "dash" ? "4px,3px" : dash },
    ...ends,
  } as Partial<Shape>;
}

/**
 * Sets panels in rows and columns, under their titles, with one label for all the horizontal axes and one for the
 * vertical. Plotly's own grid leaves no room for titles or ticks, so everything is measured here, in pixels.
 */
export function gridLayout(
  plan: GridPlan,
  frame: Frame,
  canvas: Canvas,
  axesFor: (panel: number, width: number, height: number) => PanelAxes,
): Plot["layout"] {
  const { fontSize, palette } = canvas;
  const { titles, columns } = plan;
  const line = LINE_HEIGHT * fontSize;
  const panels = [...titles.keys()];
  const rows = Array.from({ length: Math.ceil(panels.length / columns) }, (_, row) =>
    panels.slice(row * columns, (row + 1) * columns),
  );

  const left = plan.yLabel ? 1.2 * line : 0;
  const gutters = rows[0].map((column) => 6 + Math.max(...rows.map((row) => plan.tickWidths[row[column]] ?? 0)));
  const gap = Math.max(frame.innerWidth / 60, plan.overhang);
  const room = (frame.innerWidth - left - sum(gutters)) / columns - gap;
  if (room < 2 * fontSize && columns > 1) return gridLayout({ ...plan, columns: columns - 1 }, frame, canvas, axesFor);
  const width = Math.max(room, 10);
  const lefts = gutters.map((_, column) => left + sum(gutters.slice(0, column + 1)) + column * (width + gap));

  const titleLines = titles.map((title) => wrap(title, width + 2 * gap + Math.min(...gutters) / 2, fontSize, 2));
  const heads = rows.map((row) => 0.55 * line + line * Math.max(...row.map((panel) => titleLines[panel].length)));
  const usual = rows.map((row) => Math.max(...row.map((panel) => plan.heightOf(panel, width))));
  const foot = 1.45 * line;
  const xLabel = wrap(plan.xLabel, frame.innerWidth - lefts[0], fontSize, 2);
  const labelsHeight = sum(heads) + rows.length * foot + xLabel.length * line;
  const share = frame.innerHeight ? Math.max(plan.leastShare, (frame.innerHeight - labelsHeight) / sum(usual)) : 1;
  const heights = usual.map((height) => share * height);
  const tops = rows.map((_, row) => sum(heads.slice(0, row + 1)) + sum(heights.slice(0, row)) + row * foot);
  const bottom = tops[rows.length - 1] + heights[rows.length - 1];
  const innerHeight = labelsHeight + sum(heights);

  const across = (x: number): number => Math.min(1, x / frame.innerWidth);
  const up = (y: number): number => 1 - y / innerHeight;
  const label = (lines: string[], x: number, y: number, more: Partial<Annotations>): Partial<Annotations>[] => {
    const place = { xref: "paper", yref: "paper", x: across(x), y: up(y), xanchor: "center" } as const;
    return lines.length === 0 ? [] : [{ text: linesOf(lines), showarrow: false, borderpad: 0, ...place, ...more }];
  };
  const annotations = [
    ...label(xLabel, (lefts[0] + lefts[columns - 1] + width) / 2, innerHeight, { yanchor: "bottom" }),
    ...label(wrap(plan.yLabel, innerHeight, fontSize, 1), 0, (tops[0] + bottom) / 2, {
      textangle: "-90",
      xanchor: "left",
      yanchor: "middle",
    }),
  ];
  const shapes: Partial<Shape>[] = [];
  const axes: Record<string, object> = {};
  for (const panel of panels) {
    const [row, start] = [Math.floor(panel / columns), lefts[panel % columns]];
    const { x, y, reference, divider } = axesFor(panel, width, heights[row]);
    const { xaxis, yaxis } = axesOf(panel);
    axes[`xaxis${xaxis.slice(1)}`] = { ...x, anchor: yaxis, domain: [across(start), across(start + width)] };
    axes[`yaxis${yaxis.slice(1)}`] = { ...y, anchor: xaxis, domain: [up(tops[row] + heights[row]), up(tops[row])] };
    const reach = Math.max(0, ...titleLines[panel].map((words) => textWidth(words, fontSize))) / 2;
    const middle = Math.min(start + width / 2, frame.innerWidth - reach);
    annotations.push(...label(titleLines[panel], middle, tops[row] - 1, { yanchor: "bottom" }));
    if (reference) shapes.push(referenceLine(panel, reference, palette.axis));
    if (divider !== undefined) shapes.push(referenceLine(panel, { x: divider }, palette.axis, "dash"));
  }
  const layout = frame.layout(innerHeight);
  return { ...layout, ...axes, annotations: [...annotations, ...layout.annotations], shapes };
}
