import { formatNumber } from "../../results/tables";
import type { Axis, Band, Series } from "../figures/figure";
import { colorOf, dashOf, type Palette } from "../palette";
import { dateText, type AxisRange } from "./axes";
import { bandLook, barLook, faded, type Ink, jointBandLook, strokeOf, type Trace, unboundedLook } from "./looks";
import { plainText } from "./text";

/** The runs of neighbouring places at which `isFilled`. */
function runsOf(places: readonly number[], isFilled: (place: number) => boolean): number[][] {
  const runs: number[][] = [[]];
  for (const place of places) {
    if (isFilled(place)) runs[runs.length - 1].push(place);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** One series of one panel, at the places that are to be drawn. */
export class SeriesTraces {
  private readonly ink: Ink;

  constructor(
    private readonly series: Series,
    private readonly places: readonly number[],
    private readonly xAxis: Axis,
    palette: Palette,
  ) {
    this.ink = { color: colorOf(series, palette), look: series.look };
  }

  /** What lies behind the curves: an outline for each unbroken stretch, since Plotly would shade across a gap. */
  bands(isOverlaid: boolean): Trace[] {
    const { band, innerBand, jointBand, mark } = this.series;
    const traces = [band, innerBand].flatMap((own): Trace[] => {
      if (!own) return [];
      if (mark === "bars")
        return [{ ...this.intervals(own, this.stretches(own).flat()), ...barLook(this.ink, own === innerBand) }];
      const runs = this.stretches(own);
      const outlines = runs.filter((run) => run.length > 1);
      const x = outlines.flatMap((run) => [...this.xs(run), ...this.xs(run).reverse(), null]);
      const y = outlines.flatMap((run) => [...at(own.lower, run), ...at(own.upper, run).reverse(), null]);
      const shaded = { x, y, ...bandLook(this.ink, { isOverlaid, isEdged: own === band && !jointBand }) };
      const lone = runs.filter((run) => run.length === 1).flat();
      const line = { color: faded(this.ink.color, 0.4), width: 4 };
      return lone.length === 0 ? [shaded] : [shaded, { ...this.intervals(own, lone), mode: "lines", line }];
    });
    for (const edge of jointBand ? [jointBand.lower, jointBand.upper] : []) {
      traces.push({ x: this.xs(this.places), y: at(edge, this.places), ...jointBandLook(this.ink) });
    }
    return traces.map((trace) => ({ ...trace, hoverinfo: "skip" }));
  }

  /** Where a band is unbounded, a strip of the panel's whole height, which reaches the limits on either side. */
  unboundedStrips([bottom, top]: AxisRange): Trace[] {
    const { band, jointBand, x } = this.series;
    const pointwise = band?.unbounded ?? [];
    const onlyJoint = jointBand?.unbounded?.filter((place) => !pointwise.includes(place)) ?? [];
    return [pointwise, onlyJoint].flatMap((unbounded) => {
      const runs = runsOf(this.places, (place) => unbounded.includes(place));
      if (runs.length === 0) return [];
      const reach = (place: number, step: number): number =>
        x.numbers[place + step] === undefined || (unbounded === onlyJoint && pointwise.includes(place + step))
          ? x.numbers[place]! + (x.numbers.length === 1 ? step : 0)
          : x.numbers[place + step]!;
      const ends = runs.map((run) => [reach(run[0], -1), reach(run[run.length - 1], 1)]);
      return {
        x: ends.flatMap(([left, right]) => [left, right, right, left, null]),
        y: ends.flatMap(() => [bottom, bottom, top, top, null]),
        ...unboundedLook(this.ink, unbounded === onlyJoint),
        hoverinfo: "skip",
      };
    });
  }

  /** The line or the points. */
  marks(heading: string): Trace {
    const { mark, look, y } = this.series;
    const common: Trace = {
      x: this.xs(this.places),
      y: at(y, this.places),
      hovertext: this.places.map((place) => this.detailsAt(place)),
      hovertemplate: `${heading ? `<b>${plainText(heading)}</b><br>` : ""}%{x}: %{y}%{hovertext}<extra></extra>`,
    };
    if (mark === "points") {
      const isCrowded = this.places.length > 300;
      const marker = { symbol: "circle-open", size: isCrowded && look === "grey" ? 4 : 6, color: this.ink.color };
      return { ...common, mode: "markers", marker: { ...marker, opacity: isCrowded ? 0.5 : 0.9 } };
    }
    if (mark !== "line") {
      return { ...common, mode: "markers", marker: { color: this.ink.color, size: mark === "bars" ? 7 : 4.5 } };
    }
    // A value between two gaps has no line to show it.
    const lone = new Set(
      runsOf(this.places, (place) => y.numbers[place] !== null).flatMap((run) => (run[1] ? [] : run)),
    );
    const size = this.places.map((place) => (lone.has(place) ? 6 : 0));
    return {
      ...common,
      line: strokeOf(this.ink.color, look === "grey" ? 1 : 1.75, dashOf(look)),
      ...(lone.size > 0
        ? { mode: "lines+markers", marker: { color: this.ink.color, size, opacity: 1, line: { width: 0 } } }
        : { mode: "lines" }),
    };
  }

  /** A vertical stroke from limit to limit at each of the places. */
  private intervals({ lower, upper }: Band, places: readonly number[]): Trace {
    const x = this.xs(places).flatMap((place) => [place, place, null]);
    return { x, y: places.flatMap((place) => [lower.numbers[place], upper.numbers[place], null]) };
  }

  private stretches({ lower, upper }: Band): number[][] {
    return runsOf(this.places, (place) => lower.numbers[place] !== null && upper.numbers[place] !== null);
  }

  private xs(places: readonly number[]): (number | string | null)[] {
    return at(this.series.x, places).map((x) => (x !== null && this.xAxis.dateFormat ? dateText(x) : x));
  }

  private detailsAt(place: number): string {
    const { band, innerBand, jointBand, pointNames } = this.series;
    const bounds = (name: string, of?: Band): string => {
      if (of?.unbounded?.includes(place)) return `<br>${name} unbounded`;
      const [lower = null, upper = null] = [of?.lower.numbers[place], of?.upper.numbers[place]];
      return lower === null || upper === null ? "" : `<br>${name} ${formatNumber(lower)} to ${formatNumber(upper)}`;
    };
    // Plotly leaves the placeholder of an empty text in view.
    return (
      bounds("Inner band", innerBand) +
      bounds("Band", band) +
      bounds("Joint band", jointBand) +
      (pointNames ? `<br>${plainText(pointNames[place])}` : " ")
    );
  }
}

function at({ numbers }: Series["y"], places: readonly number[]): (number | null)[] {
  return places.map((place) => numbers[place]);
}
