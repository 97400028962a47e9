import type { Table } from "../../src/base/cells";
import { countOf, listOf } from "../../src/base/wording";
import { formatNumber, itemsOf, percent, recordsOf, type Row, SIGNIFICANCE, statedP } from "../formulas/tables";

const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(" ");
const figure = (cell: Row[string]): string => formatNumber(Number(cell));

/** The p-value that is robust to clustering by unit, or with too few units for that, the F test's. */
function pOf(row: Row): number | undefined {
  const p = row["WCB p"] ?? row["HAC p"] ?? row["F p"];
  return typeof p === "number" ? p : undefined;
}

/** Each variable's test of the highest order that could be computed. */
function highestOrders(tests: Table, test: string): { variable: string; p: number }[] {
  const computed = recordsOf(tests).filter((row) => row.Test === test && pOf(row) !== undefined);
  return [...new Map(computed.map((row) => [String(row.Variable), pOf(row)!]))].map(([variable, p]) => ({
    variable,
    p,
  }));
}

const stated = ({ variable, p }: { variable: string; p: number }): string => `${variable} (${statedP(p)})`;

export interface Suggestion {
  readonly q: string;
  readonly m: number;
}

export function suggestionOf(summary: Table): Suggestion | undefined {
  const { "Suggested q": q, "Suggested m": m } = itemsOf(summary);
  return q !== null && q !== undefined && typeof m === "number" ? { q: String(q), m } : undefined;
}

export const switches = (m: number): string => (m === 1 ? "1 switch" : `${m} switches`);

export function linearitySentence(tests: Table, suggestion?: Suggestion): string {
  const results = highestOrders(tests, "homogeneity");
  if (results.length === 0) return "The tests can't be computed for these candidates.";
  const rejecting = results.filter(({ p }) => p < SIGNIFICANCE);
  if (rejecting.length === 0) {
    return `Nothing here suggests that the coefficients change with ${listOf(results.map(stated), "or")}. A linear model may be enough.`;
  }
  return sentences(
    `The coefficients change with ${listOf(rejecting.map(stated))}, so a linear model is rejected.`,
    !!suggestion && `The tests point to ${suggestion.q} as the transition variable, with ${switches(suggestion.m)}.`,
  );
}

function changes(rows: readonly Row[]): string {
  const estimate = (part: string, term: Row[string]): Row[string] =>
    rows.find((row) => row.Part === part && row.Term === term)?.Estimate;
  const moving = rows
    .filter(({ Part, p }) => Part === "nonlinear" && typeof p === "number" && p < SIGNIFICANCE)
    .map(({ Term, Estimate }) => {
      const [from, to] = [estimate("linear", Term) ?? 0, estimate("sum", Term) ?? Estimate];
      return `${Term} from ${figure(from)} towards ${figure(to)}`;
    });
  if (moving.length === 0)
    return `No single coefficient differs between the regimes at the ${percent(SIGNIFICANCE)} level.`;
  return `These clearly move: ${listOf(moving)}.`;
}

export function estimateSentence(estimates: Table, q: string): string {
  const rows = recordsOf(estimates);
  const [gamma, ...c] = rows.filter(({ Part }) => Part === "transition").map(({ Estimate }) => Number(Estimate));
  if (c.length > 1) {
    const where = `The regime switches where ${q} passes ${listOf(c.map(formatNumber))}.`;
    const direction = c.length === 2 && "The first regime lies between those values, and the second outside them.";
    return sentences(where, direction, changes(rows));
  }
  // g runs from 0.1 to 0.9 over c ± ln(9) / γ.
  const [from, to] = [-1, 1].map((side) => formatNumber(c[0] + (side * Math.log(9)) / gamma));
  return sentences(
    `As ${q} rises, the coefficients move from one regime to another: halfway at ${formatNumber(c[0])},`,
    `with 80% of the change between ${from} and ${to}.`,
    changes(rows),
  );
}

export function thresholdSentence(estimates: Table, q: string, level: number): string {
  const thresholds = recordsOf(estimates)
    .filter(({ Part }) => Part === "transition")
    .map(
      ({ Estimate, LB, UB }) =>
        `${figure(Estimate)} (${percent(level)} confidence set within ${figure(LB)} to ${figure(UB)})`,
    );
  return `The coefficients jump where ${q} passes ${listOf(thresholds)}. Regime 1 holds the lowest values of ${q}.`;
}

export function constancySentence(tests: Table): string {
  const [result] = highestOrders(tests, "constancy");
  if (!result) return "The constancy test can't be computed for this model.";
  return result.p < SIGNIFICANCE
    ? `The coefficients drift over time (${statedP(result.p)}). Try period effects, or a shorter sample.`
    : `There is no sign that the coefficients drift over time (${statedP(result.p)}).`;
}

export function heterogeneitySentence(tests: Table): string {
  const results = highestOrders(tests, "heterogeneity");
  if (results.length === 0) return "The heterogeneity test can't be computed for this model.";
  const rejecting = results.filter(({ p }) => p < SIGNIFICANCE);
  return rejecting.length > 0
    ? `Some heterogeneity remains in ${listOf(rejecting.map(stated))}. Try another switch, or another transition variable.`
    : `There is no sign of heterogeneity left in ${listOf(results.map(stated), "or")}.`;
}

/** Reads the tests in sequence, and stops at the first that doesn't reject. */
export function thresholdTestSentence(tests: Table): string {
  const ps = recordsOf(tests).map(pOf);
  const stop = ps.findIndex((p) => p === undefined || p >= SIGNIFICANCE);
  if (stop < 0) return `The data support at least ${countOf(ps.length, "threshold")} (${statedP(ps.at(-1)!)}).`;
  const p = ps[stop];
  const verdict = p === undefined ? "can't be tested" : `isn't supported (${statedP(p)})`;
  if (stop === 0) return `A threshold ${verdict}.`;
  return `The data support ${countOf(stop, "threshold")} (${statedP(ps[stop - 1]!)}). A further one ${verdict}.`;
}
