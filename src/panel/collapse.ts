export type CollapseMethod = "mean" | "sum" | "first" | "last";

/** One unit's rows, which are `rows[start]` to `rows[end − 1]`, and its first and last long period. */
interface UnitSpan {
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
}

/** A panel's rows, sorted into longer periods. Each unit has a slot for every period from its first to its last. */
export interface Slots {
  readonly rows: Int32Array;
  /** For each row of the panel, its long period. */
  readonly ticks: Float64Array;
  readonly units: readonly UnitSpan[];
  readonly count: number;
}

/** `rows` are those to keep, ascending, of a panel sorted by unit and time. */
export function slotsOf(unit: Int32Array, ticks: Float64Array, rows: Int32Array): Slots {
  const units: UnitSpan[] = [];
  let count = 0;
  for (let start = 0, end = 0; start < rows.length; start = end) {
    while (end < rows.length && unit[rows[end]] === unit[rows[start]]) end++;
    const [first, last] = [ticks[rows[start]], ticks[rows[end - 1]]];
    units.push({ start, end, first, last });
    count += last - first + 1;
  }
  return { rows, ticks, units, count };
}

export interface CollapseRule {
  readonly method: CollapseMethod;
  /** A slot with fewer valid values is missing. At least 1. */
  readonly needed: number;
  /** The value of a slot without any rows. */
  readonly empty: number;
}

/** One value for each slot, by unit and period; NaN is missing. */
export function collapseValues(
  values: Float64Array,
  slots: Slots,
  { method, needed, empty }: CollapseRule,
): Float64Array {
  const { rows, ticks, units, count } = slots;
  const collapsed = new Float64Array(count).fill(empty);
  let offset = 0;
  for (const { start, end, first, last } of units) {
    for (let at = start; at < end;) {
      const tick = ticks[rows[at]];
      let valid = 0;
      let figure = 0;
      for (; at < end && ticks[rows[at]] === tick; at++) {
        const value = values[rows[at]];
        if (Number.isNaN(value)) continue;
        if (method === "mean" || method === "sum") figure += value;
        else if (method === "last" || valid === 0) figure = value;
        valid++;
      }
      collapsed[offset + tick - first] = valid < needed ? NaN : method === "mean" ? figure / valid : figure;
    }
    offset += last - first + 1;
  }
  return collapsed;
}
