import { checkRegressorCount, LIMITS, withCommas } from "../../base/limits";
import { dummyPlans, hasNamePlan } from "./by-name";
import { placed } from "./columns";
import { statisticPlan } from "./over-rows";
import { changePlan, lagPlan, movingAveragePlan } from "./over-time";
import type { Evaluation, ShortKeys, TermPlan } from "./plan";
import { rowPlan } from "./row-by-row";
import { faultAt, type SyntaxOf, type TermSyntax, type TextPlace } from "./syntax";

/** What a function needs of the planner. */
export interface CallScope {
  readonly keys: ShortKeys;
  readonly data: Evaluation;
  plans(syntax: TermSyntax): TermPlan[];
  variables(syntax: TermSyntax): TermPlan[];
  operands(syntax: TermSyntax): TermPlan[];
}

/** The plans of a function and its arguments. */
export function callPlans(scope: CallScope, syntax: SyntaxOf<"call">): TermPlan[] {
  const { keys } = scope;
  const { name, operands, probability, place } = syntax;
  if (name === "lag" || name === "lead" || name === "diff" || name === "growth" || name === "movavg")
    return overTime(scope, syntax, name);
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
        return statisticPlan(keys, name, of, probability);
    }
  });
}

function overTime(
  scope: CallScope,
  syntax: SyntaxOf<"call">,
  name: "lag" | "lead" | "diff" | "growth" | "movavg",
): TermPlan[] {
  const { operands, lags = [1, 1], place } = syntax;
  if (!scope.data.rows.index) {
    throw faultAt(place, `uses ${name}(), but rows are excluded before any lag is built`, `Put that part in "where".`);
  }
  const plans = scope.variables(operands[0]);
  const count = Math.abs(lags[1] - lags[0]) + 1;
  if (name === "movavg") {
    if (count <= LIMITS.movingAverage) return plans.map((of) => movingAveragePlan(scope.keys, of, lags));
    throw faultAt(place, `averages too many lags: the limit is ${withCommas(LIMITS.movingAverage)}`, "Use fewer.");
  }
  placed(place, () => checkRegressorCount(plans.length * count));
  const each = Array.from({ length: count }, (_, step) => lags[0] + step * Math.sign(lags[1] - lags[0]));
  return plans.flatMap((of) =>
    each.map((k) =>
      name === "lag" || name === "lead" ? lagPlan(of, name === "lag" ? k : 0 - k) : changePlan(scope.keys, name, of, k),
    ),
  );
}

/** One from each list, the first varying slowest. */
export function everyChoice<T>(lists: readonly (readonly T[])[], place: TextPlace): T[][] {
  placed(place, () => checkRegressorCount(lists.reduce((count, list) => count * list.length, 1)));
  return lists.reduce<T[][]>((chosen, list) => chosen.flatMap((some) => list.map((next) => [...some, next])), [[]]);
}
