import type { ChartSource } from "../source";
import type { Axis, Figure, Surface } from "./figure";
import { extremes, type Rows } from "./rows";
import { transitionAxis } from "./transitions";

/** A finer mesh looks no different, and turns slowly. */
const FINEST_MESH = 120;

/** The distinct values, ascending: all of them, or as many as the mesh takes, both ends included. */
function meshOf(numbers: readonly (number | null)[]): number[] {
  const all = [...new Set(numbers)].filter((number) => number !== null).sort((a, b) => a - b);
  if (all.length <= FINEST_MESH) return all;
  return Array.from({ length: FINEST_MESH }, (_, i) => all[Math.round((i * (all.length - 1)) / (FINEST_MESH - 1))]);
}

/** A grid that was spaced geometrically is drawn on a log scale. */
function axisOver(label: string, numbers: readonly (number | null)[]): Axis {
  const [a, b, c] = [...new Set(numbers)].filter((number) => number !== null);
  const log = a > 0 && Math.abs(b / a - c / b) < 1e-9 * (b / a) && Math.abs(c - 2 * b + a) > 1e-6 * (b - a);
  return { label, log };
}

function surfaceOf(rows: Rows, x: string, y: string, z: string): Pick<Surface, "kind" | "xs" | "ys" | "heights"> {
  const [across, along, up] = [x, y, z].map((column) => rows.numbers(column));
  const [xs, ys] = [meshOf(across), meshOf(along)];
  const heights = ys.map(() => xs.map((): number | null => null));
  const [columnAt, rowAt] = [xs, ys].map((mesh) => new Map<number | null, number>(mesh.map((value, i) => [value, i])));
  up.forEach((height, i) => {
    const [row, column] = [rowAt.get(along[i]), columnAt.get(across[i])];
    if (row !== undefined && column !== undefined) heights[row][column] = height;
  });
  return { kind: "surface", xs, ys, heights };
}

export function responseSurfaceFigures(rows: Rows, source: ChartSource): Figure[] {
  const response = { label: source.names?.y ? `Contribution to ${source.names.y}` : "Response" };
  return rows.groups("Term").map((own): Figure => {
    const [term, xs, qs] = [own.text("Term"), own.numbers("x"), own.numbers("q")];
    const common = { view: `Term: ${term}`, title: `Response to ${term}`, x: axisOver(term, xs) };
    if (xs.some((x, row) => x !== qs[row])) {
      const y = axisOver(transitionAxis(source).label, qs);
      return { ...common, ...surfaceOf(own, "x", "q", "Response"), y, z: response };
    }
    const curve = { name: "Response", mark: "line", look: 0, x: own.values("x"), y: own.values("Response") } as const;
    return { ...common, kind: "curves", y: response, panels: [{ title: "", reference: 0, series: [curve] }] };
  });
}

export function criterionFigures(rows: Rows): Surface[] {
  const [gammas, centres, variances] = ["gamma", "c1", "Sigma2"].map((column) => rows.numbers(column));
  const best = variances.indexOf(extremes(variances)?.[0] ?? NaN);
  return [
    {
      ...surfaceOf(rows, "gamma", "c1", "Sigma2"),
      view: "Criterion surface",
      title: "Criterion surface",
      x: { label: "gamma", log: true },
      y: { label: "c1" },
      z: { label: "Residual variance" },
      lowest: best < 0 ? undefined : { x: gammas[best]!, y: centres[best]!, z: variances[best]! },
    },
  ];
}
