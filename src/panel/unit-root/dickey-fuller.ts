import type { PanelIndex } from "../../data/panel";
import { RANK_TOLERANCE } from "../../numeric/qr";
import { SmallQr } from "../../numeric/small-qr";
import { byPeriod, byUnit, firstRows } from "../../regression/groups";

export interface UnitRootSpec {
  readonly trend: number;
  /** With a criterion, the most that it may choose. */
  readonly lags: number;
  readonly criterion?: "AIC" | "BIC";
  readonly asPlm: boolean;
}

/** One unit's regression. With e and v the residuals of Δy(t) and y(t−1) on the other regressors: */
export interface UnitFit {
  readonly rows: number;
  readonly lags: number;
  readonly t: number;
  readonly ssr: number;
  /** Σev and Σv². */
  readonly ev: number;
  readonly vv: number;
}

/** The units' mean change d in each period, and its running sum D. */
interface CommonFactor {
  readonly change: Float64Array;
  readonly level: Float64Array;
}

const LEAST_DF = 3;
const EXACT_FIT = 1e-10;

/**
 * Each unit's regression of Δy(t) on y(t−1), Δy(t−1)…Δy(t−p) and the trend terms. It holds where the values are, so
 * that the data and every simulated panel go through the same code. `y` has a value for each row of the index.
 */
export class DickeyFuller {
  readonly units: number;
  readonly firstRows: Int32Array;
  readonly sizes: Int32Array;
  /** How many periods without a gap lead up to each row. */
  readonly depth: Int32Array;
  private readonly periods: Int32Array;
  private readonly periodCount: number;
  private readonly qr: SmallQr;

  constructor(
    readonly index: PanelIndex,
    readonly spec: UnitRootSpec,
  ) {
    const [units, periods] = [byUnit(index), byPeriod(index)];
    [this.sizes, this.units, this.firstRows] = [units.sizes, units.sizes.length, firstRows(units)];
    [this.periods, this.periodCount] = [periods.of, periods.sizes.length];
    this.depth = new Int32Array(index.unit.length);
    for (let row = 1; row < this.depth.length; row++) {
      const follows = index.unit[row] === index.unit[row - 1] && index.period[row] === index.period[row - 1] + 1;
      if (follows) this.depth[row] = this.depth[row - 1] + 1;
    }
    this.qr = new SmallQr(
      this.sizes.reduce((most, size) => Math.max(most, size), 0),
      2 * spec.lags + 6,
    );
  }

  /** The rows that a unit has for a regression with these lags. */
  rowsFor(unit: number, lags: number): number {
    let count = 0;
    for (let row = this.firstRows[unit], end = row + this.sizes[unit]; row < end; row++)
      if (this.depth[row] > lags) count++;
    return count;
  }

  /** A unit's regression at its chosen lags; undefined if the one with the most lags is unusable. */
  adf(y: Float64Array, unit: number): UnitFit | undefined {
    const { lags, criterion, trend } = this.spec;
    const longest = this.regress(y, unit, lags, undefined, criterion !== undefined);
    if (!longest || !criterion) return longest;
    // With y(t−1) before the lags, each shorter regression is a leading block of this one.
    const [left, penalty] = [trend + 2 + lags, criterion === "AIC" ? 2 : Math.log(longest.rows)];
    let [best, least, ssr] = [lags, Infinity, longest.ssr];
    for (let p = lags; p >= 0; p--) {
      const value = longest.rows * Math.log(ssr) + penalty * p;
      if (value <= least) [best, least] = [p, value];
      ssr += this.qr.r(trend + 1 + p, left) ** 2;
    }
    return this.regress(y, unit, best);
  }

  /** Each unit's t with D(t−1) and d(t)…d(t−p) added; NaN where that regression is unusable. */
  cadf(y: Float64Array, fits: readonly (UnitFit | undefined)[]): number[] {
    const [change, counts] = [new Float64Array(this.periodCount), new Int32Array(this.periodCount)];
    for (let row = 0; row < y.length; row++) {
      if (this.depth[row] === 0) continue;
      change[this.periods[row]] += y[row] - y[row - 1];
      counts[this.periods[row]]++;
    }
    let sum = 0;
    const level = change.map((total, period) => (sum += change[period] = total / Math.max(counts[period], 1)));
    return fits.map((fit, unit) => (fit && this.regress(y, unit, fit.lags, { change, level })?.t) ?? NaN);
  }

  /**
   * One regression; undefined with a collinear column, an exact fit or too few rows. With `levelFirst`, only `ssr` and
   * `rows` hold.
   */
  private regress(
    y: Float64Array,
    unit: number,
    lags: number,
    common?: CommonFactor,
    levelFirst: boolean = false,
  ): UnitFit | undefined {
    const { qr, depth, periods } = this;
    const { trend } = this.spec;
    const rows = this.rowsFor(unit, lags);
    const k = trend + 2 + lags + (common ? lags + 2 : 0);
    if (rows - k < LEAST_DF) return undefined;

    const { cells } = qr;
    const first = this.firstRows[unit];
    for (let row = first, i = 0; i < rows; row++) {
      if (depth[row] <= lags) continue;
      let at = i++;
      // The constant takes any origin, and one inside the unit keeps a large level from hiding its changes.
      const level = y[row - 1] - y[first];
      cells[at] = 1;
      if (trend) cells[(at += rows)] = this.index.period[row] - this.index.period[first];
      if (levelFirst) cells[(at += rows)] = level;
      for (let lag = 1; lag <= lags; lag++) cells[(at += rows)] = y[row - lag] - y[row - lag - 1];
      if (common) {
        cells[(at += rows)] = common.level[periods[row - 1]];
        for (let lag = 0; lag <= lags; lag++) cells[(at += rows)] = common.change[periods[row - lag]];
      }
      if (!levelFirst) cells[(at += rows)] = level;
      cells[at + rows] = y[row] - y[row - 1];
    }
    qr.factorise(rows, k + 1);
    for (let j = 0; j <= k; j++)
      if (!(qr.r(j, j) > (j < k ? RANK_TOLERANCE : EXACT_FIT) * qr.length(j))) return undefined;
    const [v, onV, rest] = [qr.r(k - 1, k - 1), qr.r(k - 1, k), qr.r(k, k)];
    return { rows, lags, t: (onV * Math.sqrt(rows - k)) / rest, ssr: rest * rest, ev: v * onV, vv: v * v };
  }
}
