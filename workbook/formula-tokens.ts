import { functionCalledAs } from "./function-names";

const TEXT = String.raw`"(?:[^"]|"")*"`;
const ERROR = String.raw`#(?:N/A|DIV/0!|[A-Za-z]+[!?])`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|(?:\[[^\]]+\])?[\p{L}\p{M}\p{N}_.]+)!`;
const TABLE_PART = String.raw`\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]`;
const LETTER = String.raw`[\p{L}\p{M}\p{N}_.$\\]`;
/** A colon joins two corners, but stands alone before a call, as in `A1:INDEX(…)`. */
const WORD = String.raw`(?:${SHEET})?${LETTER}+(?::${LETTER}+(?!${LETTER}|[(!]))*(?:${TABLE_PART}|#)?`;

const TOKEN = new RegExp(`${TEXT}|${ERROR}|${NUMBER}(?!${LETTER}|[:!])|${WORD}|${TABLE_PART}|\\S`, "gsu");

function whole(pattern: string): (token: string) => boolean {
  const expression = new RegExp(`^(?:${pattern})$`, "su");
  return (token) => expression.test(token);
}

export const isTextToken = whole(TEXT);
export const isNumberToken = whole(NUMBER);
export const isBooleanToken = (token: string): boolean => /^(true|false)$/i.test(token);
const isWord = whole(WORD);

/** An address, a spill, a name or a part of a table. `next` is the token after it. */
export const isReferenceToken = (token: string, next?: string): boolean =>
  isWord(token) && !isNumberToken(token) && !isBooleanToken(token) && next !== "(";

/** Part of a formula. A token is a text, an error, a number, a reference, a function's name or one other character. */
export type Tokens = readonly string[];

export const tokensOf = (formula: string): Tokens => formula.match(TOKEN) ?? [];

/** Rewrites a formula token by token, and keeps its spaces. */
export function replaceTokens(formula: string, replace: (token: string, at: number, tokens: Tokens) => string): string {
  const tokens = tokensOf(formula);
  let at = 0;
  return formula.replace(TOKEN, (token) => replace(token, at++, tokens));
}

/** Splits at each separator outside brackets, as far as a bracket that closes the whole. `length` tokens lie before that. */
export function splitTokens(tokens: Tokens, separator: string): { parts: Tokens[]; length: number } {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (token === "(" || token === "{") depth++;
    if ((token === ")" || token === "}") && --depth < 0) return { parts, length: at };
    if (token === separator && depth === 0) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return { parts, length: tokens.length };
}

export interface WrittenCall {
  /** The function's name, as the catalogue spells it. */
  readonly name: string;
  readonly args: Tokens[];
  /** Whether the call is all of the formula, so that the cell holds its result unchanged. */
  readonly isWhole: boolean;
}

/** Every call of a Panelsheet function in a formula, however deeply it lies. */
export function panelsheetCalls(formula: string): WrittenCall[] {
  const tokens = tokensOf(formula);
  return tokens.flatMap((token, at) => {
    const name = tokens[at + 1] === "(" && functionCalledAs(token);
    if (!name) return [];
    const { parts, length } = splitTokens(tokens.slice(at + 2), ",");
    const isWhole = /^=[+@]?$/.test(tokens.slice(0, at).join("")) && at + length + 3 === tokens.length;
    return [{ name, args: parts, isWhole }];
  });
}

/** The arguments of each call of one function. */
export function callsIn(formula: string, name: string): Tokens[][] {
  return panelsheetCalls(formula).flatMap((call) => (call.name === name ? [call.args] : []));
}

/** The addresses and names in an expression. */
export function referencesIn(tokens: Tokens): string[] {
  return tokens.filter((token, at) => isReferenceToken(token, tokens[at + 1]));
}
