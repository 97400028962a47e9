import { differenced, lagged, type PanelIndex } from "./panel";

/** A variable of a model. */
export interface Term {
  /** As results print it: a header as the data spells it, or the form `lag(diff(x),2)`. */
  readonly name: string;
  /** One for each row of the panel; NaN is missing. Shared between fits, so never written to. */
  readonly values: Float64Array;
  /** If the term is a lag or a lead: of which term, and by how many periods (negative for a lead). */
  readonly lagOf?: { readonly name: string; readonly periods: number };
}

export function lagTerm(index: PanelIndex, term: Term, periods: number): Term {
  return {
    name: periods < 0 ? `lead(${term.name},${-periods})` : `lag(${term.name},${periods})`,
    values: lagged(index, term.values, periods),
    lagOf: { name: term.lagOf?.name ?? term.name, periods: periods + (term.lagOf?.periods ?? 0) },
  };
}

export function diffTerm(index: PanelIndex, term: Term): Term {
  return derivedTerm("diff", term, differenced(index, term.values));
}

/** A term such as `log(x)`. These operators commute with lags, so `log(lag(x))` is a lag of `log(x)`. */
export function derivedTerm(operator: "diff" | "log", { name, lagOf }: Term, values: Float64Array): Term {
  return { name: `${operator}(${name})`, values, lagOf: lagOf && { ...lagOf, name: `${operator}(${lagOf.name})` } };
}

/** Whether `term` is `variable` itself, or one of its lags. */
export function isLagOf(term: Term, variable: Term): boolean {
  const [own, other] = [term, variable].map(({ name, lagOf }) => lagOf ?? { name, periods: 0 });
  return own.name === other.name && own.periods >= other.periods;
}

/** The terms in order, with a repeated one counted once. */
export function distinctTerms<T extends Term>(terms: readonly T[]): T[] {
  const seen = new Set<string>();
  return terms.filter((term) => !seen.has(term.name) && seen.add(term.name));
}
