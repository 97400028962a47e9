import { InputError } from "../../base/errors";
import { countOf } from "../../base/wording";
import { differenced, lagged, type PanelIndex } from "../../data/panel";
import { asOperand, type Term } from "../../data/term";
import { termFor } from "../../data/terms/scan";
import { allNotes, note, type Notes } from "../../notes/note";

/** Which rows count as clean controls. */
export interface CleanRule {
  /** L: a switch's effect is constant after so many periods. Without it, treatment never ends. */
  readonly settle?: number;
  readonly onlyNeverTreated: boolean;
}

/** What messages call a row's unit and period, and the time column as a term. */
export interface TreatmentWording {
  readonly placeOf: (row: number) => string;
  readonly time: string;
}

export const ENTERING = 1;
export const CONTROL = 0;

/** A 0/1 treatment, with how long each row's value has lasted and will last. */
export class Treatment {
  /** The unbroken periods before and after each row that have its value. */
  private readonly since: Int32Array;
  private readonly until: Int32Array;
  private readonly treatedUnits: Set<number> = new Set();
  /** The units whose treatment starts after a period that is absent or blank. */
  private readonly undatedUnits: Set<number> = new Set();

  constructor(
    private readonly index: PanelIndex,
    private readonly term: Term,
    private readonly rule: CleanRule,
    private readonly wording: TreatmentWording,
  ) {
    const { name, values } = term;
    const { placeOf } = wording;
    [this.since, this.until] = [new Int32Array(values.length), new Int32Array(values.length)];
    this.refuseOtherValues();
    let hasEntry = false;
    for (let row = 0, known = -1; row < values.length; row++) {
      if (values[row] === 1) this.treatedUnits.add(index.unit[row]);
      if (values[row] === 0 && rule.settle === undefined && this.treatedUnits.has(index.unit[row])) {
        throw new InputError(
          `${name} goes back to 0 for ${placeOf(row)}. Where treatment can end, set "settle" to the number of periods ` +
            `after which a switch's effect is constant.`,
        );
      }
      if (this.follows(row) && values[row] === values[row - 1]) this.since[row] = this.since[row - 1] + 1;
      hasEntry ||= this.enters(row);
      const starts = values[row] === 1 && values[known] === 0 && index.unit[known] === index.unit[row];
      if (starts && !this.enters(row)) this.undatedUnits.add(index.unit[row]);
      if (!Number.isNaN(values[row])) known = row;
    }
    for (let row = values.length - 1; row > 0; row--)
      if (this.since[row] > 0) this.until[row - 1] = this.until[row] + 1;
    if (hasEntry) return;
    const advice =
      this.undatedUnits.size > 0
        ? note("entriesAfterGap", { units: this.undatedUnits.size }).text
        : "Give a column that is 1 from each unit's adoption on, with some periods before it.";
    throw new InputError(
      `No unit enters treatment: ${name} never goes from 0 in one period to 1 in the next. ${advice}`,
    );
  }

  /** Counts the sample's units that take no part, as the never treated don't if their date of adoption is blank or 0. */
  review(sample: Uint8Array): Notes {
    const { unit } = this.index;
    const { values, reads = [] } = this.term;
    const sampled = [...new Set(unit.filter((_, row) => sample[row]))];
    const untreated = new Set(unit.filter((_, row) => values[row] === 0));
    const neverZero = sampled.filter((own) => !untreated.has(own));
    const blank = neverZero.filter((own) => !this.treatedUnits.has(own)).length;
    // Where effects settle, a unit that is treated throughout is a clean control.
    const always = this.rule.settle !== undefined && !this.rule.onlyNeverTreated ? 0 : neverZero.length - blank;
    const units = [
      ...(blank > 0 ? [`${countOf(blank, "unit")} without a treatment value`] : []),
      ...(always > 0 ? [`${countOf(always, "unit")} treated throughout`] : []),
    ];
    const { time } = this.wording;
    const others = reads.map(({ header }) => termFor(header)).filter((column) => column !== time);
    const date = reads.length === 2 && others.length === 1 ? others[0] : "adopted";
    const undated = sampled.filter((own) => this.undatedUnits.has(own)).length;
    return allNotes(
      units.length > 0 &&
        note("unitsNotCompared", {
          units,
          ifBlank: `if(missing(${date}), 0, ${time} >= ${date})`,
          ifZero: `${date} > 0 and ${time} >= ${date}`,
        }),
      undated > 0 && note("entriesAfterGap", { units: undated }),
    );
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

  private refuseOtherValues(): void {
    const { name, values } = this.term;
    const odd = values.findIndex((value) => value !== 0 && value !== 1 && !Number.isNaN(value));
    if (odd < 0) return;
    const operand = asOperand(this.term);
    const advice = differenced(this.index, values).some(Boolean)
      ? `Give a 0/1 column, or a condition such as "${operand} > 0".`
      : `If that is the unit's date of adoption, give the condition "${this.wording.time} >= ${operand}".`;
    throw new InputError(
      `The treatment must be 1 while a unit is treated and 0 otherwise, but ${name} is ${Number(values[odd].toPrecision(6))} ` +
        `for ${this.wording.placeOf(odd)}. ${advice}`,
    );
  }

  private follows(row: number): boolean {
    const { unit, period } = this.index;
    return row > 0 && unit[row] === unit[row - 1] && period[row] === period[row - 1] + 1;
  }

  private enters(row: number): boolean {
    return this.term.values[row] === 1 && this.follows(row) && this.term.values[row - 1] === 0;
  }
}
