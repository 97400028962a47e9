import type { Cell, Table } from "../../base/cells";
import type { Dataset } from "../../data/dataset";
import type { Term } from "../../data/term";
import { parameterNames, type SearchSpec } from "../../pstr/bounds";
import { fitTransition, type TransitionFit, warningOf } from "../../pstr/fit";
import type { Estimates } from "../../pstr/regression";
import { type Design, type LinearSample, type Sample, transitionSample } from "../../pstr/sample";
import { byPeriod, byUnit } from "../../regression/groups";
import type { Call } from "../call";
import { type DataValues, openDataset } from "../open-dataset";
import { type Item, summaryOf } from "../tables";

type Texts = readonly string[];

export interface DesignValues extends DataValues {
  readonly y: Texts;
  readonly x: Texts;
  readonly controls?: Texts;
  readonly switchonly?: Texts;
  readonly effects: Design["effects"];
  readonly sample?: readonly Cell[];
  readonly level: number;
  readonly seed: number;
}

/** A call's variables, read from its data. */
export interface Model {
  readonly call: Call<DesignValues>;
  readonly dataset: Dataset;
  readonly design: Design;
  /** The rows that `sample` keeps. */
  readonly mask: Uint8Array;
}

export interface FittedModel extends Model {
  readonly sample: Sample;
  readonly fit: TransitionFit;
}

export function openModel(call: Call<DesignValues>): Model {
  const { y, x, controls, switchonly, effects, sample } = call.values;
  const dataset = openDataset(call);
  const design = {
    index: dataset.index,
    effects,
    y: dataset.term(y, "y"),
    x: dataset.terms(x, "x"),
    controls: controls ? dataset.terms(controls, "controls") : [],
    switchonly: switchonly ? dataset.terms(switchonly, "switchonly") : [],
  };
  return { call, dataset, design, mask: dataset.sampleMask(sample) };
}

export function sampleFor({ dataset, design, mask }: Model, q: Texts): Sample {
  return transitionSample(design, mask, dataset.term(q, "q"));
}

/** One fit serves every function and table on the model. */
export function fitModel(model: Model, sample: Sample, spec: SearchSpec): FittedModel {
  return { ...model, sample, fit: model.call.share("smooth transition", () => fitTransition(sample, spec)) };
}

type Resolved = Parameters<Call["settings"]>[0];

export const namesOf = (terms: readonly Term[]): string[] | undefined =>
  terms.length > 0 ? terms.map((term) => term.name) : undefined;

/** The settings, with terms as results name them; the rows used; then `items`. */
export function modelSummary(
  { call, dataset, design }: Model,
  sample: LinearSample,
  resolved: Resolved,
  items: readonly Item[],
  notes: readonly string[] = [],
): Table {
  const settings = call.settings({
    y: design.y.name,
    x: namesOf(design.x),
    controls: namesOf(design.controls),
    switchonly: namesOf(design.switchonly),
    // These two are listed even where they play no part.
    ...{ level: call.values.level, seed: call.values.seed },
    ...resolved,
  });
  const rows: Item[] = [
    ["Observations", sample.rows.length],
    ["Units", byUnit(sample.index).sizes.length],
    ["Periods", byPeriod(sample.index).sizes.length],
    ["Rows dropped", dataset.index.unit.length - sample.rows.length],
  ];
  return summaryOf([...settings, ...rows, ...items], dataset, notes);
}

export function residualItems({ ssr, residuals }: Estimates): Item[] {
  return [
    ["SSR", ssr],
    ["Sigma2", ssr / residuals.length],
  ];
}

/** The summary of any function that fits the smooth transition. */
export function fitSummary(model: FittedModel, resolved: Resolved = {}): Table {
  const { sample, fit } = model;
  const { parameters, lower, upper } = fit;
  const items: Item[] = [
    ...residualItems(fit),
    ...parameterNames(parameters.length - 1).map((name, j): Item => [name, parameters[j]]),
    ["Delta", Math.log(parameters[0])],
    ["Search", fit.search],
    ["Converged", fit.converged],
  ];
  return modelSummary(model, sample, { q: sample.q.name, lower, upper, ...resolved }, items, [warningOf(fit)]);
}
