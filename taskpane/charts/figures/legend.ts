import type { Band, Curves, Series } from "./figure";

/** An entry of the legend that says what a kind of shading means. */
export interface BandKey {
  readonly kind: "innerBand" | "band" | "jointBand" | "unbounded" | "unboundedJoint";
  readonly name: string;
}

export const levelText = (level: number): string => `${Number((100 * level).toPrecision(12))}%`;

/** The kinds of band in a figure, under the user's names. A lone band of unknown level needs no entry. */
export function bandKeysOf({ panels, levels, keyNames }: Curves): BandKey[] {
  const series = panels.flatMap((panel) => panel.series);
  const has = (kind: "innerBand" | "band" | "jointBand"): boolean => series.some((one) => one[kind]);
  const countOf = (band?: Band): number => band?.unbounded?.length ?? 0;
  const noun = series.some(({ mark }) => mark === "bars") ? "interval" : "band";
  const named = (level: number | undefined, adjective: string, otherwise: string = adjective): string =>
    level === undefined
      ? `${otherwise[0].toUpperCase()}${otherwise.slice(1)} ${noun}`
      : [levelText(level), adjective, noun].filter(Boolean).join(" ");
  const pointwise = has("jointBand") ? "pointwise" : "";
  const names: [BandKey["kind"], string | false][] = [
    ["innerBand", has("innerBand") && named(levels?.inner, pointwise, "inner")],
    [
      "band",
      has("band") &&
        !!(levels || pointwise || has("innerBand")) &&
        named(levels?.outer, pointwise, pointwise || "outer"),
    ],
    ["jointBand", has("jointBand") && named(levels?.outer, "joint")],
    ["unbounded", series.some(({ band }) => band?.unbounded) && "Unbounded band"],
    [
      "unboundedJoint",
      series.some(({ band, jointBand }) => countOf(jointBand) > countOf(band)) && "Unbounded joint band",
    ],
  ];
  return names.flatMap(([kind, name]) => (name ? [{ kind, name: keyNames?.[kind] ?? name }] : []));
}

/** Series of different panels share an entry of the legend if they have the same key. */
export const entryOf = ({ name, look }: Series): string => `${look} ${name}`;

/** One series for each entry of the legend. Curves that are alone in their panels need none, unless bands have one. */
export function listedSeries(figure: Curves): Series[] {
  const hasKeys = bandKeysOf(figure).length > 0;
  const series = figure.panels.flatMap((panel) => (hasKeys || panel.series.length > 1 ? panel.series : []));
  return [...new Map(series.map((one) => [entryOf(one), one])).values()];
}
