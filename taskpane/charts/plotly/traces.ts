import type { PlotData } from "plotly.js";
import { formatNumber } from "../../formulas/tables";
import type { Axis, Band, Series } from "../figures/figure";
import { colorOf, type Dash, dashOf, type Palette } from "../palette";
import { dateText, type Span } from "./axes";
import { literal } from "./text";

export type Trace = Partial<PlotData>;

/** Plotly's own dashes are too long for a small panel. */
const PATTERNS: Record<Dash, string> = { solid: "solid", dash: "6px,3px", dashdot: "7px,2px,2px,2px", dot: "2px,2px" };

export const faded = (color: string, opacity: number): string =>
  `rgba(${[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)).join(",")},${opacity})`;

function strokeOf(color: string, width: number, dash: Dash): Trace["line"] {
  return { color, width, dash: PATTERNS[dash] } as Trace["line"];
}

/** How a band is shaded. Where several overlap, each is paler, and is edged with its own curve's dashes. */
export function bandLook(look: Series["look"], palette: Palette, isOverlaid: boolean, isEdged: boolean = true): Trace {
  const color = colorOf(look, palette);
  const line = strokeOf(faded(color, 0.55), isOverlaid && isEdged ? 0.6 : 0, dashOf(look));
  return { mode: "lines", fill: "toself", fillcolor: faded(color, isOverlaid ? 0.12 : 0.22), line };
}

export function jointBandLook(look: Series["look"], palette: Palette): Trace {
  return { mode: "lines", line: strokeOf(colorOf(look, palette), 1.1, "dot") };
}

/** Hatching, which leans another way for each overlaid curve; dots where only the joint band is unbounded. */
export function unboundedLook(look: Series["look"], palette: Palette, isJoint: boolean): Trace {
  const color = colorOf(look, palette);
  const shape = isJoint ? "." : look === 1 ? "\\" : "/";
  const solidity = isJoint ? 0.04 : 0.1;
  const fillpattern = { shape, size: 7, solidity, fgcolor: color, fgopacity: 0.55, bgcolor: faded(color, 0.06) };
  return { mode: "lines", fill: "toself", fillpattern, line: { width: 0 } } as Trace;
}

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
  private readonly color: string;

  constructor(
    private readonly series: Series,
    private readonly places: readonly number[],
    private readonly xAxis: Axis,
    private readonly palette: Palette,
  ) {
    this.color = colorOf(series.look, palette);
  }

  /** What lies behind the curves: an outline for each unbroken stretch, since Plotly would shade across a gap. */
  bands(isOverlaid: boolean): Trace[] {
    const { band, jointBand, look } = this.series;
    const traces: Trace[] = [];
    if (band) {
      const outlines = this.stretches(band).filter((run) => run.length > 1);
      const x = outlines.flatMap((run) => [...this.xs(run), ...this.xs(run).reverse(), null]);
      const y = outlines.flatMap((run) => [...at(band.lower, run), ...at(band.upper, run).reverse(), null]);
      traces.push({ x, y, ...bandLook(look, this.palette, isOverlaid, !jointBand) }, ...this.loneIntervals(band));
    }
    for (const edge of jointBand ? [jointBand.lower, jointBand.upper] : []) {
      traces.push({ x: this.xs(this.places), y: at(edge, this.places), ...jointBandLook(look, this.palette) });
    }
    return traces.map((trace) => ({ ...trace, hoverinfo: "skip" }));
  }

  /** Where a band is unbounded, a strip of the panel's whole height, which reaches the limits on either side. */
  unboundedStrips([bottom, top]: Span): Trace[] {
    const { band, jointBand, look, x } = this.series;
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
        ...unboundedLook(look, this.palette, unbounded === onlyJoint),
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
      hovertemplate: `${heading ? `<b>${literal(heading)}</b><br>` : ""}%{x}: %{y}%{hovertext}<extra></extra>`,
    };
    if (mark === "points") {
      const isCrowded = this.places.length > 300;
      const marker = { symbol: "circle-open", size: isCrowded && look === "grey" ? 4 : 6, color: this.color };
      return { ...common, mode: "markers", marker: { ...marker, opacity: isCrowded ? 0.5 : 0.9 } };
    }
    // A value between two gaps has no line to show it.
    const lone = new Set(
      runsOf(this.places, (place) => y.numbers[place] !== null).flatMap((run) => (run[1] ? [] : run)),
    );
    const size = this.places.map((place) => (lone.has(place) ? 6 : 0));
    return {
      ...common,
      line: strokeOf(this.color, look === "grey" ? 1 : 1.75, dashOf(look)),
      ...(lone.size > 0
        ? { mode: "lines+markers", marker: { color: this.color, size, opacity: 1, line: { width: 0 } } }
        : { mode: "lines" }),
    };
  }

  private loneIntervals(band: Band): Trace[] {
    const lone = this.stretches(band).flatMap((run) => (run.length === 1 ? run : []));
    const x = this.xs(lone).flatMap((place) => [place, place, null]);
    const y = lone.flatMap((place) => [band.lower.numbers[place], band.upper.numbers[place], null]);
    return lone.length === 0 ? [] : [{ x, y, mode: "lines", line: { color: faded(this.color, 0.4), width: 4 } }];
  }

  private stretches({ lower, upper }: Band): number[][] {
    return runsOf(this.places, (place) => lower.numbers[place] !== null && upper.numbers[place] !== null);
  }

  private xs(places: readonly number[]): (number | string | null)[] {
    return at(this.series.x, places).map((x) => (x !== null && this.xAxis.dateFormat ? dateText(x) : x));
  }

  private detailsAt(place: number): string {
    const { band, jointBand, pointNames } = this.series;
    const bounds = (name: string, of?: Band): string => {
      if (of?.unbounded?.includes(place)) return `<br>${name} unbounded`;
      const [lower = null, upper = null] = [of?.lower.numbers[place], of?.upper.numbers[place]];
      return lower === null || upper === null ? "" : `<br>${name} ${formatNumber(lower)} to ${formatNumber(upper)}`;
    };
    // Plotly leaves the placeholder of an empty text in view.
    return (
      bounds("Band", band) + bounds("Joint band", jointBand) + (pointNames ? `<br>${literal(pointNames[place])}` : " ")
    );
  }
}

function at({ numbers }: Series["y"], places: readonly number[]): (number | null)[] {
  return places.map((place) => numbers[place]);
}
