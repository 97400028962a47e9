import { type Cell, cellText } from "../base/cells";
import { InputError } from "../base/errors";
import { listOf, nearest, quote } from "../base/wording";
import type { Dataset, TermTexts } from "../data/dataset";
import type { Term } from "../data/term";
import type { CovarianceSpec } from "../regression/covariance";
import type { FixedEffects } from "../regression/effects";
import { type ModelSpec, panelBandwidth } from "../regression/estimator";
import type { GmmSpec } from "../regression/gmm-instruments";
import { type Correction, type CovarianceKind, EFFECTS_OF, usesBandwidth } from "../regression/keywords";
import type { Call } from "./call";
import type { modelOptions } from "./catalogue/panel-regression";
import type { OptionValues } from "./declaration";

/** The options that PANEL.REGRESS and LP.PANEL share. */
type ModelValues = OptionValues<typeof modelOptions> & { readonly instruments?: TermTexts };

export interface ErrorChoice {
  readonly kind: CovarianceKind;
  readonly bandwidth: number | undefined;
}

const GMM_OPTIONS = ["steps", "gmmvars", "gmmlags"];

/** Turns the options into a model, refusing any that it doesn't take. */
export function readModel(
  call: Call<ModelValues>,
  dataset: Dataset,
  errors: ErrorChoice,
  gmmStyle: GmmSpec["style"],
): ModelSpec {
  const { model, effects, constant, instruments, endogenous } = call.values;
  const where = `to the ${model} model`;
  if (!EFFECTS_OF[model].includes(effects)) {
    throw new InputError(
      `The ${model} model can't have "effects" ${effects}. It takes ${listOf(EFFECTS_OF[model], "or")}.`,
    );
  }
  if (effects !== "nested") call.forbid(["group"], 'unless "effects" is nested');
  if (!["pooled", "fd", "gmm-system"].includes(model)) call.forbid(["constant"], where);
  if (model === "gmm-difference" || model === "gmm-system") return gmmModel(call, errors, gmmStyle);
  call.forbid(GMM_OPTIONS, where);

  const covariance = readCovariance(call, errors.kind, (usable) => errors.bandwidth ?? panelBandwidth(usable));
  switch (model) {
    case "within":
      return { model, effects: effects as FixedEffects, covariance };
    case "pooled":
    case "fd":
      return { model, constant, covariance };
    case "between":
      requireErrors(errors.kind, ["classical", "robust"], "The between model");
      return { model, effects: effects as "unit" | "time", covariance };
    case "hausman-taylor":
      call.forbid(["instruments"], `${where}, which makes its own`);
      if (endogenous) return { model, covariance };
      throw new InputError('The hausman-taylor model needs "endogenous": the terms correlated with the unit effect.');
    case "random":
      if (instruments && (effects === "twoways" || effects === "nested")) {
        throw new InputError('Random effects with "instruments" must be one-way. Set "effects" to unit or time.');
      }
      return { model, effects, groups: effects === "nested" ? readGroups(call, dataset) : undefined, covariance };
  }
}

/** A panel's covariance, with its `hc`. */
export function readCovariance(
  call: Call<{ readonly hc?: Correction }>,
  kind: CovarianceKind,
  bandwidth: CovarianceSpec["bandwidth"],
): CovarianceSpec {
  const correction = call.values.hc;
  if (!usesBandwidth(kind)) call.passOver(["bandwidth"], `to ${kind} errors`);
  if (kind === "classical") call.passOver(["hc"], "to classical errors");
  if (kind.startsWith("pcse") && correction === "sss") {
    throw new InputError(`"hc" sss doesn't apply to ${kind} errors, which have no clusters. Use HC0 to HC4.`);
  }
  return { kind, bandwidth, correction };
}

export function requireErrors(kind: string, allowed: readonly string[], who: string): void {
  if (!allowed.includes(kind))
    throw new InputError(`${who} can't have "se" ${kind}. It takes ${listOf(allowed, "or")}.`);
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
  const wanted = dataset.terms(texts, option).map((term) => term.name);
  const stranger = wanted.find((name) => !names.includes(name));
  if (stranger === undefined) return terms.filter((term) => wanted.includes(term.name));
  throw new InputError(
    `"${option}" names ${quote(stranger)}, which isn't among ${among}. Add it there, or did you mean ` +
      `${quote(nearest(stranger, names) ?? "")}?`,
  );
}

/** A fitted row's Unit and Time. In the between model, a row of means has only one of them. */
export function placeCells(dataset: Dataset, model: ModelSpec, row: number): [Cell, Cell] {
  const averaged = model.model === "between" ? model.effects : undefined;
  return [averaged === "time" ? "" : dataset.unitCell(row), averaged === "unit" ? "" : dataset.timeCell(row)];
}

/** For `call.settings`: hides the options that play no part in the model, and fills in GMM's defaults. */
export function modelSettings(model: ModelSpec, gmmVariables: string): Record<string, Cell | undefined> {
  const hasConstant = model.model === "pooled" || model.model === "fd" || (model.model === "gmm" && model.system);
  const hasCorrection = "covariance" in model && model.covariance.kind !== "classical";
  return {
    ...(hasConstant ? {} : { constant: undefined }),
    ...(hasCorrection ? {} : { hc: undefined }),
    ...(model.model === "gmm"
      ? { gmmvars: gmmVariables, gmmlags: model.lags.join(":") }
      : { steps: undefined, gmmstyle: undefined }),
  };
}

function gmmModel(call: Call<ModelValues>, { kind }: ErrorChoice, style: GmmSpec["style"]): ModelSpec {
  const { model, effects, constant, steps, gmmlags } = call.values;
  requireErrors(kind, ["cluster", "classical"], "GMM");
  call.passOver(["hc", "bandwidth"], "to GMM");
  if (kind === "classical" && steps === 1) {
    throw new InputError('One-step GMM has no classical errors. Set "steps" to 2, or "se" to cluster.');
  }
  const [system, periodDummies, classical] = [model === "gmm-system", effects === "twoways", kind === "classical"];
  return { model: "gmm", system, steps, lags: readLagRange(gmmlags), periodDummies, constant, classical, style };
}

function readLagRange(cells: readonly Cell[] = ["2:99"]): [number, number] {
  const text = cells.map(cellText).join(":");
  const [first, last = first] = text.split(":").map(Number);
  if (/^\s*\d+\s*(:\s*\d+\s*)?$/.test(text) && first >= 1 && first <= last) return [first, last];
  throw new InputError(
    `"gmmlags" must be a range of lags from 1 up, such as "2:4", not ${quote(text)}. ` +
      `In a cell, type it as '2:4, or Excel takes it for a time of day.`,
  );
}

function readGroups(call: Call<ModelValues>, dataset: Dataset): Int32Array {
  const { group } = call.values;
  if (group === undefined)
    throw new InputError(`Nested effects need "group": the column that names each unit's group.`);
  const { name, codes } = dataset.categories(group, "group");
  const { unit } = dataset.index;
  for (let row = 0, known = -1; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    if (known >= 0 && unit[known] === unit[row] && codes[known] !== codes[row]) {
      throw new InputError(
        `The group ${name} changes within ${cellText(dataset.unitCell(row))}, in ${cellText(dataset.timeCell(row))}. ` +
          `Nested effects need each unit to stay in one group.`,
      );
    }
    known = row;
  }
  return codes;
}
