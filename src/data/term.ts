import type { Columns } from "../numeric/columns";
import { differenced, lagged, type PanelIndex } from "./panel";
import { termFor } from "./terms/scan";

/** A term as a lag of another: that one's key, and by how many periods (negative for a lead). */
export interface LagOf {
  readonly key: string;
  readonly periods: number;
}

/** A column that a term reads, by its header, with the least and the greatest lag at which it does. */
export interface ColumnRead {
  readonly header: string;
  readonly lags: readonly [number, number];
}

/** What a term is called, and what it is. */
export interface TermIdentity {
  /** As results print it: a header as the data spells it, the form `lag(diff(x),2)`, or a name given with `as`. */
  readonly name: string;
  /** The same for every spelling of a term, and never the same for two. Without one, the name serves. */
  readonly key?: string;
  readonly lagOf?: LagOf;
}

/** A variable of a model. */
export interface Term extends TermIdentity {
  /** One for each row of the panel; NaN is missing. Shared between fits, so never written to. */
  readonly values: Float64Array;
  /** Of a term that a formula names. */
  readonly reads?: readonly ColumnRead[];
}

export const valuesOf = (terms: readonly Term[]): Columns => terms.map((term) => term.values);

const keyOf = ({ key, name }: TermIdentity): string => key ?? JSON.stringify(name);
const originOf = (term: TermIdentity): LagOf => term.lagOf ?? { key: keyOf(term), periods: 0 };

/** Names don't tell: a column may be headed `lag(x,1)`, and `as` gives a term a second name. */
export const isSameTerm = (a: TermIdentity, b: TermIdentity): boolean => keyOf(a) === keyOf(b);

export function asLag(term: TermIdentity, periods: number): Required<TermIdentity> {
  const origin = originOf(term);
  return {
    name: periods < 0 ? `lead(${term.name},${-periods})` : `lag(${term.name},${periods})`,
    key: `lag(${keyOf(term)},${periods})`,
    lagOf: { key: origin.key, periods: origin.periods + periods },
  };
}

/** Differences commute with lags, so `diff(lag(x))` is a lag of `diff(x)`. */
export function asDifference(term: TermIdentity): Required<TermIdentity> {
  const { key, periods } = originOf(term);
  return { name: `diff(${term.name})`, key: `diff(${keyOf(term)})`, lagOf: { key: `diff(${key})`, periods } };
}

export function lagTerm(index: PanelIndex, term: Term, periods: number): Term {
  return { ...asLag(term, periods), values: lagged(index, term.values, periods) };
}

export function diffTerm(index: PanelIndex, term: Term): Term {
  return { ...asDifference(term), values: differenced(index, term.values) };
}

/** Whether `term` is `variable` itself, or one of its lags. */
export function isLagOf(term: Term, variable: Term): boolean {
  const [own, other] = [term, variable].map(originOf);
  return own.key === other.key && own.periods >= other.periods;
}

/** Gives each term a name that no other has: the second term to print as `x` becomes `x (2)`. */
export class TermNames {
  private readonly owners: Map<string, string> = new Map();

  nameOf(term: TermIdentity): string {
    for (let count = 1; ; count++) {
      const name = count === 1 ? term.name : `${term.name} (${count})`;
      if (!this.owners.has(name)) this.owners.set(name, keyOf(term));
      if (this.owners.get(name) === keyOf(term)) return name;
    }
  }
}

/** The terms in order, with a repeated one counted once. Their names differ, so a fit can look them up by name. */
export function distinctTerms<T extends Term>(terms: readonly T[]): T[] {
  const seen = new Set<string>();
  const names = new TermNames();
  return terms
    .filter((term) => !seen.has(keyOf(term)) && seen.add(keyOf(term)))
    .map((term) => {
      const name = names.nameOf(term);
      return name === term.name ? term : { ...term, key: keyOf(term), name };
    });
}

/** A term as advice should write it beside an operator. */
export function asOperand({ name, reads = [] }: Term): string {
  return reads.some(({ header }) => header === name) || termFor(name) === name ? termFor(name) : `(${name})`;
}
