// The time column as a variable that coefficients change with.
import type { Dataset, TermTexts } from "../../data/dataset";
import { nameKey } from "../../data/names";
import { readNumberText } from "../../data/numbers/number-text";
import type { Term } from "../../data/term";
import type { TermSyntax } from "../../data/terms/syntax";
import { note, type Note } from "../../notes/note";
import { rangeOf } from "../../pstr/sample";
import { byPeriod, firstRows } from "../../regression/groups";
import type { Item } from "../tables";

/** Codes such as 20014 jump by 7 or more at a year's end. The dates of working days jump by less. */
const MOST_UNEVEN = 6;

/** The terms of `q` or `against`. A time column of text stands for the period's place, from 1. */
export function variablesAlong(dataset: Dataset, texts: TermTexts, role: string): Term[] {
  return dataset.parse(texts, role).flatMap((item) => {
    if (!namesTime(dataset, item) || !isText(dataset)) return dataset.build([item]);
    return { name: String(dataset.timeName), values: Float64Array.from(dataset.index.period, (period) => period + 1) };
  });
}

/** What the summary and Note must say, if any of these lists names the time column. */
export function timeRemarks(dataset: Dataset, lists: Record<string, TermTexts | undefined>): TimeRemarks {
  const items = Object.entries(lists).flatMap(([role, texts]) => dataset.parse(texts ?? [], role));
  const item = items.find((own) => namesTime(dataset, own));
  if (!item) return { items: [] };
  const name = dataset.timeName;
  if (isText(dataset)) {
    return { items: [["Time as a variable", `${name} counts periods, from 1 in ${dataset.periodName(0)}`]] };
  }
  const [{ values }] = dataset.build([item]);
  const periods = byPeriod(dataset.index);
  const rows = firstRows(periods);
  const steps = Float64Array.from(
    rows.subarray(1),
    (row, j) => (values[row] - values[rows[j]]) / (periods.codes[j + 1] - periods.codes[j]),
  );
  const [least, greatest] = rangeOf(steps);
  if (!(greatest > MOST_UNEVEN * least)) return { items: [] };
  return { items: [], note: note("unevenTime", { column: String(name) }) };
}

export interface TimeRemarks {
  readonly items: readonly Item[];
  readonly note?: Note;
}

function namesTime({ timeName }: Dataset, item: TermSyntax): boolean {
  return item.kind === "column" && timeName !== undefined && nameKey(item.name) === nameKey(timeName);
}

/** Numbers that are stored as text are still numbers. */
function isText(dataset: Dataset): boolean {
  return firstRows(byPeriod(dataset.index)).some((row) => {
    const cell = dataset.timeCell(row);
    if (typeof cell !== "string") return false;
    const { point, comma } = readNumberText(cell);
    return Number.isNaN(point) && Number.isNaN(comma);
  });
}
