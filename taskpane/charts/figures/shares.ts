import type { Curves, Intervals, Series } from "./figure";
import type { Rows } from "./rows";

/** A figure for each shock, with a panel for each response. */
export function varianceShareFigures(rows: Rows): Curves[] {
  const lines = ["Share", "Adj share", "VAR"].filter((column) => rows.has(column));
  const seriesOf = (own: Rows): Series[] =>
    lines.map((name, look) => ({ name, mark: "line", look, x: own.values("Horizon"), y: own.values(name) }));
  return rows.groups("Shock").map((shock) => ({
    kind: "curves",
    view: `Shock: ${shock.text("Shock")}`,
    title: `Share of ${shock.text("Shock")} in the forecast error's variance`,
    x: { label: "Horizon", whole: true },
    y: { label: "Share", min: 0, max: 1 },
    panels: shock.groups("Response").map((own) => ({ title: own.text("Response"), series: seriesOf(own) })),
  }));
}

export function pooledEffectFigures(rows: Rows): Intervals[] {
  const intervals = rows.groups("Window").map((own) => {
    const [[value], [lower], [upper]] = ["Mean", "LB", "UB"].map((column) => own.numbers(column));
    return { name: `Periods ${own.text("From")} to ${own.text("To")}`, value, lower, upper };
  });
  const [title, x] = ["Mean effects before and after treatment", { label: "Effect and confidence interval" }];
  return [{ kind: "intervals", view: "Pooled effects", title, x, panels: [{ title: "", reference: 0, intervals }] }];
}
