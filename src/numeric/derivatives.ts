/** A value, with its derivative by each of some variables. */
export interface Differentiated {
  readonly value: number;
  readonly gradient: Float64Array;
}

/** An operation's value, and its derivative by each operand. */
export type Derivative = (a: number, b: number) => [value: number, byA: number, byB?: number];

export const DERIVATIVES: Readonly<Record<string, Derivative>> = {
  "+": (a, b) => [a + b, 1, 1],
  "-": (a, b) => [a - b, 1, -1],
  "*": (a, b) => [a * b, b, a],
  "/": (a, b) => [a / b, 1 / b, -a / b ** 2],
  "^": (a, b) => [a ** b, b * a ** (b - 1), a ** b * Math.log(a)],
  exp: (a) => [Math.exp(a), Math.exp(a)],
  log: (a) => [Math.log(a), 1 / a],
  ln: (a) => [Math.log(a), 1 / a],
  log10: (a) => [Math.log10(a), Math.LOG10E / a],
  sqrt: (a) => [Math.sqrt(a), 0.5 / Math.sqrt(a)],
  abs: (a) => [Math.abs(a), a / Math.abs(a)],
  min: (a, b) => [Math.min(a, b), Number(a <= b), Number(b < a)],
  max: (a, b) => [Math.max(a, b), Number(a >= b), Number(b > a)],
};

/** The chain rule. An operand adds nothing where it doesn't move, even if the slope by it is undefined. */
export function differentiate(rule: Derivative, a: Differentiated, b: Differentiated = a): Differentiated {
  const [value, byA, byB = 0] = rule(a.value, b.value);
  const part = (slope: number, change: number): number => (change === 0 ? 0 : slope * change);
  return { value, gradient: a.gradient.map((change, j) => part(byA, change) + part(byB, b.gradient[j])) };
}
