import { RESERVED_LOOKS } from "../palette";
import { shockView } from "../style";
import type { Curves, Series } from "./figure";
import type { Rows } from "./rows";

const LINES = { Share: 0, "Adj share": 2, VAR: RESERVED_LOOKS.dashedBlack };

/** A figure for each shock, with a panel for each response. */
export function varianceShareFigures(rows: Rows): Curves[] {
  const lines = Object.entries(LINES).filter(([column]) => rows.has(column));
  const seriesOf = (own: Rows): Series[] =>
    lines.map(([name, look]) => ({ name, mark: "line", look, x: own.values("Horizon"), y: own.values(name) }));
  return rows.groups("Shock").map((shock) => ({
    kind: "curves",
    view: shockView(shock.text("Shock")),
    title: `Share of ${shock.text("Shock")} in the forecast error's variance`,
    x: { label: "Horizon", whole: true },
    y: { label: "Share", min: 0, max: 1, percent: true },
    panels: shock.groups("Response").map((own) => ({ title: own.text("Response"), series: seriesOf(own) })),
  }));
}
