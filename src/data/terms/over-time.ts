import { lagged, laggedRows, type PanelIndex } from "../panel";
import { asDifference, asLag } from "../term";
import type { Evaluation, ShortKeys, TermPlan } from "./plan";
import { applyRule } from "./row-by-row";

function indexOf(on: Evaluation): PanelIndex {
  if (on.rows.index) return on.rows.index;
  throw new Error("Lags need rows that are sorted into a panel.");
}

/** The plan's values `periods` earlier. */
function earlier(on: Evaluation, plan: TermPlan, lag: number, periods: number): Float64Array {
  return lagged(indexOf(on), on.values(plan, lag + periods, true), periods);
}

function reaching(of: TermPlan, a: number, b: number): Pick<TermPlan, "reach" | "reads" | "depth"> {
  const moved = (lags: TermPlan["reach"]): TermPlan["reach"] => [lags[0] + Math.min(a, b), lags[1] + Math.max(a, b)];
  const reads = of.reads.map(({ header, lags }) => ({ header, lags: moved(lags) }));
  return { reach: moved(of.reach), reads, depth: of.depth + 1 };
}

export function lagPlan(of: TermPlan, periods: number): TermPlan {
  return {
    ...asLag(of, periods),
    ...reaching(of, periods, periods),
    isText: of.isText,
    compute: (on, lag) => earlier(on, of, lag, periods),
    categories(on, lag) {
      const categories = on.categories(of, lag + periods);
      const codes = laggedRows(indexOf(on), periods).map((row) => (row < 0 ? -1 : categories.codes[row]));
      return { ...categories, codes };
    },
  };
}

/** x − lag(x, k), or 100·(x/lag(x, k) − 1). */
export function changePlan(keys: ShortKeys, kind: "diff" | "growth", of: TermPlan, periods: number): TermPlan {
  const isFirstDifference = kind === "diff" && periods === 1;
  const name = `${kind}(${of.name}${periods === 1 ? "" : `,${periods}`})`;
  const plan: TermPlan = {
    ...(isFirstDifference ? asDifference(of) : { name, ...keys.combined(`${kind} ${periods}`, [of]) }),
    ...reaching(of, 0, periods),
    compute(on, lag) {
      const both = [earlier(on, of, lag, 0), earlier(on, of, lag, periods)];
      if (kind === "diff") return applyRule(on, plan, (now, before) => now - before, both);
      return applyRule(on, plan, (now, before) => 100 * (now / before - 1), both, `the earlier ${of.name} is zero`);
    },
  };
  return plan;
}

/** The mean of lags a to b, missing unless all exist. It is lag a of the mean of lags 0 to b − a. */
export function movingAveragePlan(keys: ShortKeys, of: TermPlan, [a, b]: readonly [number, number]): TermPlan {
  const [first, count] = [Math.min(a, b), Math.abs(b - a) + 1];
  return {
    name: `movavg(${of.name},${a}:${b})`,
    ...keys.combined(`movavg ${count}`, [lagPlan(of, first)]),
    ...reaching(of, a, b),
    compute(on, lag) {
      const sums = new Float64Array(on.rows.size);
      for (let periods = first; periods < first + count; periods++) {
        const values = earlier(on, of, lag, periods);
        for (let row = 0; row < sums.length; row++) sums[row] += values[row];
      }
      return sums.map((sum) => (Number.isFinite(sum) ? sum / count : NaN));
    },
  };
}
