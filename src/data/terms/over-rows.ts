import { mean, quantileOfSorted, standardDeviation } from "../../numeric/statistics";
import type { Evaluation, ShortKeys, TermPlan } from "./plan";
import { applyRule } from "./row-by-row";
import { byCategory, codesAmong, type NamedValues } from "./rows";

export type StatisticName = "count" | "mean" | "sd" | "median" | "standardize" | "quantile" | "winsor";

type Figure = (values: Float64Array) => number;

const quantileAt =
  (p: number): Figure =>
  (values) =>
    quantileOfSorted(values.sort(), p, "exc");
const spread: Figure = (values) => standardDeviation(values);

/** A figure of all the data's rows, or of those in the row's group; or x scaled or held by such figures. */
export function statisticPlan(
  keys: ShortKeys,
  statistic: StatisticName,
  [of, group]: readonly TermPlan[],
  p?: number,
): TermPlan {
  const operands = group ? [of, group] : [of];
  const { key, reach, reads, depth } = keys.combined(`${statistic} ${p}`, operands);
  const isConstant = !group && statistic !== "standardize" && statistic !== "winsor";
  const plan: TermPlan = {
    name: `${statistic}(${[of.name, p, group?.name].filter((part) => part !== undefined).join()})`,
    ...{ key, reach, reads, depth, lagOf: isConstant ? undefined : { key, periods: 0 }, isKept: true },
    compute(on, lag) {
      const figure = figuresOn(on, lag, of, group);
      const share = p ?? 0.5;
      if (statistic === "count") return figure((values) => values.length);
      if (statistic === "mean" || statistic === "sd") return figure(statistic === "mean" ? mean : spread);
      if (statistic === "median" || statistic === "quantile") return figure(quantileAt(share));
      const x = on.values(of, lag, true);
      if (statistic === "winsor") {
        const columns = [x, figure(quantileAt(share)), figure(quantileAt(1 - share))];
        return applyRule(on, plan, (value, low, high) => Math.min(Math.max(value, low), high), columns);
      }
      // One value has no spread, which the note should count too.
      const columns = [x, figure(mean), figure((values) => (values.length === 1 ? 0 : spread(values)))];
      return applyRule(on, plan, (value, centre, sd) => (value - centre) / sd, columns, `${of.name} doesn't vary`);
    },
  };
  return plan;
}

/** Takes a figure from the data's valid values, group by group, and gives each row of `on` that of its group. */
function figuresOn(on: Evaluation, lag: number, of: TermPlan, group?: TermPlan): (figure: Figure) => Float64Array {
  const groupsOn = (rows: Evaluation, at?: number): NamedValues =>
    group ? rows.categories(group, at) : { codes: new Int32Array(rows.rows.size), keys: [0], names: [""] };
  const known = groupsOn(on.data);
  const own = on === on.data ? known : groupsOn(on, lag);
  const members = validByGroup(on.data.values(of, undefined, true), known);
  const codes = codesAmong(own, known);
  return (figure) => {
    const figures = Float64Array.from(codes, (code) => (code < 0 ? NaN : figure(members[code].slice())));
    return byCategory(
      own,
      figures.map((value) => (Number.isFinite(value) ? value : NaN)),
    );
  };
}

function validByGroup(values: Float64Array, { codes, keys }: NamedValues): Float64Array[] {
  const counts = (row: number): boolean => codes[row] >= 0 && !Number.isNaN(values[row]);
  const next = new Int32Array(keys.length + 1);
  for (let row = 0; row < values.length; row++) if (counts(row)) next[codes[row] + 1]++;
  for (let code = 1; code < next.length; code++) next[code] += next[code - 1];
  const sorted = new Float64Array(next[keys.length]);
  const members = keys.map((_, code) => sorted.subarray(next[code], next[code + 1]));
  for (let row = 0; row < values.length; row++) if (counts(row)) sorted[next[codes[row]]++] = values[row];
  return members;
}
