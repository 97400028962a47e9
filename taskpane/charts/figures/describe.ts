import { countOf, listOf } from "../../../src/base/wording";
import { formatNumber } from "../../results/tables";
import type { Axis, CurvePanel, Curves, Figure, Interval, Series, Surface } from "./figure";
import { bandKeysOf, levelText } from "./legend";
import { extremes } from "./rows";

const MOST_DETAILS = 12;

function stated(value: number, axis: Axis): string {
  if (axis.percent) return levelText(Number(value.toFixed(3)));
  if (!axis.periodFormat) return formatNumber(value);
  const length = axis.periodFormat === "year" ? 4 : axis.periodFormat === "day" ? 10 : 7;
  return new Date(value).toISOString().slice(0, length);
}

function seriesText({ mark, x, y }: Series, figure: Curves): string {
  const range = extremes(y.numbers);
  if (!range) return "no values";
  const [least, greatest] = range.map((value) => stated(value, figure.y));
  if (mark === "points") {
    return `${countOf(y.numbers.filter((value) => value !== null).length, "point")} from ${least} to ${greatest}`;
  }
  if (range[0] === range[1]) return `flat at ${least}`;
  const [low, high] = range.map((value) => stated(x.numbers[y.numbers.indexOf(value)] ?? 0, figure.x));
  return `lowest, ${least}, at ${low}; highest, ${greatest}, at ${high}`;
}

function unboundedText({ band, jointBand, x }: Series): string {
  const unbounded = (band?.unbounded ? band : jointBand)?.unbounded;
  if (!unbounded) return "";
  return `; its ${band?.unbounded ? "" : "joint "}band is unbounded at ${unbounded.length} of ${x.numbers.length} points`;
}

function curveDetails({ title, series }: CurvePanel, figure: Curves): string[] {
  return series.map((one) => {
    const name = [title, (series.length > 1 || !title) && one.name !== title && one.name].filter(Boolean).join(", ");
    return `${name || "The line"}: ${seriesText(one, figure)}${unboundedText(one)}.`;
  });
}

function intervalText({ name, value, lower, upper }: Interval): string {
  const bounds = lower === null || upper === null ? "" : ` (${formatNumber(lower)} to ${formatNumber(upper)})`;
  return `${name} ${value === null ? "missing" : formatNumber(value)}${bounds}`.trim();
}

function surfaceSentences({ x, y, z, heights, lowest }: Surface): string[] {
  const range = extremes(...heights)?.map(formatNumber);
  const at = lowest && `${x.label} ${formatNumber(lowest.x)} and ${y.label} ${formatNumber(lowest.y)}`;
  return [
    `${z.label} over ${x.label} and ${y.label}${range ? `, from ${range[0]} to ${range[1]}` : ""}.`,
    ...(at ? [`The grid's lowest point, which is marked, is at ${at}.`] : []),
  ];
}

function curveSentences(figure: Curves): string[] {
  const series = figure.panels.flatMap((panel) => panel.series);
  const extras = [
    figure.panels.length > 1 && countOf(figure.panels.length, "panel"),
    series.some(({ band }) => band) && (series[0].mark === "bars" ? "interval bars" : "shaded bands"),
    series.some(({ jointBand }) => jointBand) && "wider joint bands",
  ].filter((extra) => extra !== false);
  const keys = figure.levels
    ? bandKeysOf(figure)
        .map(({ name }) => name)
        .filter(Boolean)
    : [];
  const axes = `${figure.y.label || "Values"} against ${figure.x.label || "time"}`;
  return [
    `${axes}${extras.length > 0 ? `, with ${listOf(extras)}` : ""}${keys.length > 0 ? ` (${keys.join(", ")})` : ""}.`,
    ...figure.panels.flatMap((panel) => curveDetails(panel, figure)),
  ];
}

/** The figure in words, for a reader who can't see it. */
export function describe(figure: Figure, note: string = ""): string {
  const sentences =
    figure.kind === "surface"
      ? surfaceSentences(figure)
      : figure.kind === "curves"
        ? curveSentences(figure)
        : figure.panels.map(
            ({ title, intervals }) => `${title || figure.x.label}: ${intervals.map(intervalText).join("; ")}.`,
          );
  const more = sentences.length > MOST_DETAILS ? [`And ${sentences.length - MOST_DETAILS} more.`] : [];
  return [`${figure.title || figure.view}.`, ...sentences.slice(0, MOST_DETAILS), ...more, note].join(" ").trim();
}
