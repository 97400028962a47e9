import { recordsOf, type Table, type TableRecord } from "../../src/base/cells";
import { countOf, listOf } from "../../src/base/wording";
import type { Settings } from "../formulas/settings";
import { formatNumber, itemsOf, percent, SIGNIFICANCE, statedP } from "../results/tables";

export const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(" ");
const figure = (cell: TableRecord[string]): string => formatNumber(Number(cell));

/** The column whose p-values decide. Only under classic inference does the F test stand in where units are too few. */
export function decidingP(tests: Table): string {
  const own = ["WCB p", "Robust p"].find((name) => tests[0].includes(name));
  return own ?? (recordsOf(tests).some((row) => row["HAC p"] === null && row["F p"] !== null) ? "F p" : "HAC p");
}

function pOf(row: TableRecord): number | undefined {
  const p = "Robust p" in row ? row["Robust p"] : (row["WCB p"] ?? row["HAC p"] ?? row["F p"]);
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

/** The model that tests point to. With no transition, it is the linear model. */
export interface SuggestedModel {
  readonly q: string;
  readonly m: number;
  readonly r: number;
  /** Of all the linearity tests at once, under modern inference. */
  readonly jointP?: number;
}

/** The model that the summary of PSTR.LINTEST or of PSTR.SELECT suggests. */
export function suggestionOf(summary: Table): SuggestedModel | undefined {
  const items = itemsOf(summary);
  const { "Suggested q": q = items.q, "Suggested m": m, "Suggested r": r = 1, "Joint p": jointP } = items;
  return q !== null && q !== undefined && typeof m === "number"
    ? { q: String(q), m, r: Number(r), ...(typeof jointP === "number" && { jointP }) }
    : undefined;
}

/** "1 switch", or "2 transitions of 1 switch each". */
export function shapeInWords({ m, r }: SuggestedModel): string {
  const switches = m === 1 ? "1 switch" : `${m} switches`;
  return r > 1 ? `${r} transitions of ${switches} each` : switches;
}

export function selectionSentence(suggestion: SuggestedModel): string {
  const { q, m, r } = suggestion;
  if (r === 0) return `No transition in ${q} is needed: the sequence of tests stops at the linear model.`;
  const shape = r > 1 ? shapeInWords(suggestion) : `one transition with ${shapeInWords({ q, m, r })}`;
  return `In ${q}, the sequence of tests and BIC suggest ${shape}.`;
}

export function linearitySentence(tests: Table, suggestion?: SuggestedModel): string {
  const results = highestOrders(tests, "homogeneity");
  if (results.length === 0) return "The tests can't be computed for these candidates.";
  if (suggestion?.jointP !== undefined) {
    const { jointP, q } = suggestion;
    const candidates = listOf(
      results.map(({ variable }) => variable),
      "or",
    );
    return jointP < SIGNIFICANCE
      ? `The coefficients change, so a linear model is rejected (joint ${statedP(jointP)}). The tests point to ${q} as the transition variable.`
      : `Nothing here suggests that the coefficients change with ${candidates} (joint ${statedP(jointP)}). A linear model may be enough.`;
  }
  const rejecting = results.filter(({ p }) => p < SIGNIFICANCE);
  if (rejecting.length === 0) {
    return `Nothing here suggests that the coefficients change with ${listOf(results.map(stated), "or")}. A linear model may be enough.`;
  }
  return sentences(
    `The coefficients change with ${listOf(rejecting.map(stated))}, so a linear model is rejected.`,
    !!suggestion && `The tests point to ${suggestion.q} as the transition variable.`,
  );
}

export function thresholdSentence(estimates: Table, q: string, level: number): string {
  const thresholds = recordsOf(estimates)
    .filter(({ Part }) => Part === "transition")
    .map(({ Estimate, LB, UB }) =>
      typeof LB === "number"
        ? `${figure(Estimate)} (${percent(level)} confidence set within ${figure(LB)} to ${figure(UB)})`
        : figure(Estimate),
    );
  return `The coefficients jump where ${q} passes ${listOf(thresholds)}. Regime 1 holds the lowest values of ${q}.`;
}

export function constancySentence(tests: Table, { effects }: Settings = {}): string {
  const [result] = highestOrders(tests, "constancy");
  if (!result) return "The constancy test can't be computed for this model.";
  const remedies = [
    ...(effects === "twoways" || effects === "cce" ? [] : ["period effects"]),
    ...[`a further transition in ${result.variable}`, "a shorter sample"],
  ];
  return result.p < SIGNIFICANCE
    ? `The coefficients drift over time (${statedP(result.p)}). Try ${listOf(remedies, "or")}.`
    : `There is no sign that the coefficients drift over time (${statedP(result.p)}).`;
}

export function heterogeneitySentence(tests: Table): string {
  const results = highestOrders(tests, "heterogeneity");
  if (results.length === 0) return "The heterogeneity test can't be computed for this model.";
  const rejecting = results.filter(({ p }) => p < SIGNIFICANCE);
  return rejecting.length > 0
    ? `Some heterogeneity remains in ${listOf(rejecting.map(stated))}. Try a further transition in ${rejecting.length > 1 ? "one of them" : "it"}, or another switch.`
    : `There is no sign of heterogeneity left in ${listOf(results.map(stated), "or")}.`;
}

/** What a fit's summary says of its instruments. */
export function instrumentsSentence(summary: Table): string {
  const { "First-stage F": f, "Sargan-Hansen p": p } = itemsOf(summary);
  const strength = typeof f === "number" && `The first-stage F is ${formatNumber(f)}; under 10, instruments are weak.`;
  if (typeof p !== "number") return sentences(strength, "Their validity can't be tested in this model.");
  const verdict =
    p < SIGNIFICANCE
      ? `rejects (${statedP(p)}): an instrument may not be exogenous, or the transition may have another shape`
      : `finds nothing against them, or against the transition's shape (${statedP(p)})`;
  return sentences(strength, `The Sargan-Hansen test ${verdict}.`);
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
