import { type Columns, copyOf } from "./columns";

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
    if (last && areEqual(last.given, given)) return last.result;
    const result = compute(fixed, given);
    known.set(fixed, { given: copyOf(given), result });
    return result;
  };
}

function areEqual(a: Columns, b: Columns): boolean {
  if (a.length !== b.length) return false;
  for (let j = 0; j < a.length; j++) {
    for (let i = 0; i < a[j].length; i++) if (a[j][i] !== b[j][i]) return false;
  }
  return true;
}
