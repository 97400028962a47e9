import { LIMITS } from "../../base/limits";
import { termsIn } from "./parse";
import { delimiterAt, isNumeral, MOST_DELIMITERS, unbracketed } from "./scan";

/** Every part of the texts that might be a header, for finding the header row before any header is known. */
export function possibleNames(texts: readonly string[]): string[] {
  const names = new Set<string>();
  for (const whole of texts) {
    const items = termsIn(whole);
    for (const item of [whole, ...items]) names.add(item).add(unbracketed(item, () => false));
    const text = items.map((item) => item.slice(0, LIMITS.termLength)).join(", ");
    const pieces = piecesOf(text);
    pieces.forEach(({ from, to, takesNumber }, first) => {
      for (const last of pieces.slice(first, first + 2 * MOST_DELIMITERS)) {
        const name = text.slice(from, last.to).trim();
        // The numbers of lags and of arithmetic would match rows of data.
        if (name !== "" && (!isNumeral(name) || (takesNumber && last.to === to))) names.add(name);
      }
    });
  }
  return [...names];
}

interface Piece {
  readonly from: number;
  readonly to: number;
  /** A number here may be a header: it is an item, an end of a span, a first argument, or in brackets. */
  readonly takesNumber: boolean;
}

/** The stretches between operators, parentheses and brackets. */
function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  // For each open parenthesis, whether it is a function's and still at its first argument.
  const isFirst: boolean[] = [];
  let before = ",";
  for (let at = 0, from = 0; at <= text.length; at++) {
    const single = at === text.length ? "," : "([]".includes(text[at]) ? text[at] : undefined;
    const next = single ? { sign: single, end: at + 1 } : delimiterAt(text, at);
    if (!next) continue;
    const standsAlone = ",:(".includes(before) && [",", ":", ")", "as"].includes(next.sign) && isFirst.at(-1) !== false;
    pieces.push({ from, to: at, takesNumber: standsAlone || before === "[" });
    if (next.sign === "(") isFirst.push(text.slice(from, at).trim() !== "");
    if (next.sign === ")") isFirst.pop();
    if (next.sign === "," && isFirst.length > 0) isFirst[isFirst.length - 1] = false;
    [before, from, at] = [next.sign, next.end, next.end - 1];
  }
  return pieces;
}
