import { cellText } from "../../base/cells";
import type { Dataset, TermTexts } from "../../data/dataset";
import { distinctTerms, type Term } from "../../data/term";
import { differencedShocks } from "../../lp/identification/differenced-shocks";
import { observedShock } from "../../lp/identification/observed-shock";
import {
  estimatedImpacts,
  type IdentifyingVar,
  identifyingVar,
  knownImpacts,
} from "../../lp/identification/recursive-shocks";
import type { LagCriterion, LagRule, ProjectionSpec, SampleAndControls } from "../../lp/spec";
import { guessTransition, State } from "../../lp/state";
import type { Call } from "../call";
import type { LP_IRF, LP_PANEL, LP_QUANTILE, LP_SHOCK } from "../catalogue/lp";
import type { OneOf, Values } from "../declaration";
import { pickTerms } from "../model-spec";
import { explainingFewRows } from "../open-dataset";
import { readShock } from "./read-shock";

type ProjectionValues = OneOf<
  Values<typeof LP_IRF> | Values<typeof LP_SHOCK> | Values<typeof LP_PANEL> | Values<typeof LP_QUANTILE>
>;

export type ProjectionCall = Call<ProjectionValues>;

/** A projection, but for its estimator. */
export type ProjectionDesign = Omit<ProjectionSpec, "modelsAt"> & {
  /** The VAR of the cholesky method, and its lags where its numbers are used. */
  readonly fittedVar?: IdentifyingVar;
  readonly varLags?: number;
};

/** An observed or instrumented shock. */
export function observedDesign(
  call: ProjectionCall,
  dataset: Dataset,
  texts: { responses: TermTexts; shock: TermTexts },
): ProjectionDesign {
  const { outcome, per, shocksize, instruments, shocklags, placebo } = call.values;
  const frame = readFrame(call, dataset);
  const responses = distinctTerms(dataset.terms(texts.responses, "responses"));
  const identification = observedShock(frame, {
    ...readShock(call, dataset, texts.shock, frame.sample),
    size: shocksize,
    responses,
    instruments: distinctTerms(dataset.terms(instruments ?? [], "instruments")),
    per: per && dataset.term(per, "per"),
    hasShockLags: shocklags === true,
  });
  return {
    ...frame,
    identification,
    responses,
    outcome: outcome === "multiplier" ? "sum" : outcome,
    lags: ruleOf(call, call.values.lags),
    state: readState(call, dataset),
    ownStateInstruments: !frame.isPanel,
    placebo,
  };
}

/** Shocks from the Cholesky factor of a VAR. */
export function recursiveDesign(call: ProjectionCall, dataset: Dataset, texts: TermTexts): ProjectionDesign {
  const { varlags, shocksize, impact, compare, show } = call.values;
  const frame = readFrame(call, dataset);
  const { variables, shocks, responses } = readVariables(call.values, dataset, texts);
  const outcome = levelOrChange(call);
  const lags = ruleOf(call, call.values.lags);
  const usesVar = impact === "known" || shocksize === "sd" || compare === "var" || show === "variance";
  const rule = varlags === undefined || !usesVar ? lags : ruleOf(call, varlags);
  const state = readState(call, dataset);
  const recursive = { variables, shocks: namesOf(shocks), size: shocksize };
  // Even where its numbers aren't used, the VAR tells whether every variable has a shock of its own.
  const fitted = explainingFewRows(dataset, () => identifyingVar(frame, recursive, rule));
  const identification = (impact === "known" ? knownImpacts : estimatedImpacts)(frame, recursive, fitted);
  return {
    ...frame,
    identification,
    responses,
    outcome,
    lags,
    state,
    fittedVar: fitted,
    varLags: usesVar ? fitted.lags : undefined,
  };
}

/** Shocks as the variables' first differences. */
export function differencesDesign(call: ProjectionCall, dataset: Dataset, texts: TermTexts): ProjectionDesign {
  const frame = readFrame(call, dataset);
  const { variables, shocks, responses } = readVariables(call.values, dataset, texts);
  const outcome = levelOrChange(call);
  const lags = ruleOf(call, call.values.lags);
  const identification = differencedShocks(frame, {
    variables,
    shocks: namesOf(shocks),
    size: call.values.shocksize,
  });
  return { ...frame, identification, responses, outcome, lags, state: readState(call, dataset) };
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

/** What every design reads alike. */
function readFrame(
  { values }: ProjectionCall,
  dataset: Dataset,
): SampleAndControls & Pick<ProjectionDesign, "splitsControls" | "correctsBias" | "inference"> {
  return {
    index: dataset.index,
    sample: dataset.sampleMask(values.sample),
    isPanel: values.unit !== undefined,
    controls: dataset.terms(values.controls ?? [], "controls"),
    trend: values.trend,
    splitsControls: values.statecontrols,
    correctsBias: values.bias === "analytic",
    inference: values.inference,
  };
}

function levelOrChange({ values }: ProjectionCall): "level" | "change" {
  return values.outcome === "change" ? "change" : "level";
}

function ruleOf({ values }: ProjectionCall, lags: number | LagCriterion): LagRule {
  return typeof lags === "number" ? lags : { criterion: lags, most: values.maxlags! };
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
