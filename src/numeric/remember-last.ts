import { areEqualMatrices, type Columns, copyOf } from "./columns";

/**
 * Keeps a function's last result for as long as its first matrix lives: the responses that share a factorisation ask
 * the same of it in turn. The second matrix is compared by value. Results are shared, so never written to.
 */
export function rememberLast<Result>(
  compute: (fixed: Columns, given: Columns) => Result,
): (fixed: Columns, given: Columns) => Result {
  const known = new WeakMap<Columns, { given: Columns; result: Result }>();
  return (fixed, given) => {
    const last = known.get(fixed);
    if (last && areEqualMatrices(last.given, given)) return last.result;
    const result = compute(fixed, given);
    known.set(fixed, { given: copyOf(given), result });
    return result;
  };
}
