import { cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import type { Dataset, TermTexts } from "../../data/dataset";
import { distinctTerms, type Term } from "../../data/term";
import { differencedShocks } from "../../lp/differenced-shocks";
import { observedShock } from "../../lp/observed-shock";
import { recursiveShocks } from "../../lp/recursive-shocks";
import type { Criterion, LagRule, ProjectionSpec, Setting } from "../../lp/spec";
import { guessTransition, State } from "../../lp/state";
import type { Call } from "../call";
import type { projectionOptions, projectionTables } from "../catalogue/lp";
import type { OptionValues } from "../declaration";
import { pickTerms } from "../model-spec";
import { type DataValues, explainingFewRows } from "../open-dataset";

/** The values that every projection has, and those that only some have. */
export type ProjectionValues = DataValues &
  OptionValues<typeof projectionOptions> & {
    readonly show: keyof typeof projectionTables;
    readonly maxlags?: number;
    readonly varlags?: number | Criterion;
    readonly responses?: TermTexts;
    readonly shocks?: TermTexts;
    readonly instruments?: TermTexts;
    readonly per?: TermTexts;
    readonly joint?: boolean;
    readonly reps?: number;
    readonly bands?: "delta" | "lpirfs";
  };

export type ProjectionCall = Call<ProjectionValues>;

/** A projection, but for its estimator. */
export type Specified = Omit<ProjectionSpec, "modelsAt"> & { readonly varLags?: number };

/** An observed or instrumented shock. */
export function observedDesign(
  call: ProjectionCall,
  dataset: Dataset,
  texts: { responses: TermTexts; shock: TermTexts },
): Specified {
  const { outcome = "level", per, shocksize, instruments } = call.values;
  if (outcome === "multiplier" && !per) {
    throw new InputError('A multiplier needs "per": the variable in its denominator, such as government spending.');
  }
  if (per && outcome !== "multiplier")
    throw new InputError('"per" needs "outcome" multiplier. Add that, or remove "per".');
  if (per) call.passOver(["shocksize"], "to a multiplier, which is a ratio of two sums");

  const setting = readSetting(call, dataset);
  const responses = distinctTerms(dataset.terms(texts.responses, "responses"));
  const identification = observedShock(setting, {
    shock: dataset.term(texts.shock, "shock"),
    size: per ? "unit" : shocksize,
    responses,
    instruments: distinctTerms(dataset.terms(instruments ?? [], "instruments")),
    per: per && dataset.term(per, "per"),
  });
  return {
    ...setting,
    identification,
    responses,
    outcome: outcome === "multiplier" ? "sum" : outcome,
    lags: readLags(call, setting),
    state: readState(call, dataset, false),
    ownStateInstruments: !setting.isPanel,
  };
}

/** Shocks from the Cholesky factor of a VAR. */
export function recursiveDesign(call: ProjectionCall, dataset: Dataset, texts: TermTexts): Specified {
  const { varlags, shocksize } = call.values;
  const setting = readSetting(call, dataset);
  const { variables, shocks, responses } = readVariables(call.values, dataset, texts);
  const outcome = levelOrChange(call, "level");
  const lags = readLags(call, setting);
  if (lags === 0)
    throw new InputError('The cholesky method reads its responses from the first lags. Set "lags" to 1 or more.');
  const varLags = varlags === undefined ? lags : ruleOf(call, varlags);
  const state = readState(call, dataset, false);
  const identification = explainingFewRows(dataset, () =>
    recursiveShocks(setting, { variables, shocks: namesOf(shocks), size: shocksize, varLags }),
  );
  return { ...setting, identification, responses, outcome, lags, state, varLags: identification.varLags };
}

/** Shocks as the variables' first differences. */
export function differencesDesign(call: ProjectionCall, dataset: Dataset, texts: TermTexts): Specified {
  const setting = readSetting(call, dataset);
  const { variables, shocks, responses } = readVariables(call.values, dataset, texts);
  const outcome = levelOrChange(call, "change");
  const lags = readLags(call, setting);
  if (typeof lags !== "number" || lags === 0) {
    throw new InputError('In the differences design, "lags" is a number, and at least 1.');
  }
  const identification = differencedShocks(setting, {
    variables,
    shocks: namesOf(shocks),
    size: call.values.shocksize,
  });
  return { ...setting, identification, responses, outcome, lags, state: readState(call, dataset, true) };
}

/** The variables in causal order, and those of them whose shocks and responses are wanted. */
export function readVariables(
  narrowing: { readonly shocks?: TermTexts; readonly responses?: TermTexts },
  dataset: Dataset,
  texts: TermTexts,
): Record<"variables" | "shocks" | "responses", Term[]> {
  const variables = distinctTerms(dataset.terms(texts, "variables"));
  const narrowed = (option: "shocks" | "responses"): Term[] => {
    const chosen = narrowing[option];
    return chosen ? pickTerms(dataset, option, chosen, variables, '"variables"') : variables;
  };
  return { variables, shocks: narrowed("shocks"), responses: narrowed("responses") };
}

function namesOf(terms: readonly Term[]): string[] {
  return terms.map((term) => term.name);
}

function readSetting({ values }: ProjectionCall, dataset: Dataset): Setting {
  return {
    index: dataset.index,
    sample: dataset.sampleMask(values.sample),
    isPanel: values.unit !== undefined,
    controls: dataset.terms(values.controls ?? [], "controls"),
    trend: values.trend,
  };
}

function levelOrChange({ values }: ProjectionCall, usual: "level" | "change"): "level" | "change" {
  const { outcome = usual } = values;
  if (outcome === "level" || outcome === "change") return outcome;
  throw new InputError(
    `"outcome" ${outcome} needs an observed shock, as in LP.SHOCK and LP.PANEL. Here, choose level or change.`,
  );
}

function readLags(call: ProjectionCall, { isPanel }: Setting): LagRule {
  const { lags = isPanel ? 2 : 4, varlags, maxlags } = call.values;
  if (maxlags !== undefined && typeof lags === "number" && typeof varlags !== "string") {
    call.passOver(["maxlags"], 'unless "lags" is AIC, AICc or BIC');
  }
  return ruleOf(call, lags);
}

function ruleOf({ values }: ProjectionCall, lags: number | Criterion): LagRule {
  return typeof lags === "number" ? lags : { criterion: lags, most: values.maxlags ?? 1 };
}

function readState(call: ProjectionCall, dataset: Dataset, usuallyHasIntercept: boolean): State | undefined {
  const { state, gamma, hp, statelag, stateintercept = usuallyHasIntercept } = call.values;
  if (!state) {
    call.passOver(["transition", "gamma", "hp", "statelag"], 'without "state"');
    if (stateintercept !== usuallyHasIntercept) call.passOver(["stateintercept"], 'without "state"');
    return undefined;
  }
  const term = dataset.term(state, "state");
  const { transition = hp === undefined ? guessTransition(term) : "logistic" } = call.values;
  if (transition !== "logistic") {
    const where = `to a ${transition} state, unless "transition" is logistic`;
    call.forbid(["hp"], where);
    call.passOver(["gamma"], where);
  }
  const placeOf = (row: number): string =>
    `${cellText(dataset.unitCell(row))} ${cellText(dataset.timeCell(row))}`.trim();
  return new State(
    dataset.index,
    { term, transition, gamma, hp, lag: statelag, hasIntercept: stateintercept },
    placeOf,
  );
}
