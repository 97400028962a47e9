// Simulated panels with a transition, and with what country panels have: persistent series, unequal variances, shared shocks.

/** @import { Table } from "../src/base/cells" */
/** @import { Random } from "../src/numeric/random" */
/**
 * @typedef {object} PanelDesign
 * @property {number} [units]
 * @property {number} [periods]
 * @property {number} [change] By how much the slope of x rises between the regimes.
 * @property {boolean} [isStep] Whether g jumps at c.
 * @property {boolean} [isDynamic] Whether y depends on its lag. Its errors are then uncorrelated.
 * @property {"random" | "tied"} [slopes] Each unit's slope differs: at random, or with its mean of q.
 * @property {"own" | "same"} [loadings] On shared shocks, by which a unit's x, q and y move: each its own, or all the same.
 */

const TRUTH = {
  gamma: 3,
  c: 0.3,
  lag: 0.6,
  /** @type {(q: number) => number} */
  g: (q) => 1 / (1 + Math.exp(-TRUTH.gamma * (q - TRUTH.c))),
};

/** The periods that a dynamic panel discards. It keeps one more, for the first lag. */
const DISCARDED = 30;

/** y, the regressors x and w, the transition variable q, and two like it that play no part. @type {(design: PanelDesign, random: Pick<Random, "normal">) => Table} */
function transitionPanel({ units = 20, periods = 25, change = 1, isStep, isDynamic, slopes, loadings }, random) {
  const length = periods + (isDynamic ? DISCARDED + 1 : 0);
  /** A stationary AR(1) of variance 1. @type {(rho: number) => number[]} */
  const series = (rho) => {
    let value = random.normal();
    return Array.from({ length }, () => (value = rho * value + Math.sqrt(1 - rho * rho) * random.normal()));
  };
  const [f, h] = [series(0.8), series(0.8)];
  /** @type {Table} */
  const rows = [["unit", "time", "y", "x", "w", "q", "q2", "q3"]];
  for (let unit = 1; unit <= units; unit++) {
    const [effect, xSpread, errorSpread, ownSlope, ...means] = Array.from({ length: 7 }, () => random.normal());
    const drawn = [0, 1, 2].map(() => (loadings ? 1 + random.normal() / 2 : 0));
    const [onX, onQ, onY] = loadings === "same" ? drawn.fill(drawn[0]) : drawn;
    const slope = 1 + (slopes === "random" ? ownSlope / 2 : slopes === "tied" ? 0.3 * means[0] : 0);
    const [z, w, errors] = [0.8, 0.8, isDynamic ? 0 : 0.5].map(series);
    const candidates = means.map((mean) => series(0.8).map((value) => 0.6 * mean + 0.8 * value));
    for (let t = 0, y = 0; t < length; t++) {
      const x = effect / 2 + Math.exp(0.3 * xSpread) * z[t] + 0.7 * onX * f[t];
      const q = candidates[0][t] + (onQ * (f[t] + h[t])) / Math.sqrt(8);
      const g = isStep ? Number(q > TRUTH.c) : TRUTH.g(q);
      const error = Math.exp(0.3 * errorSpread) * errors[t] * Math.sqrt((1 + z[t] ** 2) / 2);
      y =
        (isDynamic ? TRUTH.lag * y : 0) +
        effect +
        slope * x +
        w[t] / 2 +
        change * g * (x - w[t] / 2) +
        onY * f[t] +
        error;
      if (!isDynamic || t >= DISCARDED) rows.push([unit, t + 1, y, x, w[t], q, candidates[1][t], candidates[2][t]]);
    }
  }
  return rows;
}

module.exports = { transitionPanel, TRUTH };
