import type { LayoutAxis } from "plotly.js";
import type { Axis } from "../figures/figure";
import { extremes } from "../figures/rows";
import { DATE_FORMATS, type DateFormat } from "../style";
import type { Canvas } from "./frame";
import { textWidth } from "./text";

export type AxisRange = readonly [least: number, greatest: number];

const MOST_VERTICAL_STEPS = 6;
const MONTH = 2_629_800_000;
const MONTHS_IN: Partial<Record<DateFormat, number>> = { year: 12, quarter: 3, month: 1, monthName: 1 };
const MONTH_STEPS = [1, 3, 6, 12, 24, 60, 120, 240, 300, 600, 1200, 2400, 6000];
/** Horizons are mostly quarters or months, so they read best in fours, sixes and twelves. */
const WHOLE_STEPS = [1, 2, 4, 5, 6, 10, 12, 20, 24];

/** What an axis shows: the user's range, or else the data's. */
export function axisRangeOf({ min, max, log }: Axis, lists: readonly (readonly (number | null)[])[]): AxisRange {
  const [least, greatest] = extremes(...(log ? lists.map((list) => list.filter((value) => value! > 0)) : lists)) ?? [
    1, 1,
  ];
  return [min ?? least, max ?? greatest];
}

/** The axis with a little room at its ends, where a line would be cut in half. The user's own limits stay exact. */
export function padded(axis: Axis, [least, greatest]: AxisRange): Axis {
  if (axis.log || greatest < least) return axis;
  const spare = 0.04 * (greatest - least) || 0.5 * Math.abs(least) || 1;
  const isShare = axis.min === 0 && axis.max === 1;
  const { min = least - spare, max = greatest + spare } = isShare ? {} : axis;
  return { ...axis, min, max };
}

/** The least step of 1, 2 or 5 times a power of ten that is at least `rough`. */
function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * (1 - 1e-9))!;
}

/** About how wide a tick's label will be, in pixels. */
export function labelWidth(axis: Axis, [least, greatest]: AxisRange, fontSize: number): number {
  if (axis.dateFormat) return textWidth(DATE_FORMATS[axis.dateFormat].example, fontSize);
  if (axis.percent) return textWidth(least < 0 ? "−100%" : "100%", 0.95 * fontSize);
  const size = Math.max(Math.abs(least), Math.abs(greatest));
  const step = axis.log && least > 0 ? least : roundStep((greatest - least || size || 1) / (MOST_VERTICAL_STEPS + 1));
  const decimals = axis.whole ? 0 : Math.min(12, Math.max(0, -Math.floor(Math.log10(step))));
  const isPower = size >= 1e6 || (size > 0 && size < 1e-4);
  const digits = isPower
    ? "0.0×10−0"
    : size.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return textWidth((least < 0 ? "−" : "") + digits, 0.95 * fontSize);
}

/** Plotly labels a log axis's minor ticks with one bare digit, so the ticks are chosen here. */
function logTicks([least, greatest]: AxisRange, most: number): Partial<LayoutAxis> {
  const last = Math.floor(Math.log10(greatest));
  const first = least > 0 ? Math.floor(Math.log10(least)) : last - 6;
  const ticksAt = (multiples: number[], stride: number): number[] =>
    Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i)
      .filter((power) => power % stride === 0)
      .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
      .filter((tick) => tick >= least && tick <= greatest);
  const choices = [
    ticksAt([1, 2, 5], 1),
    ticksAt([1, 3], 1),
    ...[1, 2, 3, 5, 10, 50].map((stride) => ticksAt([1], stride)),
  ];
  const tickvals = choices.find((ticks) => ticks.length <= most + 1) ?? [];
  if (tickvals.length < 2) return {};
  return {
    tickvals,
    ticktext: tickvals.map((tick) => (tick >= 1e6 || tick < 1e-4 ? tick.toExponential() : `${tick}`)),
  };
}

function ticksOf(axis: Axis, span: AxisRange, most: number): Partial<LayoutAxis> {
  const length = span[1] - span[0];
  if (axis.log) return span[1] > 0 ? logTicks(span, most) : {};
  if (axis.dateFormat) {
    const tickformat = DATE_FORMATS[axis.dateFormat].plotly;
    const hoverformat = DATE_FORMATS[axis.periodFormat ?? axis.dateFormat].plotly;
    const period = MONTHS_IN[axis.dateFormat];
    const months = period && MONTH_STEPS.find((step) => step >= period && length / (step * MONTH) <= most);
    return { tickformat, hoverformat, ...(months && { tick0: "2000-01-01", dtick: `M${months}` }) };
  }
  if (!axis.whole) return {};
  const steps = WHOLE_STEPS.filter((step) => length / step <= most && length / step >= Math.min(2, length));
  const dtick = steps.find((step) => length % step === 0) ?? steps[0];
  return dtick ? { tick0: 0, dtick } : {};
}

/** A date as Plotly takes it without regard to the time zone. */
export const dateText = (time: number): string => new Date(time).toISOString().slice(0, 10);

function rangeOf({ min, max, log, dateFormat }: Axis): Partial<LayoutAxis> {
  if (min === undefined && max === undefined) return { autorange: true };
  const place = (end?: number): number | string | null =>
    end === undefined ? null : dateFormat ? dateText(end) : log ? Math.log10(end) : end;
  return { range: [place(min), place(max)] };
}

/** The scale and the ticks, for at most about `most` steps between ticks. */
export function scaleOf(axis: Axis, span: AxisRange, most: number): Partial<LayoutAxis> {
  return {
    type: axis.dateFormat ? "date" : axis.log ? "log" : "linear",
    nticks: most + 1,
    exponentformat: "power",
    minexponent: 5,
    separatethousands: true,
    hoverformat: ".4~g",
    zeroline: false,
    ...(axis.percent && { tickformat: "~%", hoverformat: ".1%" }),
    ...rangeOf(axis),
    ...ticksOf(axis, span, most),
  };
}

function lineOf({ palette, fontSize }: Canvas): Partial<LayoutAxis> {
  const line = { showline: true, linecolor: palette.axis, ticks: "outside", tickcolor: palette.axis } as const;
  return { ...line, ticklen: 3, tickangle: 0, gridcolor: palette.grid, tickfont: { size: 0.92 * fontSize } };
}

export function horizontalAxis(axis: Axis, span: AxisRange, length: number, canvas: Canvas): Partial<LayoutAxis> {
  const most = Math.floor(length / (labelWidth(axis, span, canvas.fontSize) + 1.1 * canvas.fontSize));
  return { ...lineOf(canvas), ...scaleOf(axis, span, Math.max(1, Math.min(most, 8))), showgrid: false };
}

export function verticalAxis(axis: Axis, span: AxisRange, length: number, canvas: Canvas): Partial<LayoutAxis> {
  const most = Math.round(length / (1.7 * canvas.fontSize));
  return {
    ...lineOf(canvas),
    ...scaleOf(axis, span, Math.max(3, Math.min(most, MOST_VERTICAL_STEPS))),
    showgrid: true,
  };
}
