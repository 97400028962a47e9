import { SIGNIFICANCE } from "../../results/tables";
import type { ChartSource } from "../source";
import type { Curves, Interval, Intervals } from "./figure";
import { unitsOverTime } from "./over-time";
import { regressionName } from "./projections";
import { ascending, groupsOf, type Rows } from "./rows";
import { observations, transitionAxis, transitionFigure } from "./transitions";

/** A panel for each term, since one coefficient may be a million times another. */
export function estimateFigures(rows: Rows): Intervals[] {
  const isTransition = (row: Rows): boolean => row.text("Part") === "transition";
  const single = Array.from({ length: rows.length }, (_, row) => rows.pick([row]));
  const hasParts = rows.groups("Part").length > 1;
  const intervalOf = (row: Rows): Interval => {
    const [[value], [lower], [upper]] = ["Estimate", "LB", "UB"].map((column) => row.numbers(column));
    return { name: hasParts ? row.text("Part") : "", value, lower, upper };
  };
  const terms = groupsOf(single, (row) => `${isTransition(row)} ${row.text("Term")}`);
  const panels = terms.map((own) => ({
    title: own[0].text("Term"),
    intervals: own.map(intervalOf),
    reference: isTransition(own[0]) ? undefined : 0,
  }));
  const x = { label: "Estimate and confidence interval" };
  return [{ kind: "intervals", view: "Estimates", title: "Estimates, each on its own scale", x, panels }];
}

/** The columns of p-values, the most robust first. */
const P_VALUES = ["WCB p", "WB p", "Robust p", "Own-slopes p", "HAC p", "HAC F p", "F p", "LM p"];

export function testFigures(rows: Rows): Intervals[] {
  const columns = P_VALUES.filter((column) => rows.numbers(column).some((p) => p !== null));
  return columns.map((column, index) => ({
    kind: "intervals",
    view: column,
    title: "p-values of the tests",
    alternative: index > 0 || undefined,
    x: { label: `${column} (line at 0.05)`, min: 0, max: 1 },
    panels: rows.groups("Variable").map((own) => {
      const [tests, orders] = [own.cells("Test"), own.cells("Order")];
      const intervals = own
        .numbers(column)
        .map((value, row) => ({ name: `${tests[row]} ${orders[row]}`, value, lower: null, upper: null }));
      return { title: own.text("Variable"), reference: SIGNIFICANCE, intervals };
    }),
  }));
}

const MOST_NAMED_UNITS = 40;

export function effectFigures(rows: Rows): (Curves | Intervals)[] {
  const sorted = rows.pick(ascending(rows.numbers("Effect")));
  const pointNames = sorted.cells(0).map(String);
  const owner = rows.headers[0] === "Time" ? "Period" : "Unit";
  const common = { view: `${owner} effects`, title: `${owner} effects` };
  if (sorted.length <= MOST_NAMED_UNITS) {
    const intervals = sorted
      .numbers("Effect")
      .map((value, row) => ({ name: pointNames[row], value, lower: null, upper: null }));
    return [{ ...common, kind: "intervals", x: { label: "Effect" }, panels: [{ title: "", intervals }] }];
  }
  const x = { numbers: pointNames.map((_, rank) => rank + 1) };
  return [
    {
      ...common,
      kind: "curves",
      x: { label: `${owner}s, by rank`, whole: true },
      y: { label: "Effect" },
      panels: [
        { title: "", series: [{ name: "Effect", mark: "points", look: 0, x, y: sorted.values("Effect"), pointNames }] },
      ],
    },
  ];
}

function residualFigure(rows: Rows): Curves {
  const titleOf = (own: Rows): string =>
    own.has("Horizon")
      ? [regressionName(own), `horizon ${own.text("Horizon")}`, own.text("Quantile")].filter(Boolean).join(", ")
      : "";
  return {
    kind: "curves",
    view: "Residuals against fitted values",
    title: "Residuals against fitted values",
    x: { label: "Fitted value" },
    y: { label: "Residual" },
    panels: rows.groups(...(rows.has("Horizon") ? ["Shock", "Response", "Horizon", "Quantile"] : [])).map((own) => ({
      title: titleOf(own),
      reference: 0,
      series: [observations(own, "Fitted", "Residual")],
    })),
  };
}

function regimeFigure(rows: Rows, source: ChartSource): Curves {
  const panels = [{ title: "", series: [observations(rows, "q", "Regime")] }];
  const y = { label: "Regime", whole: true };
  return { kind: "curves", view: "Regimes", title: "Regimes", x: transitionAxis(source), y, panels };
}

export function fittedFigures(rows: Rows, source: ChartSource): Curves[] {
  // Only the columns before Fitted are ours. Those after it are named for the user's terms.
  const has = (header: string): boolean =>
    rows.headers.slice(0, rows.headers.indexOf("Fitted")).includes(header) &&
    rows.cells(header).some((cell) => cell !== null && cell !== "");
  const isOverTime = has("Time") && !has("Horizon");
  const [first, ...others] = [
    ...(has("g") ? [transitionFigure(source, [observations(rows, "q", "g")])] : []),
    ...(has("Regime") ? [regimeFigure(rows, source)] : []),
    residualFigure(rows),
    ...(isOverTime ? [unitsOverTime(rows, "Residual", "Residuals over time", { label: "Residual" }, 0)] : []),
  ];
  return [first, ...others.map((figure): Curves => ({ ...figure, alternative: true }))];
}
