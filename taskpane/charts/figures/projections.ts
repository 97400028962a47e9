import { ARROW } from "../../../src/base/wording";
import type { Curves, Series } from "./figure";
import { HORIZON, quantileOf } from "./paths";
import type { Rows } from "./rows";

/** The response, after its shock where each shock has regressions of its own. */
export function regressionName(rows: Rows): string {
  return [rows.text("Shock"), rows.text("Response")].filter(Boolean).join(ARROW);
}

function byHorizon(rows: Rows, column: string, look: number): Series {
  return { name: quantileOf(rows) || column, mark: "line", look, x: rows.values("Horizon"), y: rows.values(column) };
}

/** The table has no bounds, so the band is drawn from the standard errors. */
export function projectionCoefficientFigures(rows: Rows): Curves[] {
  const withBand = (path: Rows, look: number): Series => {
    const [estimates, errors] = [path.numbers("Estimate"), path.numbers("SE")];
    const bound = (times: number): (number | null)[] =>
      estimates.map((estimate, i) => (estimate === null || errors[i] === null ? null : estimate + times * errors[i]));
    return {
      ...byHorizon(path, "Estimate", look),
      band: { lower: { numbers: bound(-2) }, upper: { numbers: bound(2) } },
    };
  };
  return rows.groups("Shock", "Response").map((own) => ({
    kind: "curves",
    view: `Response: ${regressionName(own)}`,
    title: `Coefficients in the projections of ${regressionName(own)}`,
    x: HORIZON,
    y: { label: "Estimate ± 2 SE" },
    panels: own.groups("Term").map((term) => ({
      title: term.text("Term"),
      reference: 0,
      series: term.groups("Quantile").map(withBand),
    })),
  }));
}

/** The usual rule for a weak instrument. */
const WEAK_F = 10;

export function diagnosticFigures(rows: Rows): Curves[] {
  const measures = ["First-stage F", "Pseudo R2", "R2", "N", "Lags"].filter((measure) =>
    rows.numbers(measure).some((value) => value !== null),
  );
  return measures.map((measure, index) => ({
    kind: "curves",
    view: measure,
    title: `${measure} by horizon`,
    alternative: index > 0 || undefined,
    x: HORIZON,
    y: { label: measure },
    panels: rows.groups("Shock", "Response").map((own) => ({
      title: regressionName(own),
      reference: measure === "First-stage F" ? WEAK_F : undefined,
      series: own.groups("Quantile").map((path, look) => byHorizon(path, measure, look)),
    })),
  }));
}
