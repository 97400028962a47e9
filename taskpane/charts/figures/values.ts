import type { CurvePanel, Figure } from "./figure";

export type AxisName = "x" | "y" | "z";

type Lists = (readonly (number | null)[])[];

/** Everything that a panel draws along one of its axes. */
export function curveValues({ series }: CurvePanel, axis: AxisName): Lists {
  if (axis === "x") return series.map(({ x }) => x.numbers);
  const bands = series.flatMap(({ band, jointBand, innerBand }) =>
    [band ?? [], jointBand ?? [], innerBand ?? []].flat(),
  );
  const heights = [...series.map(({ y }) => y), ...bands.flatMap(({ lower, upper }) => [lower, upper])];
  return heights.map(({ numbers }) => numbers);
}

export function valuesAlong(figure: Figure, axis: AxisName): Lists {
  switch (figure.kind) {
    case "surface":
      return { x: [figure.xs], y: [figure.ys], z: [...figure.heights] }[axis];
    case "curves":
      return figure.panels.flatMap((panel) => curveValues(panel, axis));
    case "intervals":
      return figure.panels.flatMap(({ intervals }) =>
        intervals.map(({ value, lower, upper }) => [value, lower, upper]),
      );
  }
}
