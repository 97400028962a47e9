export interface Signature {
  /** How to write it, for messages and for the pane. */
  readonly form: string;
  /** The least and the greatest number of arguments that are terms. */
  readonly operands: readonly [number, number];
  /** A second argument that is no term: a lag or a range of lags, a probability, or the HP filter's λ. */
  readonly second?: "lags" | "window" | "probability" | "lambda";
}

const ONE = [1, 1] as const;
const GROUPED = [1, 2] as const;

/** The functions that a term may use. */
export const TERM_FUNCTIONS = {
  lag: { form: "lag(x, 2) or lag(x, 1:4)", operands: ONE, second: "lags" },
  lead: { form: "lead(x, 2) or lead(x, 1:4)", operands: ONE, second: "lags" },
  diff: { form: "diff(x) or diff(x, 4)", operands: ONE, second: "lags" },
  growth: { form: "growth(x) or growth(x, 4)", operands: ONE, second: "lags" },
  movavg: { form: "movavg(x, 0:3) or movavg(x, -3:3)", operands: ONE, second: "window" },
  movsum: { form: "movsum(x, 0:3)", operands: ONE, second: "window" },
  movmin: { form: "movmin(x, 0:3)", operands: ONE, second: "window" },
  movmax: { form: "movmax(x, 0:3)", operands: ONE, second: "window" },
  cum: { form: "cum(x)", operands: ONE },
  hp: { form: "hp(x, 1600)", operands: ONE, second: "lambda" },
  resid: { form: "resid(y, x1, x2)", operands: [1, Infinity] },
  log: { form: "log(x)", operands: ONE },
  ln: { form: "ln(x)", operands: ONE },
  log10: { form: "log10(x)", operands: ONE },
  exp: { form: "exp(x)", operands: ONE },
  sqrt: { form: "sqrt(x)", operands: ONE },
  abs: { form: "abs(x)", operands: ONE },
  min: { form: "min(a, b)", operands: [2, Infinity] },
  max: { form: "max(a, b)", operands: [2, Infinity] },
  if: { form: "if(condition, a, b)", operands: [3, 3] },
  missing: { form: "missing(x)", operands: ONE },
  mean: { form: "mean(x) or mean(x, group)", operands: GROUPED },
  count: { form: "count(x) or count(x, group)", operands: GROUPED },
  sd: { form: "sd(x) or sd(x, group)", operands: GROUPED },
  median: { form: "median(x) or median(x, group)", operands: GROUPED },
  standardize: { form: "standardize(x) or standardize(x, group)", operands: GROUPED },
  quantile: { form: "quantile(x, 0.75) or quantile(x, 0.75, group)", operands: GROUPED, second: "probability" },
  winsor: { form: "winsor(x, 0.01) or winsor(x, 0.01, group)", operands: GROUPED, second: "probability" },
  dummies: { form: "dummies(column)", operands: ONE },
  year: { form: "year(date)", operands: ONE },
  quarter: { form: "quarter(date)", operands: ONE },
  month: { form: "month(date)", operands: ONE },
  day: { form: "day(date)", operands: ONE },
  weekday: { form: "weekday(date)", operands: ONE },
} as const satisfies Record<string, Signature>;

export type TermFunction = keyof typeof TERM_FUNCTIONS;

export const isTermFunction = (word: string): word is TermFunction => Object.hasOwn(TERM_FUNCTIONS, word);

export const COMPARISONS = ["=", "<>", "<", "<=", ">", ">="] as const;
export type Comparator = (typeof COMPARISONS)[number];
export type BinaryOperator = Comparator | "+" | "-" | "*" | "/" | "^" | "and" | "or";

export const isComparison = (operator: string | undefined): operator is Comparator =>
  COMPARISONS.some((comparison) => comparison === operator);
