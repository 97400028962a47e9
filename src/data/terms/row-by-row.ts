import { note } from "../../notes/note";
import type { Evaluation, ShortKeys, TermPlan } from "./plan";
import type { BinaryOperator } from "./vocabulary";

export type RowOperation =
  BinaryOperator | ("negate" | "not" | "log" | "log10" | "exp" | "sqrt" | "abs" | "min" | "max" | "if" | "missing");

type Rule = (a: number, b: number, c: number) => number;

const isMissing = Number.isNaN;
const truth = (holds: boolean, a: number, b: number): number => (isMissing(a) || isMissing(b) ? NaN : Number(holds));
const isTrue = (a: number): boolean => a > 0 || a < 0;

const RULES: Readonly<Record<RowOperation, Rule>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => (isMissing(a) ? NaN : a ** b),
  "=": (a, b) => truth(a === b, a, b),
  "<>": (a, b) => truth(a !== b, a, b),
  "<": (a, b) => truth(a < b, a, b),
  "<=": (a, b) => truth(a <= b, a, b),
  ">": (a, b) => truth(a > b, a, b),
  ">=": (a, b) => truth(a >= b, a, b),
  and: (a, b) => (a === 0 || b === 0 ? 0 : truth(true, a, b)),
  or: (a, b) => (isTrue(a) || isTrue(b) ? 1 : truth(false, a, b)),
  not: (a) => truth(a === 0, a, a),
  if: (condition, a, b) => (isMissing(condition) ? NaN : condition === 0 ? b : a),
  missing: (a) => Number(isMissing(a)),
  negate: (a) => 0 - a,
  log: (a) => Math.log(a),
  log10: (a) => Math.log10(a),
  exp: (a) => Math.exp(a),
  sqrt: (a) => Math.sqrt(a),
  abs: (a) => Math.abs(a),
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
};

function causeOf(operation: RowOperation, [first, second]: readonly TermPlan[]): string | undefined {
  if (operation === "log" || operation === "log10") return `${first.name} is zero or negative`;
  if (operation === "sqrt") return `${first.name} is negative`;
  return operation === "/" ? `${second.name} is zero` : undefined;
}

export function rowPlan(
  keys: ShortKeys,
  operation: RowOperation,
  name: string,
  operands: readonly TermPlan[],
): TermPlan {
  const plan: TermPlan = {
    name,
    ...keys.combined(operation, operands),
    compute(on, lag) {
      const columns = operands.map((operand) => on.values(operand, lag));
      return applyRule(on, plan, RULES[operation], columns, causeOf(operation, operands));
    },
  };
  return plan;
}

/** Applies a rule to up to three columns. A result that isn't finite is missing, with a note that counts such rows. */
export function applyRule(
  on: Evaluation,
  { name, key }: TermPlan,
  rule: Rule,
  [a, b = a, c = a]: readonly Float64Array[],
  cause: string = "it isn't a finite number",
): Float64Array {
  const values = new Float64Array(a.length);
  let lost = 0;
  for (let row = 0; row < values.length; row++) {
    const value = rule(a[row], b[row], c[row]);
    values[row] = value - value === 0 ? value : NaN;
    if (value - value !== 0 && !isMissing(a[row]) && !isMissing(b[row]) && !isMissing(c[row])) lost++;
  }
  if (lost > 0) on.remark(key, note("termIsMissing", { term: name, rows: lost, cause }));
  return values;
}
