import { type Cell, cellText } from "../base/cells";
import { InputError } from "../base/errors";
import { countOf, nearest, quote } from "../base/wording";
import type { Dataset, TermTexts } from "../data/dataset";
import { completeRows, type PanelIndex } from "../data/panel";
import { pick } from "../data/sorting";
import { distinctTerms, isSameTerm, type Term } from "../data/term";
import type { Categories } from "../regression/covariance/clusters";
import type { FixedEffects } from "../regression/effects/absorb";
import type { WithinSpec } from "../regression/effects/transformations";
import { type ModelSpec, panelBandwidth } from "../regression/estimator";
import type { GmmSpec } from "../regression/gmm/spec";
import { groupBy, liesWithin } from "../regression/groups";
import type { CovarianceKind, Effects } from "../regression/keywords";
import type { Call } from "./call";
import { type modelOptions, regressOptions } from "./catalogue/panel-options";
import type { OptionValues } from "./declaration";
import { readAbsorbed, readClusters, readGroups, readWeights } from "./model-columns";

/** The options that PANEL.REGRESS and LP.PANEL share. */
type ModelValues = OptionValues<Pick<typeof regressOptions, keyof typeof modelOptions | "sample">>;

export interface ErrorChoice {
  readonly kind: CovarianceKind;
  readonly bandwidth: number | undefined;
}

/** Turns the options into a model. */
export function readModel(
  call: Call<ModelValues>,
  dataset: Dataset,
  errors: ErrorChoice,
  gmmStyle: GmmSpec["style"],
): ModelSpec {
  const { model, effects, constant, inference, hc, weights, cluster } = call.values;
  if (model === "gmm-difference" || model === "gmm-system") return gmmModel(call, dataset, errors, gmmStyle);

  if (model === "mean-group") return { model, hasCommonFactors: effects === "cce" };

  const bandwidth = (usable: PanelIndex): number => errors.bandwidth ?? panelBandwidth(usable);
  const correction = inference === "stata" ? inference : hc;
  const covariance = { kind: errors.kind, bandwidth, correction, clusters: cluster && readClusters(dataset, cluster) };
  const weighted = { weights: weights && readWeights(dataset, weights), covariance };
  switch (model) {
    case "within":
      if (effects === "cce") return { model, effects: "unit", hasCommonFactors: true, covariance };
      return { model, ...readFixedEffects(call, dataset), ...weighted };
    case "pooled":
      return { model, constant, ...weighted };
    case "fd":
      return { model, constant, covariance };
    case "between":
      return { model, effects: effects as "unit" | "time", covariance };
    case "hausman-taylor":
      return { model, covariance };
    case "random":
      return {
        model,
        effects: effects as Effects,
        groups: effects === "nested" ? readGroups(dataset, call.values.group!) : undefined,
        covariance,
      };
  }
}

/** The within model's effects. An absorbed set that divides the sample as its units or its periods do is that effect. */
export function readFixedEffects({ values }: Call<ModelValues>, dataset: Dataset): Omit<WithinSpec, "weights"> {
  const effects = values.effects as FixedEffects;
  if (!values.absorb) return { effects };
  const sets = readAbsorbed(dataset, values.absorb);
  const sample = completeRows([], dataset.sampleMask(values.sample));
  const rows = sample.filter((row) => sets.every(({ codes }) => codes[row] >= 0));
  const equalTo = (codes: Int32Array): Categories[] => {
    const own = groupBy(pick(codes, rows));
    return sets.filter((set) => {
      const other = groupBy(pick(set.codes, rows));
      return liesWithin(own, other) && liesWithin(other, own);
    });
  };
  const [units, periods] = [dataset.index.unit, dataset.index.period].map(equalTo);
  // A set with blanks stays, since they drop rows.
  const addsNothing = (set: Categories): boolean =>
    [...units, ...periods].includes(set) && sample.every((row) => set.codes[row] >= 0);
  return {
    effects: (effects === "time" ? units : periods).length > 0 ? "twoways" : effects,
    absorb: sets.filter((set) => !addsNothing(set)),
  };
}

/** The members of `terms` that an option names, in the order of `terms`. */
export function pickTerms(
  dataset: Dataset,
  option: string,
  texts: TermTexts,
  terms: readonly Term[],
  among: string,
): Term[] {
  const names = terms.map((term) => term.name);
  const wanted = dataset.terms(texts, option);
  const isAmong = (list: readonly Term[], term: Term): boolean => list.some((other) => isSameTerm(other, term));
  const stranger = wanted.find((term) => !isAmong(terms, term))?.name;
  if (stranger === undefined) return terms.filter((term) => isAmong(wanted, term));
  throw new InputError(
    `"${option}" names ${quote(stranger)}, which isn't among ${among}. Add it there, or did you mean ` +
      `${quote(nearest(stranger, names) ?? "")}?`,
    option,
  );
}

/** A fitted row's Unit and Time. In the between model, a row of means has only one of them. */
export function placeCells(dataset: Dataset, model: ModelSpec, row: number): [Cell, Cell] {
  const averaged = model.model === "between" ? model.effects : undefined;
  return [averaged === "time" ? "" : dataset.unitCell(row), averaged === "unit" ? "" : dataset.timeCell(row)];
}

/** GMM's defaults, as `call.settings` takes them. */
export function gmmSettings(model: ModelSpec, gmmVariables: string): Record<string, Cell> {
  return model.model === "gmm"
    ? { gmmvars: gmmVariables, gmmlags: model.lags.map((range) => range.join(":")).join(", ") }
    : {};
}

function gmmModel(
  call: Call<ModelValues>,
  dataset: Dataset,
  { kind }: ErrorChoice,
  style: GmmSpec["style"],
): ModelSpec {
  const { model, effects, constant, steps, gmmvars, gmmlags, collapse, inference } = call.values;
  const [system, periodDummies, classical] = [model === "gmm-system", effects === "twoways", kind === "classical"];
  const lags = readLagRanges(gmmlags);
  const variables = gmmvars ? distinctTerms(dataset.terms(gmmvars, "gmmvars")).length : 1;
  if (lags.length > 1 && lags.length !== variables) {
    throw new InputError(
      `"gmmlags" has ${lags.length} ranges for ${countOf(variables, "variable")} in "gmmvars". ` +
        `Give one range for all, or one for each.`,
      "gmmlags",
    );
  }
  const small = inference === "stata";
  return { model: "gmm", system, steps, lags, collapse, periodDummies, constant, classical, small, style };
}

/** Two cells that each hold one lag are the ends of one range. */
function readLagRanges(cells: readonly Cell[]): [number, number][] {
  const texts = cells.map(cellText);
  const list = texts.join(texts.length === 2 && !/[:,]/.test(texts.join("")) ? ":" : ", ");
  return list.split(",").map((text) => {
    const [first, last = first] = text.split(":").map(Number);
    if (/^\s*\d+\s*(:\s*\d+\s*)?$/.test(text) && first >= 1 && first <= last) return [first, last];
    throw new InputError(
      `"gmmlags" must be a range of lags from 1 up, such as "2:4", not ${quote(text.trim())}. ` +
        `In a cell, type it as '2:4, or Excel takes it for a time of day.`,
      "gmmlags",
    );
  });
}
