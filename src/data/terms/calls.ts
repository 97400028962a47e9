import { checkRegressorCount, LIMITS, withCommas } from "../../base/limits";
import { type DatePart, isDatePart } from "../time/date-parts";
import { dummyPlans, hasNamePlan } from "./by-name";
import { placed } from "./columns";
import { statisticPlan } from "./over-rows";
import { changePlan, isMoving, lagPlan, type MovingName, movingPlan } from "./over-time";
import type { CallScope, TermPlan } from "./plan";
import { rowPlan } from "./row-by-row";
import { faultAt, type SyntaxOf, type TextPlace } from "./syntax";
import { isOfWholeSeries, wholeSeriesPlans } from "./whole-series";

/** The plans of a function and its arguments. */
export function callPlans(scope: CallScope, syntax: SyntaxOf<"call">): TermPlan[] {
  const { keys } = scope;
  const { name, operands, figure, place } = syntax;
  if (
    name === "lag" ||
    name === "lead" ||
    name === "diff" ||
    name === "growth" ||
    isMoving(name) ||
    isOfWholeSeries(name)
  ) {
    if (!scope.data.rows.index) {
      throw faultAt(
        place,
        `uses ${name}(), but rows are excluded before any lag is built`,
        `Put that part in "where".`,
      );
    }
    return isOfWholeSeries(name) ? wholeSeriesPlans(scope, syntax, name) : overTime(scope, syntax, name);
  }
  if (isDatePart(name)) return scope.plans(operands[0]).map((of) => datePartPlan(scope, name, of, place));
  const takesNumbers = name === "min" || name === "max" || name === "if";
  const lists = operands.map((operand) =>
    // Where a number could stand, a column 2001 prints in brackets.
    takesNumbers && operand.kind === "column" ? scope.operands(operand) : scope.plans(operand),
  );
  return everyChoice(lists, place).flatMap((of) => {
    const printedName = `${name}(${of.map((plan) => plan.name).join()})`;
    switch (name) {
      case "dummies":
        return dummyPlans(keys, scope.data, of[0], place);
      case "min":
      case "max":
        return of.reduce((a, b) => rowPlan(keys, name, printedName, [a, b]));
      case "missing":
        return rowPlan(keys, name, printedName, [of[0].isText ? hasNamePlan(keys, of[0]) : of[0]]);
      case "ln":
        return rowPlan(keys, "log", printedName, of);
      case "log":
      case "log10":
      case "exp":
      case "sqrt":
      case "abs":
      case "if":
        return rowPlan(keys, name, printedName, of);
      default:
        return statisticPlan(keys, name, of, figure);
    }
  });
}

function overTime(
  scope: CallScope,
  syntax: SyntaxOf<"call">,
  name: "lag" | "lead" | "diff" | "growth" | MovingName,
): TermPlan[] {
  const { operands, lags = [1, 1], place } = syntax;
  const plans = scope.variables(operands[0]);
  const count = Math.abs(lags[1] - lags[0]) + 1;
  if (isMoving(name)) {
    if (count <= LIMITS.movingAverage) return plans.map((of) => movingPlan(scope.keys, name, of, lags));
    throw faultAt(
      place,
      `${name === "movavg" ? "averages" : "spans"} too many lags: the limit is ${withCommas(LIMITS.movingAverage)}`,
      "Use fewer.",
    );
  }
  placed(place, () => checkRegressorCount(plans.length * count));
  const each = Array.from({ length: count }, (_, step) => lags[0] + step * Math.sign(lags[1] - lags[0]));
  return plans.flatMap((of) =>
    each.map((k) =>
      name === "lag" || name === "lead" ? lagPlan(of, name === "lag" ? k : 0 - k) : changePlan(scope.keys, name, of, k),
    ),
  );
}

function datePartPlan({ keys, timeColumns }: CallScope, part: DatePart, of: TermPlan, place: TextPlace): TermPlan {
  const { column } = of;
  if (!column)
    throw faultAt(place, `gives ${part}() an expression`, `Give it a column of dates, as in lag(${part}(date)).`);
  const isTime = timeColumns.some((own) => own.isSameAs(column));
  return {
    name: `${part}(${of.name})`,
    ...keys.combined(part, [of]),
    compute: (on, lag) => placed(place, () => on.rows.dateParts(column, part, { isTime, isOwn: lag === 0 })),
  };
}

/** One from each list, the first varying slowest. */
export function everyChoice<T>(lists: readonly (readonly T[])[], place: TextPlace): T[][] {
  placed(place, () => checkRegressorCount(lists.reduce((count, list) => count * list.length, 1)));
  return lists.reduce<T[][]>((chosen, list) => chosen.flatMap((some) => list.map((next) => [...some, next])), [[]]);
}
