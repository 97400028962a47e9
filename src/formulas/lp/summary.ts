import type { Dataset } from "../../data/dataset";
import type { Term } from "../../data/term";
import { trendTerms } from "../../lp/fitting/right-side";
import type { Tally } from "../../lp/fitting/tally";
import type { Projection } from "../../lp/project";
import type { ProjectionSpec } from "../../lp/spec";
import type { State } from "../../lp/state";
import { allNotes, note, type Notes } from "../../notes/note";
import { lastOutcomeItems } from "../last-outcome";
import { describeEstimator } from "../model/describe";
import type { ModelRecord } from "../model/record";
import { withSources } from "../model/sources";
import { effectTerms, rangeInWords } from "../model/words";
import { gmmSettings } from "../model-spec";
import type { DraftResult } from "../result";
import { type Item, itemsFrom, summaryOf } from "../tables";
import type { ProjectionEstimator } from "./read-models";
import type { ProjectionCall, ProjectionDesign } from "./read-spec";

export const HORIZON_ZERO: Item = ["Horizon 0", "The period of the shock itself"];

const OUTCOMES = {
  level: "The response h periods after the shock, not cumulated",
  change: "The change from the period before the shock to h periods after it",
  sum: "The response summed over horizons 0 to h",
  multiplier: "The summed response, for each unit of the summed per variable",
};

export function projectionRecord({ values }: ProjectionCall, spec: ProjectionSpec, tally: Tally): ModelRecord {
  const { bands, bias, smooth, quantiles } = values;
  return withSources({
    method: "projection",
    ...describeEstimator(spec.modelsAt(0)[0], values, tally.bandwidths),
    quantiles,
    bands: bands === "delta" ? undefined : bands,
    corrections: [...(bias === "none" ? [] : [bias]), ...(smooth ? (["smoothing"] as const) : [])],
    counts: {
      Observations: Math.max(tally.observations[1], 0),
      "Fewest observations": tally.observations[0],
      ...(spec.isPanel && { Units: tally.units, "Units with one row": tally.singleRowUnits }),
      "Rows dropped": spec.index.unit.length - tally.rows,
    },
    statistics: {},
  });
}

export function projectionSummary(
  call: ProjectionCall,
  dataset: Dataset,
  spec: ProjectionDesign & ProjectionEstimator,
  { tally, curves }: Projection,
  warnings: Notes,
): DraftResult {
  const { outcome, shocksize, joint, prewhiten, smallsample } = call.values;
  const [model] = spec.modelsAt(0);
  const { state, lags } = spec;
  const record = projectionRecord(call, spec, tally);
  const bandwidth = record.errors.bandwidth && rangeInWords(record.errors.bandwidth);
  const settings = call.settings({
    ...gmmSettings(model, spec.gmmVariables?.map((term) => term.name).join(", ") ?? "the response"),
    // The summary lists these options even where they play no part.
    ...{ shocksize, joint, prewhiten, smallsample },
    varlags: spec.varLags,
    ...(model.model === "quantile" ? {} : { bandwidth }),
  });
  const items: Item[] = [
    ...settings,
    ...spec.responses.map((response, r): Item => [
      r ? `Equation ${r + 1}` : "Equation",
      equationOf(spec, record, response),
    ]),
    ["Mean", OUTCOMES[outcome]],
    HORIZON_ZERO,
    ...(state ? describeStates(state) : []),
    ...(typeof lags === "number" ? [] : [["Lags chosen", rangeInWords(tally.lags)] as const]),
    ...itemsFrom(record.counts),
    ...lastOutcomeItems(dataset, call.values.sample, spec.responses, tally.lastOutcome),
  ];
  // The wide table has no Note, so its reader finds the warnings here.
  const ofCurves = curves.map((curve) => curve.warnings);
  const notes = allNotes(
    warnings,
    record.corrections.includes("smoothing") && note("smoothedBands"),
    tally.notes,
    ...ofCurves,
  );
  return { table: summaryOf(items, dataset, notes), model: record };
}

/** The equation, such as `gdp(t+h) = unit effect + β·shock(t) + γ′[gdp(t−1…t−2), credit(t)] + error`. */
function equationOf(spec: ProjectionSpec, { effects }: ModelRecord, response: Term): string {
  const [model] = spec.modelsAt(0);
  const { identification, state, lags } = spec;
  const { read, others, remark } = identification.describe!(response, typeof lags === "number" ? lags : "p");
  const controls = spec.controls.map(({ name }) => dated(name));
  const splits = spec.splitsControls || !state;
  const weighed = (symbol: string, terms: readonly string[]): string[] =>
    terms.length < 2 ? terms.map((term) => `${symbol}·${term}`) : [`${symbol}′[${terms.join(", ")}]`];
  const switching = (mark: string): string =>
    [...weighed(`β${mark}`, read), ...weighed(`γ${mark}`, splits ? [...others, ...controls] : others)].join(" + ");

  const byState = state?.labels.map((label, s) => `${weightName(state, s)}·(${switching(`_${label}`)})`);
  const common = [
    ...(splits ? [] : controls),
    ...trendTerms(spec).map(({ name }) => name),
    ...(state?.intercept ? ["W"] : []),
  ];
  const hasConstant = effects.areRandom || (effects.kind === "none" && !("constant" in model && !model.constant));
  const intercepts = [...(hasConstant ? ["const"] : []), ...effectTerms(effects)];
  const right = [...intercepts, ...(byState ?? [switching("")]), ...weighed("δ", common), "error"];
  const remarks = [
    state && `W = ${weightFormula(state)}`,
    remark,
    typeof lags !== "number" && `${lags.criterion} chooses p at each horizon`,
    model.model === "fd" && "estimated in first differences",
    model.model === "between" && `estimated on the means of each ${model.effects === "unit" ? "unit" : "period"}`,
    model.model === "quantile" && "estimated at each quantile",
  ];
  return [`${leftSideOf(spec, response)} = ${right.join(" + ")}`, ...remarks.filter(Boolean)].join("; ");
}

/** `x(t)`; and `lag(x,2)` as `x(t−2)`. */
function dated(name: string): string {
  const [, inner, lag] = /^lag\((.*),(\d+)\)$/.exec(name) ?? [];
  return inner && /^[^()]+$|^\w+\([^()]*\)$/.test(inner) && !/[-+*/^<>=]/.test(inner)
    ? `${inner}(t−${lag})`
    : `${name}(t)`;
}

function leftSideOf({ outcome, identification: { delay } }: ProjectionSpec, { name }: Term): string {
  const future = `${name}(t+h${delay ? "−1" : ""})`;
  if (outcome === "sum") return `${name}(t) + … + ${future}`;
  return outcome === "change" ? `${future} − ${name}(t−${delay + 1})` : future;
}

function weightName({ signs }: State, regime: number): string {
  return signs[regime] > 0 ? "W" : "(1 − W)";
}

function stateValue({ spec: { term, hp, lag } }: State): string {
  return `${hp === undefined ? term.name : `cycle(${term.name})`}(t${lag ? `−${lag}` : ""})`;
}

function weightFormula(state: State): string {
  const { transition, gamma } = state.spec;
  return transition === "logistic" ? `1/(1 + exp(−${gamma}·${stateValue(state)}))` : stateValue(state);
}

/** Says which regime is which. */
function describeStates(state: State): Item[] {
  const meanings = {
    dummy: ["is 1", "is 0"],
    logistic: ["is above 0", "is below 0"],
    weight: ["is near 1", "is near 0"],
  };
  const [upper, lower] = meanings[state.spec.transition];
  return state.labels.map((label, s) => [
    `State ${label}`,
    `Where ${stateValue(state)} ${state.signs[s] > 0 ? upper : lower}; its weight is ${weightName(state, s)}`,
  ]);
}
