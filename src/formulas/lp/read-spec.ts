import { cellText } from "../../base/cells";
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
    readonly se: string;
    readonly maxlags?: number;
    readonly varlags?: number | Criterion;
    readonly responses?: TermTexts;
    readonly shocks?: TermTexts;
    readonly instruments?: TermTexts;
    readonly per?: TermTexts;
    readonly prewhiten?: boolean;
    readonly smallsample?: boolean;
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
  const { outcome, per, shocksize, instruments } = call.values;
  const setting = readSetting(call, dataset);
  const responses = distinctTerms(dataset.terms(texts.responses, "responses"));
  const identification = observedShock(setting, {
    shock: dataset.term(texts.shock, "shock"),
    size: shocksize,
    responses,
    instruments: distinctTerms(dataset.terms(instruments ?? [], "instruments")),
    per: per && dataset.term(per, "per"),
  });
  return {
    ...setting,
    identification,
    responses,
    outcome: outcome === "multiplier" ? "sum" : outcome,
    lags: ruleOf(call, call.values.lags),
    state: readState(call, dataset),
    ownStateInstruments: !setting.isPanel,
  };
}

/** Shocks from the Cholesky factor of a VAR. */
export function recursiveDesign(call: ProjectionCall, dataset: Dataset, texts: TermTexts): Specified {
  const { varlags, shocksize } = call.values;
  const setting = readSetting(call, dataset);
  const { variables, shocks, responses } = readVariables(call.values, dataset, texts);
  const outcome = levelOrChange(call);
  const lags = ruleOf(call, call.values.lags);
  const varLags = varlags === undefined ? lags : ruleOf(call, varlags);
  const state = readState(call, dataset);
  const identification = explainingFewRows(dataset, () =>
    recursiveShocks(setting, { variables, shocks: namesOf(shocks), size: shocksize, varLags }),
  );
  return { ...setting, identification, responses, outcome, lags, state, varLags: identification.varLags };
}

/** Shocks as the variables' first differences. */
export function differencesDesign(call: ProjectionCall, dataset: Dataset, texts: TermTexts): Specified {
  const setting = readSetting(call, dataset);
  const { variables, shocks, responses } = readVariables(call.values, dataset, texts);
  const outcome = levelOrChange(call);
  const lags = ruleOf(call, call.values.lags);
  const identification = differencedShocks(setting, {
    variables,
    shocks: namesOf(shocks),
    size: call.values.shocksize,
  });
  return { ...setting, identification, responses, outcome, lags, state: readState(call, dataset) };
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

function levelOrChange({ values }: ProjectionCall): "level" | "change" {
  return values.outcome === "change" ? "change" : "level";
}

function ruleOf({ values }: ProjectionCall, lags: number | Criterion): LagRule {
  return typeof lags === "number" ? lags : { criterion: lags, most: values.maxlags ?? 1 };
}

function readState(call: ProjectionCall, dataset: Dataset): State | undefined {
  if (!call.values.state) return undefined;
  const term = dataset.term(call.values.state, "state");
  const guess = guessTransition(term);
  call.infer({ transition: guess });
  const { transition = guess, gamma, hp, statelag, stateintercept } = call.values;
  const placeOf = (row: number): string =>
    `${cellText(dataset.unitCell(row))} ${cellText(dataset.timeCell(row))}`.trim();
  return new State(
    dataset.index,
    { term, transition, gamma, hp, lag: statelag, hasIntercept: stateintercept },
    placeOf,
  );
}
