import { InputError } from "../base/errors";
import { LIMITS, withCommas } from "../base/limits";
import { nearest, quote } from "../base/wording";
import { unlessRefused } from "./refusal";

export const OPERATORS = ["lag", "lead", "diff", "log"] as const;

/** One item of a list of terms. A span, or a range of lags, stands for several. */
export type TermSyntax =
  | { readonly kind: "column"; readonly name: string }
  | { readonly kind: "span"; readonly from: string; readonly to: string }
  | { readonly kind: "diff" | "log"; readonly of: TermSyntax }
  /** Lags `from` to `to`; a lead is a negative lag. */
  | { readonly kind: "lag"; readonly of: TermSyntax; readonly from: number; readonly to: number };

type IsHeader = (name: string) => boolean;

/** A header as a term that can stand in a list or inside an operator. */
export function termFor(header: string): string {
  const name = header.trim();
  return /[,:()[\]]/.test(name) ? `[${name}]` : name;
}

/** Parses a list such as "gdp, lag(diff(a:c), 1:2)". At every level, text that is exactly a header is that column. */
export function parseTerms(text: string, role: string, isHeader: IsHeader): TermSyntax[] {
  const parser = new Parser(text, role, isHeader);
  const items = isHeader(text) ? [text] : parser.split(text, ",");
  return items.filter((item) => item.trim() !== "").map((item) => parser.term(item, 0));
}

/** The name in "[name]"; any other text as it is. */
export function unbracketed(text: string, isHeader: IsHeader): string {
  return isHeader(text) ? text.trim() : (/^\[([^]*)\]$/.exec(text.trim())?.[1] ?? text).trim();
}

/** Every part of the texts that might be a header. */
export function possibleNames(texts: readonly string[]): string[] {
  const names = new Set<string>();
  const record = (name: string): boolean => !names.add(name);
  for (const text of texts) {
    const parser = new Parser(text, "", record);
    record(text);
    // A fault is reported once the headers are known: until then it may be a header with odd punctuation.
    for (const item of unlessRefused(() => parser.split(text, ",")) ?? []) unlessRefused(() => parser.term(item, 0));
  }
  return [...names].flatMap((name) => [name, unbracketed(name, () => false)]);
}

class Parser {
  constructor(
    private readonly whole: string,
    private readonly role: string,
    private readonly isHeader: IsHeader,
  ) {}

  term(raw: string, depth: number): TermSyntax {
    const text = raw.trim();
    if (depth > LIMITS.termNesting) {
      throw this.fault(`is nested too deeply: the limit is ${LIMITS.termNesting} levels. Build the term in a column.`);
    }
    if (this.isHeader(text)) return { kind: "column", name: text };

    const ends = this.split(text, ":");
    if (ends.length > 1) {
      if (ends.length > 2 || ends.some((end) => end.trim() === "")) {
        throw this.fault(
          `has a stray colon. Write a span as first:last, and a header that holds a colon in [brackets].`,
        );
      }
      return { kind: "span", from: unbracketed(ends[0], this.isHeader), to: unbracketed(ends[1], this.isHeader) };
    }
    const [, word, inside] = /^([a-z]+)\s*\(([^]*)\)$/i.exec(text) ?? [];
    const operator = OPERATORS.find((known) => known === word?.toLowerCase());
    if (!operator) return { kind: "column", name: unbracketed(text, this.isHeader) };

    const [operand, ...rest] = this.isHeader(inside) ? [inside] : this.split(inside, ",");
    if (operand.trim() === "") throw this.fault(`has ${operator}() without a column. Name one inside it.`);
    const of = this.term(operand, depth + 1);
    if (operator === "lag" || operator === "lead") return { kind: "lag", of, ...this.lags(operator, rest) };
    if (rest.length === 0) return { kind: operator, of };
    throw this.fault(`gives ${operator}() more than one argument. Write ${operator}(x), once for each column or span.`);
  }

  /** Splits at a separator, except inside parentheses and brackets. */
  split(text: string, separator: "," | ":"): string[] {
    const parts = [];
    let start = 0;
    let depth = 0;
    for (let at = 0; at < text.length && depth >= 0; at++) {
      if (text[at] === "[") at = this.closingBracket(text, at);
      else if (text[at] === "(") depth++;
      else if (text[at] === ")") depth--;
      else if (text[at] === separator && depth === 0) {
        parts.push(text.slice(start, at));
        start = at + 1;
      }
    }
    if (depth === 0) return [...parts, text.slice(start)];
    throw this.fault(`has a parenthesis without its partner. Add it, or put a header that holds one in [brackets].`);
  }

  /** A header may itself hold brackets, so of the first few that could close this one, prefer one that ends a header. */
  private closingBracket(text: string, open: number): number {
    const closers: number[] = [];
    for (let at = text.indexOf("]", open); at >= 0 && closers.length < 4; at = text.indexOf("]", at + 1))
      closers.push(at);
    if (closers.length === 0) throw this.fault(`opens a bracket and doesn't close it. Add "]".`);
    const endsName = (at: number): boolean => /^\s*([,:)]|$)/.test(text.slice(at + 1));
    const opensName = /(^|[,:(])\s*$/.test(text.slice(Math.max(open - 20, 0), open));
    if (!opensName) return closers[0];
    return closers.find((at) => this.isHeader(text.slice(open + 1, at))) ?? closers.find(endsName) ?? closers[0];
  }

  private lags(operator: "lag" | "lead", rest: readonly string[]): { from: number; to: number } {
    const written = rest.length === 0 ? "1" : rest.join(",").replace(/−/g, "-");
    const [, first, last = first] = /^\s*([-+]?\d+)\s*(?::\s*([-+]?\d+)\s*)?$/.exec(written) ?? [];
    if (first === undefined) {
      throw this.fault(
        `needs a whole number or a range after the column, as in ${operator}(x, 2) or ${operator}(x, 1:4).`,
      );
    }
    const [from, to] = [first, last].map((periods) => (operator === "lag" ? 0 + Number(periods) : 0 - Number(periods)));
    if (Math.max(Math.abs(from), Math.abs(to)) <= LIMITS.dataRows || from !== to) return { from, to };
    throw this.fault(
      `reaches too far: the limit is ${withCommas(LIMITS.dataRows)} periods. Use a shorter ${operator}.`,
    );
  }

  private fault(rest: string): InputError {
    return new InputError(`In "${this.role}", ${quote(this.whole)} ${rest}`);
  }
}

/** Advice for a name that no header matches, if it looks like an attempt at a term. */
export function syntaxAdvice(name: string, isHeader: IsHeader): string {
  const [, word, inside] = /^([a-z0-9]+)\s*\(([^,]*)[^]*\)$/i.exec(name) ?? [];
  if (word && isHeader(inside)) {
    const meant = /^ln$/i.test(word) ? "log" : nearest(word, OPERATORS);
    return ` The operators are lag, lead, diff and log: for ${word}, try ${meant}.`;
  }
  const parts = name.split(/[\s;+*/^]+/).filter(Boolean);
  if (parts.length < 2 || !isHeader(parts[0])) return "";
  return /[*/^]/.test(name)
    ? " Build products, ratios and powers in a column of the sheet."
    : " Separate terms with commas.";
}
