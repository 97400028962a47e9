import type { Note, Notes } from "../../notes/note";
import type { SheetColumn } from "../sheet-column";
import type { ColumnRead, LagOf } from "../term";
import { categoriesOfNumbers, type NamedValues, type TermRows } from "./rows";
import type { TermSyntax } from "./syntax";

/** One term, with its names looked up, that can be built on the data or on rows to predict. */
export interface TermPlan {
  readonly name: string;
  /** The same for every spelling of the term. */
  readonly key: string;
  /** The term as a lag of its most recent form. Undefined if it is the same in every row. */
  readonly lagOf?: LagOf;
  /** The least and the greatest lag at which it reads a column. */
  readonly reach: readonly [number, number];
  readonly reads: readonly ColumnRead[];
  /** How many operations deep it is. */
  readonly depth: number;
  /** Its values are worth keeping, since other terms are likely to ask for them. */
  readonly isKept?: boolean;
  /** How it prints beside an operator, where that differs from its name. */
  readonly asOperand?: string;
  /** Where it is no more than a column, or a number. */
  readonly column?: SheetColumn;
  readonly number?: number;
  /** It holds names rather than numbers. */
  readonly isText?: boolean;
  /** `lag` is how far back the term that asks will shift these values. */
  compute(on: Evaluation, lag: number): Float64Array;
  categories?(on: Evaluation, lag: number): NamedValues;
}

/** A lag at which no column is read in a row's own period. */
export const ANY_LAG = Infinity;

/** Builds plans on one set of rows. */
export class Evaluation {
  /** Where figures such as `mean(x)` come from: the data itself, even for rows to predict. */
  readonly data: Evaluation;
  private readonly kept: Map<string, Float64Array> = new Map();
  private readonly remarks: Map<string, Note> = new Map();

  constructor(
    readonly rows: TermRows,
    data?: Evaluation,
  ) {
    this.data = data ?? this;
  }

  /** Shared, so never written to. */
  values(plan: TermPlan, lag: number = ANY_LAG, keep: boolean | undefined = plan.isKept): Float64Array {
    const at = lag + plan.reach[0] <= 0 && lag + plan.reach[1] >= 0 ? lag : ANY_LAG;
    const key = `${plan.key} ${at}`;
    const values = this.kept.get(key) ?? plan.compute(this, at);
    if (keep) this.kept.set(key, values);
    return values;
  }

  categories(plan: TermPlan, lag: number = ANY_LAG): NamedValues {
    return plan.categories?.(this, lag) ?? categoriesOfNumbers(this.values(plan, lag));
  }

  /** Keeps the first remark on each subject. */
  remark(subject: string, remark: Note): void {
    if (!this.remarks.has(subject)) this.remarks.set(subject, remark);
  }

  notes(): Notes {
    return [...this.remarks.values()];
  }
}

/** Gives long keys short ones, so that names built on names can't make them grow. */
export class ShortKeys {
  private readonly short: Map<string, string> = new Map();

  of(operation: string, operands: readonly string[]): string {
    const long = `${operation}(${operands.join()})`;
    if (!this.short.has(long)) this.short.set(long, `@${this.short.size}`);
    return this.short.get(long) ?? long;
  }

  /**
   * What an operation on each row inherits from its operands. It commutes with lags: `lag(a, 2)*lag(b)` is the first
   * lag of `lag(a)*b`.
   */
  combined(
    operation: string,
    operands: readonly TermPlan[],
  ): Pick<TermPlan, "key" | "lagOf" | "reach" | "reads" | "depth"> {
    const periods = Math.min(...operands.map(({ lagOf }) => lagOf?.periods ?? Infinity));
    const recent = operands.map(({ key, lagOf }) => (lagOf ? `${lagOf.key}~${lagOf.periods - periods}` : key));
    return {
      key: this.of(
        operation,
        operands.map(({ key }) => key),
      ),
      lagOf: periods === Infinity ? undefined : { key: this.of(operation, recent), periods },
      reach: [Math.min(...operands.map(({ reach }) => reach[0])), Math.max(...operands.map(({ reach }) => reach[1]))],
      reads: onceEach(operands.flatMap(({ reads }) => reads)),
      depth: 1 + Math.max(...operands.map(({ depth }) => depth)),
    };
  }
}

function onceEach(reads: readonly ColumnRead[]): ColumnRead[] {
  const byHeader = new Map<string, ColumnRead>();
  for (const { header, lags } of reads) {
    const [least, greatest] = byHeader.get(header)?.lags ?? lags;
    byHeader.set(header, { header, lags: [Math.min(least, lags[0]), Math.max(greatest, lags[1])] });
  }
  return [...byHeader.values()];
}

export function columnPlan(column: SheetColumn, isText: boolean): TermPlan {
  const key = `#${column.place + 1}`;
  return {
    ...{ name: column.name, key, lagOf: { key, periods: 0 }, reach: [0, 0], depth: 0, isKept: true, column, isText },
    reads: [{ header: column.name, lags: [0, 0] }],
    compute: (on, lag) => on.rows.numbers(column, lag === 0),
    categories: (on, lag) => on.rows.categories(column, lag === 0),
  };
}

export function numberPlan(number: number, name: string): TermPlan {
  return {
    ...{ name, key: String(number), reach: [0, 0], reads: [], depth: 0, number },
    compute: (on) => new Float64Array(on.rows.size).fill(number),
  };
}

/** What a function needs of the planner. */
export interface CallScope {
  readonly keys: ShortKeys;
  readonly data: Evaluation;
  readonly timeColumns: readonly SheetColumn[];
  plans(syntax: TermSyntax): TermPlan[];
  variables(syntax: TermSyntax): TermPlan[];
  operands(syntax: TermSyntax): TermPlan[];
}
