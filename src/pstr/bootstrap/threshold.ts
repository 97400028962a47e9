import type { TransitionSample } from "../sample";
import { type ThresholdStage, ThresholdSearch, type ThresholdSpec } from "../threshold/search";
import { wildOutcome } from "./signs";
import type { ObservedTest, WildTests } from "./wild";

/**
 * Tests j thresholds against j − 1, for j = 1, …, m. With their sums of squares S1 and S0:
 *
 *   LM = n (S0 − S1) / S0,   F = (n − N) (S0 − S1) / S1
 *
 * y* is drawn from the model with j − 1 thresholds, and both searches start afresh.
 */
export function thresholdBootstrap(sample: TransitionSample, spec: ThresholdSpec): WildTests {
  const search = new ThresholdSearch(sample, spec);
  const { units } = search.within;
  const y = sample.y.values;
  const n = y.length;
  const stages = search.estimate();
  const nullResiduals = stages.slice(0, -1).map(({ cuts }) => search.residuals(y, cuts));
  // A draw whose earlier thresholds leave no room for another gains nothing.
  const lm = (found: readonly ThresholdStage[], order: number): number =>
    order < found.length ? n * Math.max(1 - found[order].ssr / found[order - 1].ssr, 0) : 0;

  return {
    observed: nullResiduals.map((_, j): ObservedTest => {
      const f = (n - units.sizes.length) * Math.max(stages[j].ssr / stages[j + 1].ssr - 1, 0);
      return { variable: sample.q.name, test: "threshold", order: j + 1, lm: lm(stages, j + 1), f, notes: [] };
    }),
    units,
    repeat: (scheme, draws) =>
      draws.map((signs) =>
        nullResiduals.map((u, j) => lm(search.stages(wildOutcome(y, u, signs, scheme, units), j + 1), j + 1)),
      ),
  };
}
