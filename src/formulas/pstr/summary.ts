import type { TermIdentity } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { chiSquareTail } from "../../numeric/distributions";
import { numbered, parameterNames } from "../../pstr/bounds";
import { type PstrFit, warningsOf } from "../../pstr/fit";
import { informationCriteria, type TransitionEstimates } from "../../pstr/regression";
import type { LinearSample } from "../../pstr/sample";
import { byPeriod, byUnit, singleRowUnits } from "../../regression/groups";
import type { Call } from "../call";
import { type Draft, type Item, summaryOf } from "../tables";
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
    // These two are listed even where they play no part.
    ...{ level: call.values.level, seed: call.values.seed },
    ...resolved,
  });
  const rows: Item[] = [
    ["Observations", sample.rows.length],
    ["Units", byUnit(sample.index).sizes.length],
    ["Units with one row", singleRowUnits(sample.index)],
    ["Periods", byPeriod(sample.index).sizes.length],
    ["Rows dropped", dataset.index.unit.length - sample.rows.length],
  ];
  return summaryOf([...settings, ...rows, ...items, ...time.items], dataset, allNotes(notes, time.note));
}

export function residualItems({ ssr, residuals }: TransitionEstimates): Item[] {
  return [
    ["SSR", ssr],
    ["Sigma2", ssr / residuals.length],
  ];
}

/** The fit, the criteria that compare models, and what is known of any instruments. */
export function fitItems(fit: PstrFit): Item[] {
  const { parameters, aic, bic } = informationCriteria(fit);
  const items: Item[] = [...residualItems(fit), ["Parameters", parameters]];
  if (!fit.instruments) return [...items, ["AIC", aic], ["BIC", bic]];
  const { count, firstStageF, overidentification, df } = fit.instruments;
  return [
    ...items,
    ["Instruments", count],
    ["First-stage F", firstStageF],
    ["Sargan-Hansen", overidentification],
    ["Sargan-Hansen df", df],
    ["Sargan-Hansen p", chiSquareTail(overidentification, df)],
  ];
}

/** Why any of `fitItems` is missing. */
export function fitItemNotes({ instruments }: PstrFit): Notes {
  if (!instruments || !Number.isNaN(instruments.overidentification)) return [];
  const cause = instruments.df === 0 ? "no instrument is to spare" : "it needs more units than its df";
  return [note("noSarganHansen", { cause })];
}

/** The summary of any function that fits the smooth transitions. */
export function fitSummary(model: FittedModel, resolved: Resolved = {}): Draft {
  const { sample, fit } = model;
  const items: Item[] = [
    ...fitItems(fit),
    ...fit.transitions.flatMap(({ parameters }, place): Item[] => [
      ...parameterNames(parameters.length - 1, place).map((name, j): Item => [name, parameters[j]]),
      [numbered("Delta", place), Math.log(parameters[0])],
    ]),
    ["Search", fit.search],
    ["Converged", fit.converged],
  ];
  const [lower, upper] = (["lower", "upper"] as const).map((side) => fit.transitions.flatMap((own) => own[side]));
  const settings = { q: namesOf(sample.qs), lower, upper, ...resolved };
  return modelSummary(model, sample, settings, items, [...warningsOf(fit), ...fitItemNotes(fit)]);
}
