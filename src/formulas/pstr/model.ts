import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { countOf, quote } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { distinctTerms, type Term } from "../../data/term";
import { allNotes, type Notes } from "../../notes/note";
import type { SearchSpec } from "../../pstr/bounds";
import { fitTransitions, type TransitionFit } from "../../pstr/fit";
import {
  type PstrDesign,
  type SmoothSample,
  smoothSample,
  type TransitionSample,
  transitionSample,
} from "../../pstr/sample";
import type { Call } from "../call";
import { pickTerms } from "../model-spec";
import { type DataValues, openDataset } from "../open-dataset";
import { type Draft, withDataNotes } from "../tables";
import { type TimeRemarks, timeRemarks, variablesAlong } from "./time-variable";

type Texts = readonly string[];

export interface DesignValues extends DataValues {
  readonly y: Texts;
  readonly x: Texts;
  readonly q?: Texts;
  readonly against?: Texts;
  readonly endogenous?: Texts;
  readonly instruments?: Texts;
  readonly controls?: Texts;
  readonly switchonly?: Texts;
  readonly effects: PstrDesign["effects"];
  readonly sample?: readonly Cell[];
  readonly inference: "classic" | "modern";
  readonly level: number;
  readonly seed: number;
}

/** A call's variables, read from its data. */
export interface PstrModel {
  readonly call: Call<DesignValues>;
  readonly dataset: Dataset;
  readonly design: PstrDesign;
  readonly isModern: boolean;
  readonly time: TimeRemarks;
  /** The rows that `sample` keeps. */
  readonly mask: Uint8Array;
}

export interface FittedModel extends PstrModel {
  readonly sample: SmoothSample;
  readonly fit: TransitionFit;
}

export function openModel(call: Call<DesignValues>): PstrModel {
  const { values } = call;
  const dataset = openDataset(call);
  const y = dataset.term(values.y, "y");
  const [x, controls, switchonly, instruments] = (["x", "controls", "switchonly", "instruments"] as const).map((role) =>
    dataset.terms(values[role] ?? [], role),
  );
  const regressors = distinctTerms([...x, ...controls, ...switchonly]);
  const endogenous = pickTerms(dataset, "endogenous", values.endogenous ?? [], regressors, "the regressors");
  if (instruments.length < endogenous.length) {
    throw new InputError(
      `"endogenous" names ${countOf(endogenous.length, "term")}, but "instruments" only ${instruments.length}. ` +
        `Give at least as many instruments.`,
      "endogenous",
    );
  }
  const design = { index: dataset.index, effects: values.effects, y, x, controls, switchonly, endogenous, instruments };
  const time = timeRemarks(dataset, { q: values.q, against: values.against });
  return {
    call,
    dataset,
    design,
    isModern: values.inference === "modern",
    time,
    mask: dataset.sampleMask(values.sample),
  };
}

/** The sample of a function that looks along one variable. */
export function sampleFor({ dataset, design, mask }: PstrModel, q: Texts): TransitionSample {
  const terms = variablesAlong(dataset, q, "q");
  if (terms.length === 1) return transitionSample(design, mask, terms[0]);
  throw new InputError(`"q" takes one term, but ${quote(q.join(", "))} gives ${terms.length}. Name one.`, "q");
}

/** The sample of a function that takes no second transition. */
export function oneTransition(model: PstrModel, texts: Texts): SmoothSample {
  const { q, ...sample } = sampleFor(model, texts);
  return { ...sample, qs: [q] };
}

/** `q` lists one term for all `r` transitions, or one for each. */
export function smoothSampleFor({ dataset, design, mask }: PstrModel, q: Texts, r: number): SmoothSample {
  const terms = variablesAlong(dataset, q, "q");
  if (terms.length === r) return smoothSample(design, mask, terms);
  if (terms.length === 1) return smoothSample(design, mask, Array<Term>(r).fill(terms[0]));
  throw new InputError(
    `"q" takes one term, or one for each transition, but ${quote(q.join(", "))} gives ${terms.length} and "r" is ` +
      `${r}. Name one, or change "r".`,
    "q",
  );
}

/** One fit serves every function and table on the model. */
export function fitModel(model: PstrModel, sample: SmoothSample, spec: SearchSpec): FittedModel {
  return { ...model, sample, fit: model.call.share("smooth transition", () => fitTransitions(sample, spec)) };
}

/** Adds any `warnings`, and what must be known about the data, to every row's Note. */
export function withModelNotes(table: Draft, { dataset, time }: PstrModel, warnings?: Notes): Draft {
  return withDataNotes(table, dataset, allNotes(warnings, time.note));
}
