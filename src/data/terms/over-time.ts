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

/** How each moving figure takes in one more lag. All of them pass on a missing value. */
const MOVING = {
  movavg: (a: number, b: number): number => a + b,
  movsum: (a: number, b: number): number => a + b,
  movmin: Math.min,
  movmax: Math.max,
};
export type MovingName = keyof typeof MOVING;
export const isMoving = (name: string): name is MovingName => Object.hasOwn(MOVING, name);

/** A figure of lags a to b, missing unless all exist. It is lag a of the figure of lags 0 to b − a. */
export function movingPlan(
  keys: ShortKeys,
  kind: MovingName,
  of: TermPlan,
  [a, b]: readonly [number, number],
): TermPlan {
  const [first, count] = [Math.min(a, b), Math.abs(b - a) + 1];
  const [fold, divisor] = [MOVING[kind], kind === "movavg" ? count : 1];
  return {
    name: `${kind}(${of.name},${a}:${b})`,
    ...keys.combined(`${kind} ${count}`, [lagPlan(of, first)]),
    ...reaching(of, a, b),
    compute(on, lag) {
      const figures = earlier(on, of, lag, first).slice();
      for (let periods = first + 1; periods < first + count; periods++) {
        const values = earlier(on, of, lag, periods);
        for (let row = 0; row < figures.length; row++) figures[row] = fold(figures[row], values[row]);
      }
      return figures.map((figure) => (Number.isFinite(figure) ? figure / divisor : NaN));
    },
  };
}
