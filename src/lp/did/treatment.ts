import { InputError } from "../../base/errors";
import { lagged, type PanelIndex } from "../../data/panel";
import type { Term } from "../../data/term";

/** Which rows count as clean controls. */
export interface CleanRule {
  /** L: a switch's effect is constant after so many periods. Without it, treatment never ends. */
  readonly settle?: number;
  readonly onlyNeverTreated: boolean;
}

export const ENTERING = 1;
export const CONTROL = 0;

/** A 0/1 treatment, with how long each row's value has lasted and will last. */
export class Treatment {
  /** The unbroken periods before and after each row that have its value. */
  private readonly since: Int32Array;
  private readonly until: Int32Array;
  private readonly treatedUnits: Set<number> = new Set();

  /** `placeOf` names a row's unit and period, for messages. */
  constructor(
    private readonly index: PanelIndex,
    private readonly term: Term,
    private readonly rule: CleanRule,
    placeOf: (row: number) => string,
  ) {
    const { name, values } = term;
    [this.since, this.until] = [new Int32Array(values.length), new Int32Array(values.length)];
    const odd = values.findIndex((value) => value !== 0 && value !== 1 && !Number.isNaN(value));
    if (odd >= 0) {
      throw new InputError(
        `The treatment must be 1 while a unit is treated and 0 otherwise, but ${name} is ${Number(values[odd].toPrecision(6))} ` +
          `for ${placeOf(odd)}. Give a 0/1 column, or a condition such as "${name} > 0".`,
      );
    }
    let hasEntry = false;
    for (let row = 0; row < values.length; row++) {
      if (values[row] === 1) this.treatedUnits.add(index.unit[row]);
      if (values[row] === 0 && rule.settle === undefined && this.treatedUnits.has(index.unit[row])) {
        throw new InputError(
          `${name} goes back to 0 for ${placeOf(row)}. Where treatment can end, set "settle" to the number of periods ` +
            `after which a switch's effect is constant.`,
        );
      }
      if (this.follows(row) && values[row] === values[row - 1]) this.since[row] = this.since[row - 1] + 1;
      hasEntry ||= this.enters(row);
    }
    for (let row = values.length - 1; row > 0; row--)
      if (this.since[row] > 0) this.until[row - 1] = this.until[row] + 1;
    if (!hasEntry) {
      throw new InputError(
        `No unit enters treatment: ${name} never goes from 0 in one period to 1 in the next. Give a column that is 1 ` +
          `from each unit's adoption on, with some periods before it.`,
      );
    }
  }

  /** Each row's part, `ENTERING` or `CONTROL`, or NaN, for a left side with dates from t − `before` to t + `after`. */
  parts(before: number, after: number): Float64Array {
    const { since, until, index } = this;
    const { settle, onlyNeverTreated } = this.rule;
    const { values } = this.term;
    const later = lagged(index, values, -after);
    return values.map((value, row) => {
      if (this.enters(row)) {
        const isClean = settle === undefined || (since[row - 1] >= before + settle - 1 && until[row] >= after);
        return isClean ? ENTERING : NaN;
      }
      const isClean =
        settle === undefined
          ? value === 0 && since[row] >= 1 && later[row] === 0
          : since[row] >= before + settle && until[row] >= after;
      return isClean && !(onlyNeverTreated && this.treatedUnits.has(index.unit[row])) ? CONTROL : NaN;
    });
  }

  private follows(row: number): boolean {
    const { unit, period } = this.index;
    return row > 0 && unit[row] === unit[row - 1] && period[row] === period[row - 1] + 1;
  }

  private enters(row: number): boolean {
    return this.term.values[row] === 1 && this.follows(row) && this.term.values[row - 1] === 0;
  }
}
