import { cellText, type InputRange, isCellError, type Table, type TableRecord } from "../../src/base/cells";

/** An `Item, Value` table by its items. */
export function itemsOf(table: Table): TableRecord {
  return Object.fromEntries(table.slice(1).map(([item, value]) => [cellText(item), value]));
}

/** A result as it was read back from a sheet, where a missing number is an error and an empty Note is blank. */
export function tableFrom(range: InputRange): Table {
  return range.map((row) => row.map((cell) => (isCellError(cell) ? null : (cell ?? ""))));
}

/** The named columns of a table, leaving out any that it lacks. */
export function columnsOf(table: Table, names: readonly string[]): Table {
  const columns = names.map((name) => table[0].indexOf(name)).filter((column) => column >= 0);
  return table.map((row) => columns.map((column) => row[column]));
}

export const isProbability = (header: string): boolean => /(^| )p$/.test(header);

/** Three significant digits, or the whole of a larger number. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  const isExtreme = size !== 0 && (size < 1e-4 || size >= 1e9);
  const digits = size >= 100 || Number.isInteger(value) ? value.toFixed(0) : value.toPrecision(3);
  return (isExtreme ? value.toExponential(2) : digits).replaceAll("-", "−");
}

export const formatProbability = (p: number): string => (p < 0.001 ? "< 0.001" : p.toFixed(3));

/** "p = 0.032" or "p < 0.001". */
export const statedP = (p: number): string => `p ${p < 0.001 ? "" : "= "}${formatProbability(p)}`;

export const percent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`;

/** The level at which the pane's sentences call a result significant. */
export const SIGNIFICANCE = 0.05;
