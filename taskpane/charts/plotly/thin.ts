import type { Axis, Series } from "../figures/figure";
import { extremes } from "../figures/rows";

/** A panel is some 600 pixels across at most, so more marks than this add only weight. */
export const MOST_MARKS = 4000;

/** Of each stretch of a line: its lowest and highest points, so that no spike is lost, and a gap if it has any. */
function thinLine(ys: readonly (number | null)[], most: number): number[] {
  const stretch = Math.ceil(ys.length / (most / 3));
  const kept = new Set([0, ys.length - 1]);
  for (let start = 0; start < ys.length; start += stretch) {
    const part = ys.slice(start, start + stretch);
    for (const value of [...(extremes(part) ?? []), null]) {
      if (part.includes(value)) kept.add(start + part.indexOf(value));
    }
  }
  return [...kept].sort((a, b) => a - b);
}

/** Each value's place along the visible part of its axis, from 0 to 1; NaN if it is out of view. */
function sharesOf(numbers: readonly (number | null)[], axis: Axis): number[] {
  const scaled = (value: number | null | undefined): number | null =>
    typeof value !== "number" || (axis.log && value <= 0) ? null : axis.log ? Math.log(value) : value;
  const places = numbers.map(scaled);
  const [least, greatest] = extremes(places) ?? [0, 1];
  const [from, to] = [scaled(axis.min) ?? least, scaled(axis.max) ?? greatest];
  return places.map((place) =>
    place === null || place < from || place > to ? NaN : (place - from) / (to - from || 1),
  );
}

/** One point from each cell of a fine mesh, so that outliers stay and only overlapping points go. */
function thinPoints(series: Series, x: Axis, y: Axis, most: number): number[] {
  const [across, up] = [sharesOf(series.x.numbers, x), sharesOf(series.y.numbers, y)];
  let kept = [...across.keys()].filter((i) => across[i] + up[i] >= 0);
  for (let mesh = 512; kept.length > most; mesh = Math.floor(mesh / 1.4)) {
    const cellOf = (i: number): number => Math.round(across[i] * mesh) * (mesh + 1) + Math.round(up[i] * mesh);
    kept = [...new Map(kept.map((i) => [cellOf(i), i])).values()];
  }
  return kept;
}

/** The places of the values to draw: all of them, unless there are more than `most`. */
export function thin(series: Series, x: Axis, y: Axis, most: number = MOST_MARKS): number[] {
  const ys = series.y.numbers;
  if (ys.length <= most) return [...ys.keys()];
  return series.mark === "line" ? thinLine(ys, most) : thinPoints(series, x, y, most);
}
