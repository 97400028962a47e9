import type { ChartSource } from "../source";
import { shockView } from "../style";
import type { Axis, Band, CurvePanel, Curves, Series } from "./figure";
import { groupsOf, type Rows } from "./rows";

const HORIZON: Axis = { label: "Horizon", whole: true };
const ARROW = " → ";
/** Beyond this, each shock has a figure of its own and there is none of them all. */
const LARGEST_GRID = 25;

/** One estimated path over the horizons. */
interface Path extends Pick<Series, "x" | "y" | "band" | "jointBand"> {
  readonly shock: string;
  readonly response: string;
  readonly state: string;
  readonly quantile: string;
}

function quantileOf(rows: Rows): string {
  const text = rows.text("Quantile");
  return Number(text) > 0 ? `P${Number((100 * Number(text)).toPrecision(12))}` : text;
}

/**
 * An estimate without limits has an unbounded band, unless its SE is missing too. The wide table has no SE to tell the
 * two apart, and in neither case does the data set a limit.
 */
function bandOf(rows: Rows, estimate: string, prefix: string): Band | undefined {
  const band = rows.band(`${prefix}LB`, `${prefix}UB`);
  if (!band) return undefined;
  const known = rows.numbers(rows.has("SE") ? "SE" : estimate);
  const unbounded = [...known.keys()].filter((place) => known[place] !== null && band.lower.numbers[place] === null);
  return unbounded.length > 0 ? { ...band, unbounded } : band;
}

function longPaths(rows: Rows, estimate: string): Path[] {
  return rows.groups("Shock", "Response", "State", "Quantile").map((path) => ({
    shock: path.text("Shock"),
    response: path.text("Response"),
    state: path.text("State"),
    quantile: quantileOf(path),
    x: path.values("Horizon"),
    y: path.values(estimate),
    band: bandOf(path, estimate, ""),
    jointBand: bandOf(path, estimate, "Joint "),
  }));
}

const VARIANT = / \((?=[^)])(high|low|on|off)?(?:, )?(P[\d.e-]+)?\)$/;

/** A term's own name may hold an arrow. The one that joins shock and response is the first that no term was typed with. */
function shockAndResponse(name: string, mentions: readonly string[]): [string, string] {
  const parts = name.split(ARROW);
  const typed = mentions.join("\n").toLowerCase();
  const wordsAround = (at: number): string => /[^\s(,]*$/.exec(parts[at]) + ARROW + /^[^\s),]*/.exec(parts[at + 1]);
  const isTyped = (at: number): boolean => typed.includes(wordsAround(at).toLowerCase());
  const joint = Math.max(
    0,
    parts.slice(1).findIndex((_, at) => !isTyped(at)),
  );
  return [parts.slice(0, joint + 1).join(ARROW), parts.slice(joint + 1).join(ARROW)];
}

function widePaths(rows: Rows, { mentions = [] }: ChartSource): Path[] {
  const names = rows.headers.filter((header, column, headers) => headers[column + 1] === `${header} LB`);
  // A variable may itself be called "debt (high)". Real variants come on every path.
  const hasVariants = names.every((name) => VARIANT.test(name));
  return names.map((name) => {
    const [suffix = "", state = "", quantile = ""] = (hasVariants && VARIANT.exec(name)) || [];
    const [shock, response] = shockAndResponse(name.slice(0, name.length - suffix.length), mentions);
    return {
      shock,
      response,
      state,
      quantile,
      x: rows.values("Horizon"),
      y: rows.values(name),
      band: bandOf(rows, name, `${name} `),
      jointBand: bandOf(rows, name, `${name} Joint `),
    };
  });
}

/** A row for each response, and a column for each shock. With quantiles too, each state has a column of its own. */
function gridOf(paths: readonly Path[]): Pick<Curves, "panels" | "columns"> {
  const stateColumn = ({ state, quantile }: Path): string => (state && quantile ? ` (${state})` : "");
  const panelOf = (overlaid: Path[]): CurvePanel => ({
    title: overlaid[0].shock + ARROW + overlaid[0].response + stateColumn(overlaid[0]),
    reference: 0,
    series: overlaid.map(({ state, quantile, x, y, band, jointBand }, look) => {
      return { name: quantile || state || "Estimate", mark: "line", look, x, y, band, jointBand };
    }),
  });
  const grid = groupsOf(paths, ({ response }) => response).map((row) =>
    groupsOf(row, (path) => path.shock + stateColumn(path)).map(panelOf),
  );
  return { panels: grid.flat(), columns: grid.length > 1 && grid[0].length > 1 ? grid[0].length : undefined };
}

function pathFigures(paths: readonly Path[], title: string, label: string): Curves[] {
  const common = { kind: "curves", x: HORIZON, y: { label } } as const;
  const all: Curves = { ...common, view: "All shocks", title, ...gridOf(paths) };
  const byShock = groupsOf(paths, ({ shock }) => shock).map((own) => ({
    ...common,
    view: shockView(own[0].shock),
    title: `${title} to ${/shock/i.test(own[0].shock) ? "" : "a shock in "}${own[0].shock}`,
    ...gridOf(own),
  }));
  if (byShock.length <= 1 || all.panels.length > LARGEST_GRID) return byShock;
  return [all, ...byShock.map((figure): Curves => ({ ...figure, alternative: true }))];
}

export const responseFigures = (rows: Rows): Curves[] => pathFigures(longPaths(rows, "Mean"), "Responses", "Response");

export const wideFigures = (rows: Rows, source: ChartSource): Curves[] =>
  pathFigures(widePaths(rows, source), "Responses", "Response");

export const differenceFigures = (rows: Rows): Curves[] =>
  pathFigures(longPaths(rows, "Difference"), "Difference between the states' responses", "Difference");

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
