import { ARROW } from "../../../src/base/wording";
import { RESERVED_LOOKS } from "../palette";
import type { ChartSource } from "../source";
import { MOST_COLUMNS, shockView } from "../style";
import type { CurvePanel, Curves, Series } from "./figure";
import { BEFORE_THE_SHOCK, HORIZON, longPaths, type Path, widePaths } from "./paths";
import { groupsOf, type Rows } from "./rows";
import { denominatorOf, stateNameOf } from "./settings";

/** With more panels than this, each shock's own figure comes first, and the grid of them all is an alternative. */
const LARGEST_USUAL_GRID = 25;

/** What the paths are called. */
interface Wording {
  /** The title of the grid of all shocks. */
  readonly title: string;
  readonly label: string;
  titleFor(shock: string): string;
  panel(path: Path): string;
  state(label: string): string;
}

function wordingOf(source: ChartSource, isDifference: boolean): Wording {
  const [per, stateName] = [denominatorOf(source), stateNameOf(source)];
  const noun = per ? "Multiplier" : "Response";
  const title = isDifference ? `Difference between the states' ${noun.toLowerCase()}s` : `${noun}s`;
  return {
    title,
    label: isDifference ? "Difference" : noun,
    titleFor: (shock) => `${title} ${per ? "after" : "to"} ${/shock/i.test(shock) ? "" : "a shock in "}${shock}`,
    panel: ({ shock, response }) => (per ? `${response} per unit of ${per}` : shock + ARROW + response),
    state: (label) => (label && stateName ? `${stateName}: ${label}` : label),
  };
}

/** The overlaid paths, then the estimates that they smooth, then the VAR's response, which is the same for all. */
function seriesOf(overlaid: readonly Path[], wording: Wording): Series[] {
  const curves = overlaid.map(({ state, quantile, x, y, band, jointBand, innerBand }, look): Series => {
    const name = quantile || wording.state(state) || "Estimate";
    return { name, mark: "line", look, x, y, band, jointBand, innerBand };
  });
  const dots = overlaid.flatMap(({ x, unsmoothed }, look): Series[] => {
    const name = overlaid.length > 1 ? `${curves[look].name}, unsmoothed` : "Unsmoothed";
    return unsmoothed ? [{ name, mark: "dots", look, x, y: unsmoothed }] : [];
  });
  const [{ x, inVar }] = overlaid;
  const compared: Series[] = inVar
    ? [{ name: "VAR", mark: "line", look: RESERVED_LOOKS.dashedBlack, x, y: inVar }]
    : [];
  return [...curves, ...dots, ...compared];
}

/** A row for each response, and a column for each shock. With quantiles too, each state has a column of its own. */
function gridOf(paths: readonly Path[], wording: Wording): Pick<Curves, "panels" | "columns"> {
  const stateColumn = ({ state, quantile }: Path): string => (state && quantile ? ` (${wording.state(state)})` : "");
  const panelOf = (overlaid: Path[]): CurvePanel => ({
    title: wording.panel(overlaid[0]) + stateColumn(overlaid[0]),
    reference: 0,
    ...(overlaid[0].x.numbers[0]! < 0 && { divider: BEFORE_THE_SHOCK }),
    series: seriesOf(overlaid, wording),
  });
  const grid = groupsOf(paths, ({ response }) => response).map((row) =>
    groupsOf(row, (path) => path.shock + stateColumn(path)).map(panelOf),
  );
  return { panels: grid.flat(), columns: grid.length > 1 && grid[0].length > 1 ? grid[0].length : undefined };
}

function pathFigures(paths: readonly Path[], wording: Wording): Curves[] {
  const common = { kind: "curves", x: HORIZON, y: { label: wording.label } } as const;
  const all: Curves = { ...common, view: "All shocks", title: wording.title, ...gridOf(paths, wording) };
  const byShock = groupsOf(paths, ({ shock }) => shock).map((own) => ({
    ...common,
    view: shockView(own[0].shock),
    title: wording.titleFor(own[0].shock),
    ...gridOf(own, wording),
  }));
  if (byShock.length <= 1 || (all.columns ?? 0) > MOST_COLUMNS) return byShock;
  if (all.panels.length > LARGEST_USUAL_GRID) return [...byShock, { ...all, alternative: true, isWhole: true }];
  return [all, ...byShock.map((figure): Curves => ({ ...figure, alternative: true }))];
}

export const responseFigures = (rows: Rows, source: ChartSource): Curves[] =>
  pathFigures(longPaths(rows, "Mean"), wordingOf(source, false));

export const wideFigures = (rows: Rows, source: ChartSource): Curves[] =>
  pathFigures(widePaths(rows, source), wordingOf(source, false));

export const differenceFigures = (rows: Rows, source: ChartSource): Curves[] =>
  pathFigures(longPaths(rows, "Difference"), wordingOf(source, true));
