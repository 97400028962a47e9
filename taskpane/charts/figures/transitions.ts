import { SIGNIFICANCE } from "../../results/tables";
import type { ChartSource } from "../source";
import type { Axis, Curves, Intervals, Series } from "./figure";
import { ascending, extremes, Rows } from "./rows";

/** The palette's amber, through which the curve still shows in greyscale. */
const PALE = 4;

export const transitionAxis = ({ names }: ChartSource): Axis => ({ label: names?.q ?? "q" });

/** `at` keeps the user's order, but a line must run along q. */
function alongQ(rows: Rows, column: string, name: string): Series {
  const sorted = rows.pick(ascending(rows.numbers("q")));
  const band = column === "Estimate" ? sorted.band("LB", "UB") : undefined;
  return { name, mark: "line", look: 0, x: sorted.values("q"), y: sorted.values(column), band };
}

/** Each row of a `fitted` table, as a point. */
export function observations(rows: Rows, x: string | number, y: string | number): Series {
  const [units, times] = [rows.cells("Unit"), rows.cells("Time")];
  const pointNames = units.map((unit, row) => (unit ? `${unit}, ${times[row]}` : `${times[row]}`));
  return { name: "Observations", mark: "points", look: 0, x: rows.values(x), y: rows.values(y), pointNames };
}

export function transitionFigure(source: ChartSource, series: readonly Series[]): Curves {
  return {
    kind: "curves",
    view: "Transition function",
    title: "Transition function",
    x: transitionAxis(source),
    y: { label: "Weight of the second regime, g", min: 0, max: 1 },
    panels: [{ title: "", series }],
  };
}

/** Of a `fitted` table's transitions, the columns of the one whose rows lie nearest the curve. */
function columnsOn({ x, y }: Series, fitted: Rows): string {
  const distance = (suffix: string): number => {
    const [q, g] = [fitted.numbers(`q${suffix}`), fitted.numbers(`g${suffix}`)];
    const rows = ascending(q);
    let next = 0;
    return x.numbers.reduce<number>((sum, value, point) => {
      while (next < rows.length - 1 && q[rows[next]]! < value!) next++;
      return sum + Math.abs(g[rows[next]]! - y.numbers[point]!);
    }, 0);
  };
  const suffixes = ["", "2", "3"].filter((suffix) => fitted.has(`g${suffix}`));
  return suffixes.reduce((best, other) => (distance(other) < distance(best) ? other : best));
}

export function transitionFigures(rows: Rows, source: ChartSource): Curves[] {
  const curve = alongQ(rows, "g", "Transition function");
  const fitted = source.companion && Rows.of(source.companion, "companion");
  if (!fitted?.has("g")) return [transitionFigure(source, [curve])];
  const suffix = columnsOn(curve, fitted);
  const points: Series = { ...observations(fitted, `q${suffix}`, `g${suffix}`), look: PALE };
  const figure = transitionFigure(source, [points, curve]);
  // Outlying rows beyond the curve's ends would squeeze it into a corner.
  const [min, max] = extremes(curve.x.numbers) ?? [];
  const isCut = points.x.numbers.some((q) => q! < min! || q! > max!);
  const title = suffix ? `${figure.title} ${suffix}` : figure.title;
  return [{ ...figure, title, x: isCut ? { ...figure.x, min, max } : figure.x }];
}

const MOST_NAMED_UNITS = 40;

/** For each term, the units from the least coefficient to the greatest: by name, or where they are many, by rank. */
export function unitCoefficientFigures(rows: Rows): (Curves | Intervals)[] {
  const terms = rows.groups("Term").map((own) => ({
    title: own.text("Term"),
    units: own.pick(ascending(own.numbers("Estimate"))),
  }));
  const common = { view: "Units' coefficients", title: "Each unit's average coefficient" };
  if (terms.every(({ units }) => units.length <= MOST_NAMED_UNITS)) {
    const panels = terms.map(({ title, units }) => {
      const [values, lower, upper] = ["Estimate", "LB", "UB"].map((column) => units.numbers(column));
      const intervals = units
        .cells("Unit")
        .map((unit, row) => ({ name: String(unit), value: values[row], lower: lower[row], upper: upper[row] }));
      return { title, intervals };
    });
    return [{ ...common, kind: "intervals", x: { label: "Coefficient and confidence interval" }, panels }];
  }
  const panels = terms.map(({ title, units }) => {
    const pointNames = units.cells("Unit").map(String);
    const x = { numbers: pointNames.map((_, rank) => rank + 1) };
    const [y, band] = [units.values("Estimate"), units.band("LB", "UB")];
    return { title, series: [{ name: "Coefficient", mark: "points", look: 0, x, y, band, pointNames } as const] };
  });
  return [
    { ...common, kind: "curves", x: { label: "Units, by rank", whole: true }, y: { label: "Coefficient" }, panels },
  ];
}

export function coefficientCurveFigures(rows: Rows, source: ChartSource): Curves[] {
  const x = transitionAxis(source);
  const figure = (view: string, column: string, y: Axis, reference: number): Curves => ({
    kind: "curves",
    view,
    title: `${view} along ${x.label}`,
    x,
    y,
    panels: rows.groups("Term").map((term) => ({
      title: term.text("Term"),
      reference,
      series: [alongQ(term, column, y.label)],
    })),
  });
  return [
    figure("Coefficients", "Estimate", { label: "Coefficient" }, 0),
    { ...figure("Standard errors", "SE", { label: "Standard error" }, 0), alternative: true },
    {
      ...figure("p-values", "p", { label: "p-value (line at 0.05)" }, SIGNIFICANCE),
      alternative: true,
    },
  ];
}

export function profileFigures(rows: Rows, source: ChartSource): Curves[] {
  const thresholds = rows.groups("Term");
  return [
    {
      kind: "curves",
      view: "Likelihood-ratio profile",
      title: "Likelihood-ratio profile",
      x: { label: `Threshold in ${transitionAxis(source).label}` },
      y: { label: "Likelihood ratio" },
      panels: thresholds.map((own) => ({
        title: thresholds.length > 1 ? own.text("Term") : "",
        reference: 0,
        series: [alongQ(own, "LR", "Likelihood ratio"), { ...alongQ(own, "Critical", "Critical value"), look: 1 }],
      })),
    },
  ];
}
