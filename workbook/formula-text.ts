import { parseArea, sheetPrefix } from "./addresses";
import {
  isBooleanToken,
  isNumberToken,
  isReferenceToken,
  isTextToken,
  panelsheetCalls,
  replaceTokens,
  splitTokens,
  type Tokens,
} from "./formula-tokens";
import { fallbackId, functionCalledAs } from "./function-names";

/** A constant that can be written in a formula. */
export type Literal = string | number | boolean;

/** An argument as it was typed. A reference is an address, a spill, a name or a part of a table. */
export type TypedArgument = { readonly value: Literal | null | Literal[][] } | { readonly reference: string };

export interface TypedCall {
  readonly name: string;
  readonly args: readonly TypedArgument[];
}

const LONGEST_LITERAL = 255;

/** A constant as formula text. Excel refuses text of more than 255 characters, so that is joined from pieces. */
export function literal(value: Literal): string {
  if (typeof value !== "string") return String(value).toUpperCase();
  const pieces = [""];
  for (const character of value) {
    const escaped = character === '"' ? '""' : character;
    if (pieces[pieces.length - 1].length + escaped.length > LONGEST_LITERAL) pieces.push("");
    pieces[pieces.length - 1] += escaped;
  }
  return pieces.map((piece) => `"${piece}"`).join("&");
}

export function formulaText(name: string, args: readonly string[]): string {
  return `=${name}(${args.join(", ")})`;
}

/** A formula as the three add-ins of the fallback know it, with `PANEL.SD_` for `PANEL.SD`. */
export function inFallbackSpelling(formula: string): string {
  return replaceTokens(formula, (token, at, tokens) => {
    const name = tokens[at + 1] === "(" && functionCalledAs(token);
    return name ? `${name.split(".")[0]}.${fallbackId(name)}` : token;
  });
}

/** A name's formula with its addresses tied to `sheet`, where they name none. */
export function onSheet(formula: string, sheet: string): string {
  return replaceTokens(formula, (token, at, tokens) =>
    isReferenceToken(token, tokens[at + 1]) && parseArea(token, "")?.sheet === "" ? sheetPrefix(sheet) + token : token,
  );
}

/** The first Panelsheet function that a formula calls, however deeply. */
export function calledFunction(formula: string): string | undefined {
  return panelsheetCalls(formula).at(0)?.name;
}

/** The name of the function that makes up the whole formula, so that the cell holds its result unchanged. */
export function outerFunction(formula: string): string | undefined {
  return panelsheetCalls(formula).find(({ isWhole }) => isWhole)?.name;
}

/**
 * Reads a formula that is one call with constants and references. Undefined for any other, unless all that it
 * calculates is arguments that `canDoWithout`, which then read as blank.
 */
export function parseCall(
  formula: string,
  canDoWithout?: (name: string, place: number) => boolean,
): TypedCall | undefined {
  const call = panelsheetCalls(formula).find(({ isWhole }) => isWhole);
  const args = call?.args.map(
    (tokens, place) => parseArgument(tokens) ?? (canDoWithout?.(call.name, place) ? { value: null } : undefined),
  );
  return call && args?.every((argument) => argument !== undefined) ? { name: call.name, args } : undefined;
}

function parseArgument(tokens: Tokens): TypedArgument | undefined {
  if (tokens.length === 0) return { value: null };
  if (tokens.length === 1 && isReferenceToken(tokens[0])) return { reference: tokens[0] };
  const value = tokens[0] === "{" && tokens.at(-1) === "}" ? parseArray(tokens.slice(1, -1)) : parseLiteral(tokens);
  return value === undefined ? undefined : { value };
}

function parseLiteral(tokens: Tokens): Literal | undefined {
  const [, sign, word, percent] = /^([+-]?)(.*?)(%?)$/s.exec(tokens.join(""))!;
  if (isNumberToken(word)) return Number(sign + word) / (percent ? 100 : 1);
  if (tokens.length === 1 && isBooleanToken(tokens[0])) return tokens[0].toUpperCase() === "TRUE";
  const isJoinedText =
    tokens.length % 2 === 1 && tokens.every((token, at) => (at % 2 ? token === "&" : isTextToken(token)));
  if (!isJoinedText) return undefined;
  return tokens.map((token) => token.slice(1, -1).replaceAll('""', '"')).join("");
}

function parseArray(inside: Tokens): Literal[][] | undefined {
  const { parts, length } = splitTokens(inside, ";");
  const rows = parts.map((row) => splitTokens(row, ",").parts.map(parseLiteral));
  return length === inside.length && !rows.flat().includes(undefined) ? (rows as Literal[][]) : undefined;
}
