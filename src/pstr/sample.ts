import { InputError } from "../base/errors";
import { checkRegressorCount } from "../base/limits";
import { quote } from "../base/wording";
import { completeRows, gather, type PanelIndex, subIndex } from "../data/panel";
import { distinctTerms, isSameTerm, type Term, type TermIdentity, valuesOf } from "../data/term";
import { mean, standardDeviation } from "../numeric/statistics";
import { rowsForCommonEffects } from "../regression/effects/unit-slopes";
import { GroupedIndex } from "../regression/groups";

/**
 * The variables of a panel smooth transition regression (González, Teräsvirta, van Dijk and Yang 2017):
 *
 *   y = unit effect + X b0 + g1 K b1 + … + gr K br + u,   X = [x, controls],   K = [x, switchonly]
 */
export interface PstrDesign {
  readonly index: PanelIndex;
  readonly effects: "unit" | "twoways" | "cce";
  readonly y: Term;
  readonly x: readonly Term[];
  readonly controls: readonly Term[];
  readonly switchonly: readonly Term[];
  /** The terms of X and K that `instruments` stand in for. */
  readonly endogenous: readonly TermIdentity[];
  readonly instruments: readonly Term[];
}

/** A design cut down to its complete rows. */
export interface LinearSample extends PstrDesign {
  /** Where each row was in the design. */
  readonly rows: Int32Array;
}

/** With the one variable that a test or a threshold model looks along. */
export interface TransitionSample extends LinearSample {
  readonly q: Term;
}

/** With each smooth transition's variable. Transitions may share one. */
export interface SmoothSample extends LinearSample {
  readonly qs: readonly Term[];
}

export const linearTerms = ({ x, controls }: PstrDesign): Term[] => [...x, ...controls];
export const switchingTerms = ({ x, switchonly }: PstrDesign): Term[] => [...x, ...switchonly];
/** Under `cce`, the variables on whose period means each unit has slopes of its own. */
export const averagedTerms = (design: PstrDesign): Term[] =>
  distinctTerms([design.y, ...linearTerms(design), ...design.switchonly]);
export const isEndogenous = ({ endogenous }: PstrDesign, term: Term): boolean =>
  endogenous.some((other) => isSameTerm(term, other));

/** Covariances take fourth powers, which overflow or vanish for numbers beyond this and its reciprocal. */
const GREATEST_MAGNITUDE = 1e60;

/** The rows that `mask` keeps and that have every variable of the design, and each of `others`. */
export function completeSample(design: PstrDesign, mask: Uint8Array, others: readonly Term[] = []): LinearSample {
  checkRegressorCount(linearTerms(design).length);
  const terms = [design.y, ...linearTerms(design), ...design.switchonly, ...design.instruments, ...others];
  const complete = completeRows(valuesOf(terms), mask);
  const rows =
    design.effects === "cce" ? rowsForCommonEffects(design.index, complete, averagedTerms(design).length) : complete;
  if (rows.length === 0) {
    const empty = terms.find((term) => completeRows([term.values], mask).length === 0);
    throw new InputError(
      `No row has ${empty ? `a value of ${quote(empty.name)}` : "all the model's variables"}. ` +
        `Check for blank columns, long lags and a "sample" that leaves nothing.`,
    );
  }
  const cut = (term: Term): Term => termOn(rows, term);
  return {
    rows,
    index: new GroupedIndex(subIndex(design.index, rows)),
    effects: design.effects,
    y: cut(design.y),
    x: design.x.map(cut),
    controls: design.controls.map(cut),
    switchonly: design.switchonly.map(cut),
    endogenous: design.endogenous,
    instruments: design.instruments.map(cut),
  };
}

export function transitionSample(design: PstrDesign, mask: Uint8Array, q: Term): TransitionSample {
  const { qs, ...sample } = smoothSample(design, mask, [q]);
  return { ...sample, q: qs[0] };
}

export function smoothSample(design: PstrDesign, mask: Uint8Array, qs: readonly Term[]): SmoothSample {
  const endogenous = qs.find((q) => isEndogenous(design, q));
  if (endogenous) {
    throw new InputError(
      `The transition variable must be exogenous, but "endogenous" names ${quote(endogenous.name)}. ` +
        `Use ${quote(`lag(${endogenous.name})`)} as q.`,
      "endogenous",
    );
  }
  const sample = completeSample(design, mask, qs);
  return { ...sample, qs: qs.map((q) => requireVariation(termOn(sample.rows, q))) };
}

export function termOn(rows: Int32Array, whole: Term): Term {
  const { name, values } = whole;
  const term = { ...whole, values: rows.length === values.length ? values : gather(values, rows) };
  const magnitude = Math.max(...rangeOf(term.values).map(Math.abs));
  if (magnitude === 0 || magnitude === Infinity) return term;
  if (magnitude < GREATEST_MAGNITUDE && magnitude > 1 / GREATEST_MAGNITUDE) return term;
  throw new InputError(
    `The values of ${quote(name)} are of the order of ${magnitude.toExponential(0)}, too extreme to compute with. ` +
      `Rescale that column.`,
  );
}

function requireVariation(term: Term): Term {
  const [least, greatest] = rangeOf(term.values);
  if (least < greatest) return term;
  throw new InputError(
    `${quote(term.name)} is constant over the rows used, so no coefficient can change with it. ` +
      `Use a variable that varies, or more rows.`,
  );
}

/** The least and the greatest value, missing ones aside. */
export function rangeOf(values: Float64Array): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > greatest) greatest = values[row];
  }
  return [least, greatest];
}

/** A variable's mean and sample standard deviation. */
export interface Scale {
  readonly centre: number;
  readonly spread: number;
}

export function standardScale(values: Float64Array): Scale {
  return { centre: mean(values), spread: standardDeviation(values) };
}

export function standardised(values: Float64Array, { centre, spread }: Scale = standardScale(values)): Float64Array {
  const result = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) result[row] = (values[row] - centre) / spread;
  return result;
}
