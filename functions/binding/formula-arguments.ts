const TEXT = String.raw`"(?:[^"]|"")*"`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|(?:\[[^\]]+\])?[\p{L}\p{N}_.]+)!`;
const TABLE_PART = String.raw`\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]`;
const WORD = String.raw`(?:${SHEET})?[\p{L}\p{N}_.$:\\]+(?:${TABLE_PART}|#)?`;

/** A text, a word (a number, a reference or a function's name) or one other character. */
const TOKEN = new RegExp(`${TEXT}|${WORD}|${TABLE_PART}|\\S`, "gsu");
const IS_WORD = new RegExp(`^${WORD}$`, "su");
const IS_CONSTANT = /^([\d.]+(e\d*)?|true|false)$/i;

/** An argument as it is written in a formula. */
export type Tokens = readonly string[];

export const tokensOf = (formula: string): Tokens => formula.match(TOKEN) ?? [];

/** The arguments of each call of a function in a formula, however deeply it lies. */
export function callsIn(formula: string, name: string): Tokens[][] {
  const tokens = tokensOf(formula);
  return tokens.flatMap((token, at) =>
    token.toUpperCase() === name && tokens[at + 1] === "(" ? [argumentsOf(tokens.slice(at + 2))] : [],
  );
}

/** The addresses and names in an expression. */
export function referencesIn(tokens: Tokens): string[] {
  return tokens.filter((token, at) => IS_WORD.test(token) && !IS_CONSTANT.test(token) && tokens[at + 1] !== "(");
}

function argumentsOf(afterBracket: Tokens): Tokens[] {
  const args: string[][] = [[]];
  let depth = 0;
  for (const token of afterBracket) {
    if (token === "(" || token === "{") depth++;
    if ((token === ")" || token === "}") && --depth < 0) break;
    if (token === "," && depth === 0) args.push([]);
    else args[args.length - 1].push(token);
  }
  return args;
}
