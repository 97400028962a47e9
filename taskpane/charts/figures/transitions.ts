import { SIGNIFICANCE } from "../../formulas/tables";
import type { ChartSource } from "../source";
import type { Axis, Curves, Series } from "./figure";
import { ascending, Rows } from "./rows";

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

export function transitionFigures(rows: Rows, source: ChartSource): Curves[] {
  const curve = alongQ(rows, "g", "Transition function");
  const fitted = source.companion && Rows.of(source.companion, "companion");
  const points: Series[] = fitted?.has("g") ? [{ ...observations(fitted, "q", "g"), look: PALE }] : [];
  return [transitionFigure(source, [...points, curve])];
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
