import { type AxisStyle, type ByName, type ChartStyle, chosenFor, FONT_SIZES, forView } from "../style";
import type { Axis, Curves, Figure, Intervals, Series } from "./figure";
import { bandKeysOf } from "./legend";

/** Why a range can't be used, or undefined if it can. */
export function rangeProblem({ min, max }: AxisStyle, isLog: boolean): string | undefined {
  if (min !== undefined && max !== undefined && min >= max) return "The range must run from less to more.";
  if (isLog && Math.min(min ?? 1, max ?? 1) <= 0) return "A log scale's range must be above 0.";
  return undefined;
}

function styledAxis(axis: Axis, style: AxisStyle = {}, dateFormat?: ChartStyle["dateFormat"]): Axis {
  const log = !axis.dateFormat && (style.log ?? axis.log ?? false);
  const ranges = [{ min: style.min ?? axis.min, max: style.max ?? axis.max }, style, axis];
  const { min, max } = ranges.find((range) => !rangeProblem(range, log)) ?? {};
  const label = (style.label || axis.label).trim();
  return { ...axis, label, log, min, max, dateFormat: axis.dateFormat && (dateFormat ?? axis.dateFormat) };
}

const renamed = (names: ByName | undefined, name: string): string => (chosenFor(names, name) || name).trim();

export function colorFor({ colors }: ChartStyle, look: Series["look"]): string | undefined {
  return /^#[\da-f]{6}$/i.exec(colors?.[look] ?? "")?.[0];
}

function styledPanels(figure: Curves, style: ChartStyle): Pick<Curves, "panels" | "keyNames"> {
  const styledSeries = (series: Series): Series => ({
    ...series,
    name: renamed(style.entries, series.name),
    color: colorFor(style, series.look),
    ...(style.hidesBands && { band: undefined, innerBand: undefined, jointBand: undefined }),
  });
  return {
    panels: figure.panels.map((panel) => ({
      ...panel,
      title: renamed(style.panels, panel.title),
      series: panel.series.map(styledSeries),
    })),
    keyNames: Object.fromEntries(bandKeysOf(figure).map(({ kind, name }) => [kind, renamed(style.entries, name)])),
  };
}

/** The figure with the user's texts, colours, bands, axes and columns. */
export function styled(figure: Figure, style: ChartStyle): Figure {
  const common = { title: (style.title || figure.title).trim(), x: styledAxis(figure.x, style.x, style.dateFormat) };
  const { columns } = style;
  switch (figure.kind) {
    case "surface": {
      // A contour plot's colours have no log scale.
      const z = styledAxis(figure.z, style.contour ? { ...style.z, log: false } : style.z);
      return { ...figure, ...common, y: styledAxis(figure.y, style.y), z };
    }
    case "curves":
      return {
        ...figure,
        ...common,
        ...styledPanels(figure, style),
        y: styledAxis(figure.y, style.y),
        columns: columns ?? figure.columns,
      };
    case "intervals": {
      const panels = figure.panels.map((panel) => ({ ...panel, title: renamed(style.panels, panel.title) }));
      return { ...figure, ...common, panels, color: colorFor(style, 0), columns: columns ?? figure.columns };
    }
  }
}

/**
 * The figure that a style asks for, and the style that suits it. A view that the result no longer has gives way to
 * the first, which then doesn't take the title and the axes that were meant for the other.
 */
export function chosen(figures: readonly Figure[], style: ChartStyle): { figure: Figure; style: ChartStyle } {
  const figure = figures.find(({ view }) => view === style.view) ?? figures[0];
  const isLost = style.view !== undefined && style.view !== figure.view;
  return { figure, style: isLost ? forView(style, figure.view) : style };
}

/** The columns of a figure's grid, where there is room for `most`. */
export function gridColumns({ panels, columns }: Curves | Intervals, most: number): number {
  const squarest = panels.length === 4 ? 2 : panels.length > 12 ? 4 : 3;
  return Math.max(1, Math.min(columns ?? Math.min(squarest, most), panels.length));
}

/** The text's size, in points. A grid of many columns starts with smaller text. */
export function fontSizeOf(figure: Figure, { fontSize }: ChartStyle): number {
  const isWide = figure.kind === "curves" && (figure.columns ?? 0) > 5;
  return fontSize ?? (isWide ? FONT_SIZES.inWideGrid : FONT_SIZES.usual);
}
