import type { Dataset } from "../../data/dataset";
import type { TermIdentity } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { chiSquareTail } from "../../numeric/distributions";
import { numbered, parameterNames } from "../../pstr/bounds";
import { type PstrFit, warningsOf } from "../../pstr/fit";
import type { InstrumentChecks } from "../../pstr/instrument-checks";
import { informationCriteria, type TransitionEstimates } from "../../pstr/regression";
import type { LinearSample } from "../../pstr/sample";
import type { Statistics } from "../../regression/fit";
import { byPeriod, byUnit, singleRowUnits } from "../../regression/groups";
import type { Call } from "../call";
import type { ModelRecord, SampleCounts } from "../model/record";
import { withSources } from "../model/sources";
import { type Draft, type Item, itemsFrom, summaryOf } from "../tables";
import type { FittedModel, PstrModel } from "./model";

type Resolved = Parameters<Call["settings"]>[0];

export const namesOf = (terms: readonly TermIdentity[]): string[] | undefined =>
  terms.length > 0 ? terms.map((term) => term.name) : undefined;

/** The settings, with terms as results name them; the rows used; then `items`. */
export function modelSummary(
  { call, dataset, design, time }: PstrModel,
  sample: LinearSample,
  resolved: Resolved,
  items: readonly Item[],
  notes: Notes = [],
): Draft {
  const settings = call.settings({
    y: design.y.name,
    x: namesOf(design.x),
    controls: namesOf(design.controls),
    switchonly: namesOf(design.switchonly),
    endogenous: namesOf(design.endogenous),
    instruments: namesOf(design.instruments),
    // The summary lists these two options even where they play no part.
    ...{ level: call.values.level, seed: call.values.seed },
    ...resolved,
  });
  const counts = itemsFrom(countsOf(dataset, sample));
  return summaryOf([...settings, ...counts, ...items, ...time.items], dataset, allNotes(notes, time.note));
}

function countsOf(dataset: Dataset, { rows, index }: LinearSample): SampleCounts {
  return {
    Observations: rows.length,
    Units: byUnit(index).sizes.length,
    "Units with one row": singleRowUnits(index),
    Periods: byPeriod(index).sizes.length,
    "Rows dropped": dataset.index.unit.length - rows.length,
  };
}

/** Errors are clustered by unit, unless `own` says otherwise. */
export function pstrRecord(
  { dataset, design }: PstrModel,
  sample: LinearSample,
  own: Pick<ModelRecord, "method" | "statistics"> & Partial<Pick<ModelRecord, "errors" | "bands">>,
): ModelRecord {
  return withSources({
    effects: { kind: design.effects },
    instruments: namesOf(design.instruments)?.join(", "),
    errors: { kind: "cluster" },
    corrections: [],
    counts: countsOf(dataset, sample),
    ...own,
  });
}

export function residualStatistics({ ssr, residuals }: TransitionEstimates): Statistics {
  return { SSR: ssr, Sigma2: ssr / residuals.length };
}

/** The fit, the criteria that compare models, and what is known of any instruments. */
export function fitStatistics(fit: PstrFit): Statistics {
  const { parameters, aic, bic } = informationCriteria(fit);
  const statistics = { ...residualStatistics(fit), Parameters: parameters };
  return { ...statistics, ...(fit.instruments ? instrumentStatistics(fit.instruments) : { AIC: aic, BIC: bic }) };
}

export function instrumentStatistics({ count, firstStageF, overidentification, df }: InstrumentChecks): Statistics {
  return {
    Instruments: count,
    "First-stage F": firstStageF,
    "Sargan-Hansen": overidentification,
    "Sargan-Hansen df": df,
    "Sargan-Hansen p": chiSquareTail(overidentification, df),
  };
}

/** Why any of `fitStatistics` is missing. */
export function statisticsNotes({ instruments }: Pick<PstrFit, "instruments">): Notes {
  if (!instruments || !Number.isNaN(instruments.overidentification)) return [];
  const cause = instruments.df === 0 ? "no instrument is to spare" : "it needs more units than its df";
  return [note("noSarganHansen", { cause })];
}

/** The summary of any function that fits the smooth transitions. */
export function fitSummary(model: FittedModel, resolved: Resolved = {}, notes: Notes = []): Draft {
  const { sample, fit } = model;
  const items: Item[] = [
    ...itemsFrom(fitStatistics(fit)),
    ...fit.transitions.flatMap(({ parameters }, place): Item[] => [
      ...parameterNames(parameters.length - 1, place).map((name, j): Item => [name, parameters[j]]),
      [numbered("Delta", place), Math.log(parameters[0])],
    ]),
    ["Search", fit.search],
    ["Converged", fit.converged],
  ];
  const [lower, upper] = (["lower", "upper"] as const).map((side) => fit.transitions.flatMap((own) => own[side]));
  const settings = { q: namesOf(sample.qs), lower, upper, ...resolved };
  return modelSummary(model, sample, settings, items, allNotes(warningsOf(fit), statisticsNotes(fit), notes));
}
