import { Kind } from "../../base/grid";
import type { SheetColumn } from "../sheet-column";
import { isNamePlan, sameNamePlan, sideOfPeriodPlan } from "./by-name";
import { type Evaluation, type ShortKeys, numberPlan, type TermPlan } from "./plan";
import { rowPlan } from "./row-by-row";
import { faultAt, type SyntaxOf, type TextPlace } from "./syntax";
import type { Comparator } from "./vocabulary";

/** A side of a comparison: a term, or text in quotes. */
export type Side = TermPlan | SyntaxOf<"text">;

export interface ComparisonSetting {
  readonly keys: ShortKeys;
  readonly data: Evaluation;
  /** The columns beside which text is a period. */
  readonly timeColumns: readonly SheetColumn[];
  readonly top: number;
}

const MIRRORED = { "=": "=", "<>": "<>", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;
const ZERO = numberPlan(0, "0");

export const isQuoted = (side: Side): side is SyntaxOf<"text"> => "kind" in side;

/** Compares numbers by size, names as units' names are matched, and the time column with a period by date. */
export function comparisonPlan(
  setting: ComparisonSetting,
  operator: Comparator,
  name: string,
  [left, right]: readonly Side[],
  place: TextPlace,
): TermPlan {
  const { keys, data, timeColumns, top } = setting;
  const isFixed = (side: Side): boolean => isQuoted(side) || side.number !== undefined;
  if (isFixed(left) && !isFixed(right)) return comparisonPlan(setting, MIRRORED[operator], name, [right, left], place);
  if (isQuoted(left)) throw faultAt(left.place, "compares text with no column", "Put a column on one side.");

  const time = timeColumns.find((column) => column.isSameAs(left.column));
  const period = time && (isQuoted(right) ? right.value : numberAsPeriod(right.number, time, left.isText, top));
  if (period !== undefined) {
    const side = sideOfPeriodPlan(keys, left, period, isQuoted(right) ? right.place : place);
    return rowPlan(keys, operator, name, [side, ZERO]);
  }

  const isEquality = operator === "=" || operator === "<>";
  if (!isQuoted(right) && !(isEquality && (left.isText || right.isText)))
    return rowPlan(keys, operator, name, [left, right]);
  if (!isEquality) {
    const remedy = "Text takes =, <> and in. Write a number without quotes, and a period beside the time column.";
    throw faultAt(place, `uses ${operator} on text`, remedy);
  }
  const isSame = isQuoted(right)
    ? isNamePlan(keys, data, left, right.value, right.place)
    : right.number === undefined
      ? sameNamePlan(keys, left, right)
      : isNamePlan(keys, data, left, String(right.number), place);
  return operator === "=" ? { ...isSame, name } : rowPlan(keys, "not", name, [isSame]);
}

/** A number is a period beside text such as 1984Q1. So is a year beside dates, whose serials would all exceed it. */
function numberAsPeriod(
  number: number | undefined,
  time: SheetColumn,
  isText: boolean | undefined,
  top: number,
): string | undefined {
  if (number === undefined) return undefined;
  const isYear = Number.isInteger(number) && number >= 1000 && number < 3000;
  const holdsDates = (): boolean =>
    time.values.some((value, row) => row >= top && time.kinds[row] === Kind.number && value > 9999);
  return isText || (isYear && holdsDates()) ? String(number) : undefined;
}
