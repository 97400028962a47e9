import { LIMITS, withCommas } from "../../base/limits";
import type { Cursor } from "./cursor";
import {
  closingBracket,
  delimiterAt,
  isNumeral,
  matchAt,
  operandEnds,
  skipSpaces,
  stretchFrom,
  unbracketed,
  UNSIGNED_NUMBER,
} from "./scan";
import type { TermSyntax } from "./syntax";
import { type Signature, TERM_FUNCTIONS, type TermFunction } from "./vocabulary";

const QUOTED = /'((?:[^']|'')*)'|"((?:[^"]|"")*)"|‘([^]*?)’(?!\p{L})|“([^”]*)”/uy;
const TRUTH = /true|false/iy;

/** The text from here to `end`, if it is exactly a name, with or without brackets. */
export function exactName(cursor: Cursor, end: number): TermSyntax | undefined {
  const { text, at: from, isName } = cursor;
  const name = unbracketed(text.slice(from, end), isName);
  if (!isName(name)) return undefined;
  cursor.moveTo(end);
  return cursor.node(from, { kind: "column", name, isBracketed: text[from] === "[" || isNumeral(name) });
}

/** The text from here to `end`, if it is exactly two names and a colon. */
export function exactSpan(cursor: Cursor, end: number): TermSyntax | undefined {
  const { text, at: from, isName } = cursor;
  const colon = cursor.stretchTo(":,").end;
  if (text[colon] !== ":") return undefined;
  const [first, last] = [text.slice(from, colon), text.slice(colon + 1, end)].map((half) => unbracketed(half, isName));
  if (!isName(first) || !isName(last)) return undefined;
  cursor.moveTo(end);
  return cursor.node(from, { kind: "span", first, last });
}

/** Where the longest name that starts here ends. A number is a name only where no arithmetic touches it. */
export function longestNameEnd({ text, at, isName, itemStart }: Cursor, endsSpan: boolean = false): number | undefined {
  const closer = text[at] === "[" ? closingBracket(text, at, isName) : -1;
  const least = closer > 0 && isName(text.slice(at + 1, closer)) ? closer : at;
  return operandEnds(text, at).find((end) => {
    const name = text.slice(at, end);
    if (end <= least || !isName(name)) return false;
    const next = delimiterAt(text, end)?.sign;
    return !isNumeral(name) || endsSpan || next === ":" || (next === "as" && at === itemStart);
  });
}

/** A name in brackets; or else all up to the next operator, which whoever looks it up will refuse. */
export function otherName(cursor: Cursor): TermSyntax {
  const { text, at: from, isName } = cursor;
  if (text[from] === "[") {
    const closer = closingBracket(text, from, isName);
    if (closer < 0) throw cursor.unpaired(from);
    cursor.moveTo(closer + 1);
    return cursor.node(from, { kind: "column", name: text.slice(from + 1, closer).trim(), isBracketed: true });
  }
  const { end, unclosed } = stretchFrom(text, from, isName, (at) => delimiterAt(text, at) !== undefined);
  if (unclosed !== undefined) throw cursor.unpaired(unclosed);
  if (end === from) throw lacksOperand(cursor);
  cursor.moveTo(end);
  return cursor.node(from, { kind: "column", name: text.slice(from, end).trim() });
}

function lacksOperand(cursor: Cursor): Error {
  const { text, at } = cursor;
  if (text[at] === ":" || text.slice(0, at).trimEnd().endsWith(":")) return strayColon(cursor);
  if (text.startsWith("**", at - 1)) return cursor.fault("has **", "Write a power as x^2.", at - 1, at + 1);
  return cursor.fault("lacks a column or a number", "Add one, or remove the operator beside it.");
}

export function strayColon(cursor: Cursor): Error {
  const remedy = "Write a span as first:last, a product as a*b, and a header that holds a colon in [brackets].";
  return cursor.fault("has a stray colon", remedy);
}

/** A number, TRUE or FALSE, or text in quotes. */
export function literalOperand(cursor: Cursor): TermSyntax | undefined {
  const { text, at: from } = cursor;
  if (/['"‘“]/.test(text[from] ?? "")) return cursor.node(from, { kind: "text", value: quotedText(cursor) });

  const spelt = (matchAt(UNSIGNED_NUMBER, text, from) ?? matchAt(TRUTH, text, from))?.[0];
  if (spelt === undefined) return undefined;
  const next = skipSpaces(text, from + spelt.length);
  if (next < text.length && !delimiterAt(text, next)) return undefined;
  const value = isNumeral(spelt) ? Number(spelt) : Number(spelt.toLowerCase() === "true");
  if (value === Infinity) throw cursor.fault("has a number that is too large", "Use a smaller one.", from, next);
  cursor.moveTo(next);
  return cursor.node(from, { kind: "number", value });
}

/** A quotation mark inside is doubled, as in Excel. */
export function quotedText(cursor: Cursor): string {
  const found = cursor.read(QUOTED);
  if (!found) throw cursor.fault("opens a quotation and doesn't close it", "Add the closing mark.");
  return found[1]?.replaceAll("''", "'") ?? found[2]?.replaceAll('""', '"') ?? found[3] ?? found[4];
}

/** What follows a function's first argument, where that is no term. */
export function secondArgument(cursor: Cursor, name: TermFunction): { lags?: [number, number]; figure?: number } {
  const { second, form }: Signature = TERM_FUNCTIONS[name];
  if (!second) return {};
  const isGiven = cursor.take(",");
  if (!isGiven && second === "lags") return { lags: [1, 1] };
  const from = cursor.at;
  const { end } = cursor.stretchTo(second === "probability" ? "," : "");
  const written = isGiven ? cursor.text.slice(from, end).replaceAll("−", "-").trim() : "";
  const needs = (what: string): Error => cursor.fault(`needs ${what} after the column`, `Write ${form}.`, from, end);
  cursor.moveTo(end);

  if (second === "lambda") {
    if (isNumeral(written) && Number(written) >= 0) return { figure: Number(written) };
    throw needs("the filter's lambda");
  }
  if (second === "probability") {
    const [probability, greatest] = [isNumeral(written) ? Number(written) : NaN, name === "winsor" ? 0.5 : 1];
    if (probability >= 0 && probability <= greatest) return { figure: probability };
    throw needs(`a number from 0 to ${greatest}`);
  }
  const [, first, last] = /^([-+]?\d+)(?:\s*:\s*([-+]?\d+))?$/.exec(written) ?? [];
  if (second === "window" && last === undefined) throw needs("a range of lags");
  if (first === undefined) throw needs("a whole number or a range");
  const lags: [number, number] = [0 + Number(first), 0 + Number(last ?? first)];
  if (lags[0] !== lags[1] || Math.abs(lags[0]) <= LIMITS.dataRows) return { lags };
  const problem = `reaches too far: the limit is ${withCommas(LIMITS.dataRows)} periods`;
  throw cursor.fault(problem, `Use a shorter ${name}.`, from, end);
}
