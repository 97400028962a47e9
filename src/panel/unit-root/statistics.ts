// The four panel statistics, from the units' Dickey–Fuller regressions. The null is that every unit has a unit root.
import { countOf } from "../../base/wording";
import { type Note, note } from "../../notes/note";
import { chiSquareTail, normalCdf } from "../../numeric/distributions";
import { adfMoments, adfP, CADF_LIMITS, llcMoments } from "./constants";
import type { DickeyFuller, UnitFit } from "./dickey-fuller";

export type UnitRootTest = "LLC" | "IPS" | "Fisher" | "CIPS";

export interface PanelStatistic {
  readonly value: number;
  readonly units: number;
  /** From the published tables. CIPS has none. */
  p(): number;
  readonly note?: Note;
}

type Compute = (regressions: DickeyFuller, y: Float64Array, fits: readonly UnitFit[]) => PanelStatistic;

/** LLC = (Σev − nSμ) / (σ s √Σv²), with each unit's e and v divided by its sᵢ, and S the mean of ωᵢ/sᵢ. */
const llc: Compute = (regressions, y, fits) => {
  let [n, ee, ev, vv, ratios] = [0, 0, 0, 0, 0];
  fits.forEach((fit, unit) => {
    const variance = fit.ssr / fit.rows;
    n += fit.rows;
    ee += (fit.ssr + fit.ev ** 2 / fit.vv) / variance;
    ev += fit.ev / variance;
    vv += fit.vv / variance;
    ratios += Math.sqrt(longRunVariance(regressions, y, unit) / variance);
  });
  const { trend, asPlm } = regressions.spec;
  const { mean, variance, isBelowTable } = llcMoments(trend, (asPlm ? y.length : n) / fits.length);
  const value = (ev - (n * ratios * mean) / fits.length) / Math.sqrt((variance * (ee - ev ** 2 / vv) * vv) / n);
  const rough = isBelowTable ? note("shorterThanTable", { subject: "The units are" }) : undefined;
  return { value, units: fits.length, p: () => normalCdf(value), note: rough };
};

/** ω²: the Bartlett-weighted variance of a unit's changes, less as much of a polynomial as the style removes. */
function longRunVariance(
  { index, depth, firstRows, sizes, spec }: DickeyFuller,
  y: Float64Array,
  unit: number,
): number {
  const [changes, times]: number[][] = [[], []];
  for (let row = firstRows[unit], end = row + sizes[unit]; row < end; row++) {
    if (depth[row] === 0) continue;
    changes.push(y[row] - y[row - 1]);
    times.push(index.period[row]);
  }
  const removed = spec.trend + (spec.asPlm ? 1 : 0);
  if (removed > 0) detrend(changes, times, removed > 1);
  const span = Math.round(3.21 * Math.cbrt(sizes[unit])) + 1;
  let total = 0;
  for (let t = 0; t < changes.length; t++) {
    let earlier = 0;
    for (let s = t - 1; s >= 0 && times[t] - times[s] < span; s--) earlier += (span - times[t] + times[s]) * changes[s];
    total += changes[t] * (changes[t] + (2 * earlier) / span);
  }
  return total / changes.length;
}

/** Subtracts the mean, or the least-squares line, in place. */
function detrend(values: number[], times: readonly number[], withSlope: boolean): void {
  const meanOf = (list: readonly number[]): number => list.reduce((sum, value) => sum + value, 0) / list.length;
  const [level, middle] = [meanOf(values), meanOf(times)];
  const slope = withSlope
    ? meanOf(values.map((value, i) => value * (times[i] - middle))) / meanOf(times.map((time) => (time - middle) ** 2))
    : 0;
  for (let i = 0; i < values.length; i++) values[i] -= level + slope * (times[i] - middle);
}

/** IPS = Σ(tᵢ − Eᵢ) / √ΣVᵢ. */
const ips: Compute = ({ spec }, _, fits) => {
  let [excess, variances, short] = [0, 0, 0];
  for (const { t, lags, rows } of fits) {
    const { mean, variance, isBelowTable } = adfMoments(spec.trend, lags, rows);
    excess += t - mean;
    variances += variance;
    if (isBelowTable) short++;
  }
  const value = excess / Math.sqrt(variances);
  const subject = `${countOf(short, "unit")} ${short > 1 ? "are" : "is"}`;
  const rough = short > 0 ? note("shorterThanTable", { subject }) : undefined;
  return { value, units: fits.length, p: () => normalCdf(value), note: rough };
};

/** Fisher = −2 Σ ln pᵢ. */
const fisher: Compute = ({ spec }, _, fits) => {
  const value = -2 * fits.reduce((sum, { t }) => sum + Math.log(adfP(spec.trend, t)), 0);
  return { value, units: fits.length, p: () => chiSquareTail(value, 2 * fits.length) };
};

/** CIPS: the mean of the usable CADF statistics, each held within its limits. */
const cips: Compute = (regressions, y, fits) => {
  const [least, greatest] = CADF_LIMITS[regressions.spec.trend];
  const usable = regressions.cadf(y, fits).filter((t) => !Number.isNaN(t));
  const total = usable.reduce((sum, t) => sum + Math.min(Math.max(t, least), greatest), 0);
  const lost = fits.length - usable.length;

  return {
    value: usable.length < 2 ? NaN : total / usable.length,
    units: usable.length,
    p: () => NaN,
    note: lost > 0 ? note("noCrossSectionRegression", { what: countOf(lost, "unit") }) : undefined,
  };
};

const STATISTICS: Record<UnitRootTest, Compute> = { LLC: llc, IPS: ips, Fisher: fisher, CIPS: cips };

/** Fisher's statistic rejects when it is large, and the others when they are small. */
export const rejectsAbove = (test: UnitRootTest): boolean => test === "Fisher";

/**
 * Tests of ρ = 0 in every unit's Δy(t) = trend + ρ y(t−1) + lags of Δy + e: Levin, Lin and Chu (2002), Im, Pesaran and
 * Shin (2003), Maddala and Wu (1999) and Pesaran (2007). They need two units, and a usable regression for each.
 */
export function panelStatistics(
  regressions: DickeyFuller,
  y: Float64Array,
  tests: readonly UnitRootTest[],
): PanelStatistic[] {
  const fits = Array.from({ length: regressions.units }, (_, unit) => regressions.adf(y, unit));
  if (fits.length >= 2 && fits.every((fit) => fit !== undefined))
    return tests.map((test) => STATISTICS[test](regressions, y, fits));

  return tests.map(() => ({ value: NaN, units: fits.length, p: () => NaN, note: note("noUsableUnits") }));
}
