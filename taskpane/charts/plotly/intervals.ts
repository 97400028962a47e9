import { formatNumber } from "../../results/tables";
import type { Interval, IntervalPanel, Intervals } from "../figures/figure";
import { extremes } from "../figures/rows";
import { gridColumns } from "../figures/styled";
import { horizontalAxis, labelWidth, axisRangeOf } from "./axes";
import { type Canvas, frameOf, type Plot } from "./frame";
import { axesOf, gridLayout } from "./grid";
import type { Trace } from "./looks";
import { plainText, textWidth, wrap } from "./text";

/** The least width of a panel without its rows' names, in font sizes. */
const NARROWEST_PANEL = 11;
/** A row's height, in font sizes. */
const ROW_HEIGHT = 1.6;

function hoverOf({ name, value, lower, upper }: Interval, title: string): string {
  const bounds = lower === null || upper === null ? "" : `<br>${formatNumber(lower)} to ${formatNumber(upper)}`;
  return `<b>${plainText([title, name].filter(Boolean).join(", "))}</b><br>${value === null ? "" : formatNumber(value)}${bounds}`;
}

function tracesOf({ title, intervals }: IntervalPanel, color: string): Trace[] {
  return [
    {
      mode: "lines",
      x: intervals.flatMap(({ lower, upper }) => [lower, upper, null]),
      y: intervals.flatMap((_, row) => [row, row, null]),
      line: { color, width: 1.75 },
      hoverinfo: "skip",
    },
    {
      mode: "markers",
      x: intervals.map(({ value }) => value),
      y: [...intervals.keys()],
      marker: { color, size: 7 },
      cliponaxis: false,
      hovertext: intervals.map((interval) => hoverOf(interval, title)),
      hoverinfo: "text",
    },
  ];
}

export function intervalPlot(figure: Intervals, canvas: Canvas): Plot {
  const { panels } = figure;
  const { fontSize, palette } = canvas;
  const frame = frameOf(figure.title, [], "none", canvas);
  const spans = panels.map(({ intervals, reference }) => {
    const ends = intervals.flatMap(({ value, lower, upper }) => [value, lower, upper]);
    const [least, greatest] = extremes(ends, [reference ?? null]) ?? [0, 1];
    const spare = 0.08 * (greatest - least || Math.abs(least) || 1);
    return axisRangeOf(figure.x, [figure.x.log ? ends : [least - spare, greatest + spare]]);
  });
  const shortened = (name: string): string => wrap(name, 0.4 * frame.innerWidth, fontSize, 1).join("");
  const tickWidths = panels.map(({ intervals }) =>
    Math.max(...intervals.map(({ name }) => textWidth(shortened(name), fontSize))),
  );
  const room = Math.floor(frame.innerWidth / (NARROWEST_PANEL * fontSize + Math.max(...tickWidths)));
  const plan = {
    titles: panels.map(({ title }) => title),
    columns: gridColumns(figure, room),
    xLabel: figure.x.label,
    yLabel: "",
    tickWidths,
    overhang: Math.max(...spans.map((span) => labelWidth(figure.x, span, fontSize))) / 2,
    heightOf: (panel: number) => (ROW_HEIGHT * panels[panel].intervals.length + 0.4) * fontSize,
    leastShare: 0.7,
  };
  const layout = gridLayout(plan, frame, canvas, (panel, width, height) => {
    const { intervals, reference } = panels[panel];
    const [min, max] = spans[panel];
    const spare = (height / (ROW_HEIGHT * fontSize) - intervals.length + 1) / 2;
    return {
      x: horizontalAxis(figure.x.log ? figure.x : { ...figure.x, min, max }, spans[panel], width, canvas),
      y: {
        range: [intervals.length - 1 + spare, -spare],
        tickvals: [...intervals.keys()],
        ticktext: intervals.map(({ name }) => `${plainText(shortened(name))} `),
        tickfont: { size: 0.92 * fontSize },
        gridcolor: palette.grid,
        zeroline: false,
        fixedrange: true,
      },
      reference: reference === undefined || (figure.x.log && reference <= 0) ? undefined : { x: reference },
    };
  });
  const data = panels.flatMap((panel, index) =>
    tracesOf(panel, figure.color ?? palette.colors[0]).map((trace): Trace => ({
      ...trace,
      ...axesOf(index),
      type: "scatter",
    })),
  );
  return { data, layout };
}
