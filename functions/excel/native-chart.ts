import type { NativeChart, NativeSeries } from "../../workbook/workbook";
import { isRefusal, rangeOn } from "./batch";
import { asLabel, type ChartProperty, propertiesOf } from "./chart-properties";
import { noteRefusal } from "./refusals";

export function chartTypeOf({ textX }: NativeChart): "Line" | "XYScatterLines" {
  return textX ? "Line" : "XYScatterLines";
}

/** Replaces the series that Excel guessed for a new chart with those of `native`, and styles it as far as Excel allows. */
export async function drawChart(sheet: Excel.Worksheet, chart: Excel.Chart, native: NativeChart): Promise<void> {
  const { length } = await seriesNames(chart);
  // Our series go in before Excel's guesses go: a chart without any series has no axes.
  for (const series of native.series) bind(sheet, chart.series.add(asLabel(series.name)), series);
  for (let index = length - 1; index >= 0; index--) chart.series.getItemAt(index).delete();
  await chart.context.sync();
  await setProperties(chart, propertiesOf(native, [...native.series.keys()]));
}

/**
 * Points a chart that was drawn from `before` at the cells of `native`. Only the properties in which the two differ are
 * set, so the user's formatting stays. Resolves with false if the chart must be drawn anew.
 */
export async function rebindChart(
  sheet: Excel.Worksheet,
  chart: Excel.Chart,
  native: NativeChart,
  before: NativeChart | undefined,
): Promise<boolean> {
  const known = before ?? native;
  const names = await seriesNames(chart);
  const found = findSeries(known, names);
  const losesX = known.series.some(({ x }, index) => x && native.series[index] && !native.series[index].x);
  if (!found || losesX || chartTypeOf(known) !== chartTypeOf(native)) return false;
  if (!before && (found.includes(undefined) || names.length !== found.length)) return false;

  const dropped = found.slice(native.series.length).filter((place) => place !== undefined);
  let count = names.length;
  const places = native.series.map((series, index) => {
    const place = found[index];
    if (place !== undefined) {
      bind(sheet, chart.series.getItemAt(place), series);
      return place;
    }
    // A series that the user deleted stays deleted.
    if (known.series[index]?.name === series.name) return undefined;
    bind(sheet, chart.series.add(asLabel(series.name)), series);
    return count++;
  });
  for (const place of dropped.sort((a, b) => b - a)) chart.series.getItemAt(place).delete();
  await chart.context.sync();

  const placesNow = places.map((place) => place && place - dropped.filter((other) => other < place).length);
  const earlier = propertiesOf(known, found).filter(({ informs }) => before || !informs);
  const isSet = new Set(earlier.map(({ id, values }) => JSON.stringify([id, values])));
  const changed = propertiesOf(native, placesNow).filter(({ id, values }) => !isSet.has(JSON.stringify([id, values])));
  return !(await setProperties(chart, changed)).some(({ informs }) => informs);
}

async function seriesNames(chart: Excel.Chart): Promise<string[]> {
  const series = chart.series.load("items/name");
  await chart.context.sync();
  return series.items.map(({ name }) => name);
}

/** Where each of our series is, after the user may have added, deleted, moved or renamed some. Undefined if unclear. */
function findSeries({ series }: NativeChart, names: readonly string[]): (number | undefined)[] | undefined {
  const unclaimed = new Map(names.entries());
  const claim = (place: number | undefined): number | undefined =>
    place !== undefined && unclaimed.delete(place) ? place : undefined;
  const byName = series.map(({ name }) => claim([...unclaimed].find(([, other]) => other === asLabel(name))?.[0]));
  const hasMoved = names.length !== series.length || byName.some((place, index) => (place ?? index) !== index);
  const places = hasMoved ? byName : byName.map((place, index) => place ?? claim(index));
  return places.includes(undefined) && unclaimed.size > 0 ? undefined : places;
}

function bind(sheet: Excel.Worksheet, drawn: Excel.ChartSeries, { x, y }: NativeSeries): void {
  drawn.setValues(rangeOn(sheet, y));
  if (x) drawn.setXAxisValues(rangeOn(sheet, x));
}

/** Resolves with the properties that Excel refused. A refusal ends its batch, so that batch is tried again in halves. */
async function setProperties(chart: Excel.Chart, properties: readonly ChartProperty[]): Promise<ChartProperty[]> {
  try {
    for (const { part, values } of properties) Object.assign(part(chart), values);
    await chart.context.sync();
    return [];
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (properties.length <= 1) {
      for (const { values } of properties) noteRefusal(`a chart's ${Object.keys(values).join(" and ")}`, error);
      return [...properties];
    }
    const half = properties.length >> 1;
    const refused = await setProperties(chart, properties.slice(0, half));
    return [...refused, ...(await setProperties(chart, properties.slice(half)))];
  }
}
