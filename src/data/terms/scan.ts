import type { IsName } from "./syntax";

const SYMBOLS = String.raw`<>|<=|>=|==|!=|[-+*/^=<>−×≤≥≠,:)]`;
const WORDS = String.raw`(?<=[\s)\]'"’”])(?:(?:and|or|as)(?=[\s(['"‘“]|$)|(?:not\s+)?in(?=\s*\())`;
/** Whatever may follow an operand. */
const DELIMITER = new RegExp(`${SYMBOLS}|${WORDS}`, "iy");
const SPELT: Readonly<Record<string, string>> = {
  "==": "=",
  "!=": "<>",
  "≠": "<>",
  "≤": "<=",
  "≥": ">=",
  "−": "-",
  "×": "*",
};

export const UNSIGNED_NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/iy;
const SIGNED_NUMBER = new RegExp(`^[-+−]?\\s*${UNSIGNED_NUMBER.source}$`, "i");
const SPACES = /\s*/y;

/** Inside an expression, a header without brackets may hold this many operators and commas. */
export const MOST_DELIMITERS = 24;

export const isNumeral = (text: string): boolean => SIGNED_NUMBER.test(text.trim());

/** What a sticky pattern matches at that place. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export const skipSpaces = (text: string, at: number): number => at + (matchAt(SPACES, text, at)?.[0].length ?? 0);

/** The operator or punctuation that starts at that place, in its usual spelling, and where it ends. */
export function delimiterAt(text: string, at: number): { sign: string; end: number } | undefined {
  const found = matchAt(DELIMITER, text, at)?.[0];
  if (found === undefined) return undefined;
  return { sign: SPELT[found] ?? found.toLowerCase().replace(/\s+/, " "), end: at + found.length };
}

/** The first few places at which an operand that starts at `from` could end, furthest first. */
export function operandEnds(text: string, from: number): number[] {
  const ends = [];
  for (let at = from + 1; at <= text.length && ends.length <= MOST_DELIMITERS; at++) {
    if (at === text.length || matchAt(DELIMITER, text, at)) ends.push(at);
  }
  return ends.reverse();
}

export interface Stretch {
  readonly end: number;
  /** The place of a parenthesis or a bracket that is never closed. */
  readonly unclosed?: number;
}

/** Runs to the first place, outside parentheses and brackets, that `stops`; or to a parenthesis that closes. */
export function stretchFrom(text: string, from: number, isName: IsName, stops: (at: number) => boolean): Stretch {
  const opened: number[] = [];
  for (let at = from; at < text.length; at++) {
    if (opened.length === 0 && (text[at] === ")" || stops(at))) return { end: at };
    if (text[at] === "(") opened.push(at);
    else if (text[at] === ")") opened.pop();
    else if (text[at] === "[") {
      const closer = closingBracket(text, at, isName);
      if (closer < 0) return { end: text.length, unclosed: at };
      at = closer;
    }
  }
  return { end: text.length, unclosed: opened.at(-1) };
}

/** A header may itself hold brackets, so of the first few that could close this one, prefer one that ends a header. */
export function closingBracket(text: string, open: number, isName: IsName): number {
  const closers: number[] = [];
  for (let at = text.indexOf("]", open); at >= 0 && closers.length < 4; at = text.indexOf("]", at + 1))
    closers.push(at);
  const opensName = /(^|[-+*/^=<>−×≤≥≠,:(]|\b(and|or|not|as))\s*$/i.test(text.slice(Math.max(open - 20, 0), open));
  if (closers.length === 0 || !opensName) return closers[0] ?? -1;
  const endsName = (at: number): boolean => {
    const next = skipSpaces(text, at + 1);
    return next === text.length || delimiterAt(text, next) !== undefined;
  };
  const isBalanced = (at: number, earlier: number): boolean => text.slice(open, at).split("[").length === earlier + 2;
  return (
    closers.find((at) => isName(text.slice(open + 1, at))) ??
    closers.find((at, earlier) => endsName(at) && isBalanced(at, earlier)) ??
    closers.find(endsName) ??
    closers[0]
  );
}

/** The name in "[name]"; any other text as it is. */
export function unbracketed(text: string, isName: IsName): string {
  return isName(text) ? text.trim() : (/^\[([^]*)\]$/.exec(text.trim())?.[1] ?? text).trim();
}

/** A header as a term that means that column wherever it stands. */
export function termFor(header: string): string {
  const name = header.trim();
  const readsOtherwise = /[-+*/^=<>−×≤≥≠,:()[\]]|^['"‘“]|(^|\s)(and|or|not|in|as)(\s|$)/i.test(name) || isNumeral(name);
  return readsOtherwise ? `[${name}]` : name;
}
