import type { ChartSource } from "../source";
import type { Axis, CurvePanel, Curves, Series, PlottedValues } from "./figure";
import { ascending, groupsOf, Rows } from "./rows";
import { stateNameOf } from "./settings";
import { inSample, type PlottedTime, timeAxisOf } from "./time-axis";

/** More units than this can't be told apart as lines. */
const MOST_LINES = 6;

function timesOf(rows: Rows, time: PlottedTime): PlottedValues {
  return { ...rows.values("Time"), numbers: time.placesOf(rows.cells("Time")) };
}

function lineOverTime(rows: Rows, column: string | number, time: PlottedTime): Pick<Series, "mark" | "x" | "y"> {
  const sorted = rows.pick(ascending(time.placesOf(rows.cells("Time"))));
  return { mark: "line", x: timesOf(sorted, time), y: sorted.values(column) };
}

function meanByPeriod({ x, y }: Series): Series {
  const filled = ascending(x.numbers).filter((row) => y.numbers[row] !== null);
  const periods = groupsOf(filled, (row) => x.numbers[row]);
  return {
    name: "Mean",
    mark: "line",
    look: 0,
    x: { numbers: periods.map(([row]) => x.numbers[row]) },
    y: { numbers: periods.map((own) => own.reduce((sum, row) => sum + y.numbers[row]!, 0) / own.length) },
  };
}

/** A line for each unit; or, where they are many, all their values as points, under the mean. */
function byUnit(rows: Rows, units: readonly (string | number)[], column: string | number, time: PlottedTime): Series[] {
  const groups = rows.groups(...units);
  const nameOf = (own: Rows): string => units.map((unit) => own.text(unit)).join(", ");
  if (groups.length <= MOST_LINES) {
    return groups.map((own, look) => ({ name: nameOf(own), look, ...lineOverTime(own, column, time) }));
  }
  const pointNames = rows.cells(units[0]).map(String);
  const [x, y] = [timesOf(rows, time), rows.values(column)];
  const points: Series = { name: "Units", mark: "points", look: "grey", x, y, pointNames };
  return [points, meanByPeriod(points)];
}

export function unitsOverTime(rows: Rows, column: string, title: string, y: Axis, reference?: number): Curves {
  const time = timeAxisOf(rows.cells("Time"));
  const panels = [{ title: "", reference, series: byUnit(rows, ["Unit"], column, time) }];
  return { kind: "curves", view: title, title, x: time.axis, y, panels };
}

export function weightFigures(rows: Rows, source: ChartSource): Curves[] {
  const [view, state] = ["Weight of the high or on state", stateNameOf(source)];
  const kept = inSample(rows.cells("Time"), source);
  const figure = unitsOverTime(kept ? rows.pick(kept) : rows, "Weight", view, { label: "Weight", min: 0, max: 1 });
  return [state ? { ...figure, title: `${view} of ${state}` } : figure];
}

export const predictionFigures = (rows: Rows): Curves[] => [
  unitsOverTime(rows, "Prediction", "Predictions", { label: "Prediction" }),
];

/** PANEL.LONG's columns are the ids, Time, and the variables. */
export function longFigures(rows: Rows): Curves[] {
  const time = timeAxisOf(rows.cells("Time"));
  const columns = [...rows.headers.keys()];
  const ids = columns.slice(0, rows.headers.indexOf("Time"));
  const panels = columns
    .slice(ids.length + 1)
    .map((column) => ({ title: rows.headers[column], series: byUnit(rows, ids, column, time) }));
  return [{ kind: "curves", view: "Over time", title: "Values over time", x: time.axis, y: { label: "" }, panels }];
}

export function quantileFigures(rows: Rows, { names }: ChartSource): Curves[] {
  const time = timeAxisOf(rows.cells("Time"));
  const quantiles = rows.headers.slice(1);
  const percents = quantiles.map((name) => Number(name.slice(1)));
  // The quantile nearest the median gets the solid line, and the outermost two the shading between them.
  const fromMedian = ascending(percents.map((percent) => Math.abs(percent - 50)));
  const lines = quantiles.map((name, i) => ({ name, look: fromMedian.indexOf(i), ...lineOverTime(rows, i + 1, time) }));
  const order = ascending(percents);
  const [lower, upper] = [order[0], order[order.length - 1]].map((i) => ({ numbers: lines[i].y.numbers }));
  const series = lines.map((line) =>
    line.look === 0 && lines.length > 1 ? { ...line, band: { lower, upper } } : line,
  );
  const title = names?.values ? `Quantiles of ${names.values} across units` : "Quantiles across units";
  const y = { label: names?.values ?? "Value" };
  return [{ kind: "curves", view: "Quantiles", title, x: time.axis, y, panels: [{ title: "", series }] }];
}

/** A column function's rows, against their periods if those only rise, and otherwise against their numbers. */
function rowForRow({ table, time }: ChartSource): { rows: Rows; hasHeader: boolean; axis: Axis; x: PlottedValues } {
  const hasHeader = table[0].some((cell) => typeof cell === "string" && cell !== "");
  const rows = Rows.of(table, "table", hasHeader ? 1 : 0);
  const periods = time?.slice(hasHeader ? 1 : 0) ?? [];
  const isOneSeries = periods.length === rows.length && new Set(periods).size === periods.length;
  const calendar = isOneSeries ? timeAxisOf(periods) : undefined;
  const places = calendar?.placesOf(periods) ?? [];
  const order = ascending(places);
  const isInOrder = order.every((row, i) => row === i) || order.every((row, i) => row === order.length - 1 - i);
  if (calendar && order.length === rows.length && isInOrder) {
    return { rows, hasHeader, axis: calendar.axis, x: { numbers: places, cells: "row numbers" } };
  }
  const numbers = Array.from({ length: rows.length }, (_, row) => row + 1);
  return { rows, hasHeader, axis: { label: "Row", whole: true }, x: { numbers, cells: "row numbers" } };
}

export function trendAndCycleFigures(_: Rows, source: ChartSource): Curves[] {
  const { rows, axis, x } = rowForRow(source);
  const [cycle, trend] = [rows.values(0), rows.values(1)];
  const sums = cycle.numbers.map((value, row) => (value === null ? null : value + (trend.numbers[row] ?? 0)));
  const name = source.names?.values;
  const line = { mark: "line", x } as const;
  const panels: CurvePanel[] = [
    {
      title: "Trend",
      series: [
        { ...line, name: name ?? "Series", look: "grey", y: { numbers: sums }, dispensable: true },
        { ...line, name: "Trend", look: 0, y: trend },
      ],
    },
    { title: "Cycle", reference: 0, series: [{ ...line, name: "Cycle", look: 0, y: cycle }] },
  ];
  const title = name ? `Hodrick-Prescott filter of ${name}` : "Hodrick-Prescott filter";
  return [{ kind: "curves", view: "Trend and cycle", title, x: axis, y: { label: "" }, panels, columns: 1 }];
}

export function columnFigures(_: Rows, source: ChartSource): Curves[] {
  const { rows, hasHeader, axis, x } = rowForRow(source);
  const panels = rows.headers.map((header, column): CurvePanel => {
    const title = hasHeader ? header : rows.headers.length > 1 ? `Column ${column + 1}` : "";
    return { title, series: [{ name: "Value", mark: "line", look: 0, x, y: rows.values(column) }] };
  });
  return [{ kind: "curves", view: "By row", title: source.formula, x: axis, y: { label: "" }, panels }];
}
