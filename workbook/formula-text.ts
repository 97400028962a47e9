/** A constant that can be written in a formula. */
export type Literal = string | number | boolean;

/** An argument as it was typed. A reference is an address or a name; anything that must be calculated is neither. */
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

const QUOTED = /"(?:[^"]|"")*"/g;
const FAMILY_CALL = /\b((?:PSTR|LP|PANEL)\.[A-Z]+)\s*\(/i;

/** The first Panelsheet function that a formula calls, however deeply. */
export function calledFunction(formula: string): string | undefined {
  return FAMILY_CALL.exec(formula.replace(QUOTED, '""'))?.[1].toUpperCase();
}

/** The name of the function that makes up the whole formula, so that the cell holds its result unchanged. */
export function outerFunction(formula: string): string | undefined {
  return splitCall(formula)?.name;
}

/** Reads a formula that is one call with constants and references. Undefined for any other. */
export function parseCall(formula: string): TypedCall | undefined {
  const call = splitCall(formula);
  const args = call?.parts.map(parseArgument);
  return call && args?.every((argument) => argument !== undefined) ? { name: call.name, args } : undefined;
}

function splitCall(formula: string): { name: string; parts: string[] } | undefined {
  const match = /^=\s*[+@]?([A-Z]+\.[A-Z]+)\s*\((.*)\)\s*$/is.exec(formula);
  const parts = match && splitOutside(match[2], ",");
  return match && parts ? { name: match[1].toUpperCase(), parts } : undefined;
}

/** Splits at each separator that is outside quotes and brackets. Undefined if the brackets don't pair up. */
function splitOutside(text: string, separator: string): string[] | undefined {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"]|"")*"|'(?:[^']|'')*'|./gs)) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token) && --depth < 0) return undefined;
    if (token === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return depth === 0 ? parts.map((part) => part.trim()) : undefined;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const REFERENCE = /^('(?:[^']|'')+'!)?[\p{L}\p{N}_.$:!\\]+(\[#All\])?$/iu;

function parseArgument(text: string): TypedArgument | undefined {
  if (text === "") return { value: null };
  const value = text.startsWith("{") ? parseArray(text) : parseLiteral(text);
  if (value !== undefined) return { value };
  return REFERENCE.test(text) ? { reference: text } : undefined;
}

function parseLiteral(text: string): Literal | undefined {
  if (NUMBER.test(text)) return Number(text);
  if (text.endsWith("%") && NUMBER.test(text.slice(0, -1))) return Number(text.slice(0, -1)) / 100;
  if (/^(true|false)$/i.test(text)) return text.toUpperCase() === "TRUE";
  const pieces = splitOutside(text, "&");
  if (!pieces?.every((piece) => /^"(?:[^"]|"")*"$/.test(piece))) return undefined;
  return pieces.map((piece) => piece.slice(1, -1).replaceAll('""', '"')).join("");
}

function parseArray(text: string): Literal[][] | undefined {
  const rows = splitOutside(text.slice(1, -1), ";")?.map((row) => splitOutside(row, ",")?.map(parseLiteral));
  return rows?.every((row) => row?.every((cell) => cell !== undefined)) ? (rows as Literal[][]) : undefined;
}
