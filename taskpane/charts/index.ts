/**
 * Charts of results. A result table becomes a figure (figures/, plain data), which Plotly draws (plotly/) or which is
 * bound to the result's cells as a native chart (sheet/). Only this file and source.ts are in the pane's first load.
 *
 * In the pane:
 *
 *   {canChart(source) && <ResultChart source={source} style={style} onStyleChange={setStyle} />}
 *
 * `ResultChart` brings its own options and export buttons, and follows the Fluent theme and its parent's width. Without
 * `style` it keeps one itself. A `ChartStyle` is plain JSON, `{}` at first. For a formula that is already on a sheet,
 * `readChartSource` gives the source, and `readChartStyle` and `saveChartStyle` keep the style with it.
 *
 * On a sheet, after `addSheet`, once for each charted formula:
 *
 *   at = await placeCharts(workbook, { formula, companion, at, style, width, columnWidths });
 *
 * and once at start-up, `keepChartsCurrent(workbook)`. Before copying a sheet, `await refreshCharts(workbook)`.
 *
 * Which chart a result gets is declared with its table, in the catalogue.
 */
import { createElement, lazy, type ReactElement, Suspense } from "react";
import type { FormulaCell, Position, Workbook } from "../../workbook/workbook";
import type { ChartPlacement } from "./sheet/place";
import type { ChartSource } from "./source";
import type { ChartStyle } from "./style";
import type { ResultChartProps } from "./ui/result-chart";

export type { Levels } from "./figures/figure";
export { canChart, type ChartSource } from "./source";
export { type ChartStyle, shockShown } from "./style";
export type { ChartPlacement, ResultChartProps };

const LoadedChart = lazy(() => import("./ui/result-chart"));

export function ResultChart(props: ResultChartProps): ReactElement {
  return createElement(Suspense, { fallback: null }, createElement(LoadedChart, props));
}

/** What a finished formula shows, with the names and the periods that its arguments give. */
export async function readChartSource(workbook: Workbook, cell: FormulaCell): Promise<ChartSource> {
  return (await import("./sheet/read-source")).readSource(workbook, cell);
}

/**
 * Waits for a formula's result, puts its charts on its sheet, and records them in the workbook's settings.
 * Resolves with the first free place after them. If it rejects, it leaves no chart.
 */
export async function placeCharts(workbook: Workbook, placement: ChartPlacement): Promise<Position> {
  return (await import("./sheet/place")).place(workbook, placement);
}

/** The options that are saved with a result: those of its chart on the sheet, if it has one. */
export async function readChartStyle(workbook: Workbook, cell: FormulaCell, source: ChartSource): Promise<ChartStyle> {
  return (await import("./sheet/saved-style")).readStyle(workbook, cell, source);
}

/** The options of a sheet's charts, by the names that their wizard keeps them under. */
export async function readSheetStyles(workbook: Workbook, sheet: string): Promise<Record<string, ChartStyle>> {
  return (await import("./sheet/saved-style")).readWizardStyles(workbook, sheet);
}

/** Saves a result's options in the workbook, and redraws its charts on the sheet. */
export async function saveChartStyle(
  workbook: Workbook,
  cell: FormulaCell,
  source: ChartSource,
  style: ChartStyle,
): Promise<void> {
  await (await import("./sheet/saved-style")).saveStyle(workbook, cell, source, style);
}

/** Resolves once every recorded chart matches its formula. */
export async function refreshCharts(workbook: Workbook): Promise<void> {
  await (await import("./sheet/refresh")).refresh(workbook);
}

/**
 * Keeps the recorded charts true to their formulas, until the returned function is called.
 * `onOutcome` hears of each update, with its error if it failed. That one is tried again after the next calculation.
 */
export function keepChartsCurrent(workbook: Workbook, onOutcome: (error?: unknown) => void = () => {}): () => void {
  const watching = import("./sheet/watch").then(({ watch }) => watch(workbook, onOutcome)).catch(onOutcome);
  return () => void watching.then((stop) => stop?.());
}
