import { quote } from "../../base/wording";
import type { Cursor } from "./cursor";
import { foreignOperator } from "./foreign-syntax";
import {
  exactName,
  exactSpan,
  literalOperand,
  longestNameEnd,
  otherName,
  quotedText,
  secondArgument,
  strayColon,
} from "./operands";
import { matchAt, stretchFrom, unbracketed } from "./scan";
import type { TermSyntax } from "./syntax";
import {
  type BinaryOperator,
  COMPARISONS,
  isComparison,
  isTermFunction,
  TERM_FUNCTIONS,
  type TermFunction,
} from "./vocabulary";

type Rule = (cursor: Cursor) => TermSyntax;

const CALL = /([a-z][a-z0-9]*)\s*\(/iy;
const NOT = /not(?=[\s([])/iy;
const WINDOW = /,\s*([-+]?\d+)\s*:\s*[-+]?\d+\s*\)/y;
const OPENING = /\(/y;

/** An item of a list, up to its comma: a term, and perhaps `as` and a name. */
export function readItem(cursor: Cursor): TermSyntax {
  const from = cursor.at;
  const of = argument(cursor);
  const item = cursor.take("as") ? cursor.node(from, { kind: "named", name: givenName(cursor), of }) : of;
  if (cursor.at < cursor.text.length && cursor.peek() !== ",") throw unexpected(cursor);
  return item;
}

function givenName(cursor: Cursor): string {
  const { text, at } = cursor;
  const isQuoted = /['"‘“]/.test(text[at] ?? "");
  const { end, unclosed } = cursor.stretchTo(",");
  if (!isQuoted && unclosed !== undefined) throw cursor.unpaired(unclosed);
  const name = isQuoted ? quotedText(cursor).trim() : unbracketed(text.slice(at, end), () => false);
  if (name === "") throw cursor.fault(`lacks a name after "as"`, "Add one.");
  if (!isQuoted) cursor.moveTo(end);
  return name;
}

/** Headers come first: text up to the next comma that is exactly a name, a span or one call is read as that. */
function argument(cursor: Cursor): TermSyntax {
  const { end } = cursor.stretchTo(",");
  const exact = exactName(cursor, end) ?? exactSpan(cursor, end);
  if (exact) return exact;
  const closer = closerOfOneCall(cursor, end);
  return closer === undefined ? disjunction(cursor) : call(cursor, closer);
}

function functionAt({ text, at }: Cursor): { name: TermFunction; inside: number } | undefined {
  const [opening, word = ""] = matchAt(CALL, text, at) ?? [];
  const name = word.toLowerCase();
  return opening && isTermFunction(name) ? { name, inside: at + opening.length } : undefined;
}

function closerOfOneCall(cursor: Cursor, end: number): number | undefined {
  const { text, isName } = cursor;
  const inside = functionAt(cursor)?.inside;
  const last = text.slice(0, end).trimEnd().length - 1;
  if (inside === undefined || text[last] !== ")") return undefined;
  const isOne = isName(text.slice(inside, last)) || stretchFrom(text, inside, isName, () => false).end === last;
  return isOne ? last : undefined;
}

/** Operators that group from the left. */
const chain =
  (operators: readonly BinaryOperator[], side: Rule): Rule =>
  (cursor) => {
    const from = cursor.at;
    let left = side(cursor);
    for (let operator; (operator = cursor.take(...operators));) {
      cursor.checkLength();
      left = cursor.node(from, { kind: "binary", operator, left, right: side(cursor) });
    }
    return left;
  };

const product = chain(["*", "/"], signed);
const sum = chain(["+", "-"], product);
const disjunction = chain(["or"], chain(["and"], negation));

function negation(cursor: Cursor): TermSyntax {
  const from = cursor.at;
  if (!matchAt(NOT, cursor.text, from) || longestNameEnd(cursor) !== undefined) return comparison(cursor);
  cursor.read(NOT);
  return cursor.node(from, { kind: "unary", operator: "not", of: cursor.nested(() => negation(cursor)) });
}

function comparison(cursor: Cursor): TermSyntax {
  const from = cursor.at;
  const left = sum(cursor);
  const operator = cursor.take(...COMPARISONS, "in", "not in");
  if (!operator) return left;
  const test = isComparison(operator)
    ? cursor.node(from, { kind: "binary", operator, left, right: sum(cursor) })
    : cursor.node(from, { kind: "in", of: left, among: members(cursor) });
  if (isComparison(cursor.peek())) throw cursor.fault("chains two comparisons", "Write a < x and x < b.");
  return operator === "not in" ? cursor.node(from, { kind: "unary", operator: "not", of: test }) : test;
}

function members(cursor: Cursor): TermSyntax[] {
  const open = cursor.at;
  const among = [];
  cursor.read(OPENING);
  do {
    cursor.checkLength();
    among.push(cursor.nested(() => sum(cursor)));
  } while (cursor.take(","));
  close(cursor, open);
  return among;
}

/** A power binds before a sign, and groups from the right. */
function signed(cursor: Cursor): TermSyntax {
  const from = cursor.at;
  const nameEnd = longestNameEnd(cursor);
  const sign = nameEnd === undefined ? cursor.take("-", "+") : undefined;
  if (sign) {
    const of = cursor.nested(() => signed(cursor));
    return sign === "+" ? of : cursor.node(from, { kind: "unary", operator: "-", of });
  }
  const left = operand(cursor, nameEnd);
  if (!cursor.take("^")) return left;
  return cursor.node(from, { kind: "binary", operator: "^", left, right: cursor.nested(() => signed(cursor)) });
}

function operand(cursor: Cursor, nameEnd: number | undefined): TermSyntax {
  const from = cursor.at;
  if (nameEnd === undefined && functionAt(cursor)) return call(cursor);
  if (nameEnd === undefined && cursor.read(OPENING)) {
    const inner = cursor.nested(() => disjunction(cursor));
    close(cursor, from);
    return { ...cursor.node(from, inner), inParentheses: true };
  }
  const first = (nameEnd === undefined ? literalOperand(cursor) : exactName(cursor, nameEnd)) ?? otherName(cursor);
  if (first.kind !== "column" || !cursor.take(":")) return first;
  const lastEnd = longestNameEnd(cursor, true);
  const last = (lastEnd === undefined ? undefined : exactName(cursor, lastEnd)) ?? otherName(cursor);
  if (last.kind !== "column") throw strayColon(cursor);
  return cursor.node(from, { kind: "span", first: first.name, last: last.name });
}

function call(cursor: Cursor, closer?: number): TermSyntax {
  const from = cursor.at;
  const { name, inside } = functionAt(cursor) as NonNullable<ReturnType<typeof functionAt>>;
  const { form, operands: counts } = TERM_FUNCTIONS[name];
  cursor.moveTo(inside);
  if (cursor.peek() === ")" && longestNameEnd(cursor) === undefined)
    throw cursor.fault(`has ${name}() without a column`, "Name one inside it.");

  const whole = (): TermSyntax | undefined =>
    counts[0] === 1 ? exactName(cursor, closer ?? cursor.stretchTo("").end) : undefined;
  const operands = [cursor.nested(() => whole() ?? argument(cursor))];
  if (name === "min" || name === "max") refuseWindow(cursor, name);
  const second = cursor.peek() === "," || cursor.peek() === ")" ? secondArgument(cursor, name) : {};
  while (cursor.take(",")) {
    cursor.checkLength();
    operands.push(cursor.nested(() => argument(cursor)));
  }
  close(cursor, inside - 1);
  const node = cursor.node(from, { kind: "call", name, operands, ...second });
  if (operands.length >= counts[0] && operands.length <= counts[1]) return node;
  const problem = `gives ${name}() too ${operands.length < counts[0] ? "few" : "many"} arguments`;
  throw cursor.fault(problem, `Write ${form}.`, from, node.place.to);
}

function refuseWindow(cursor: Cursor, name: "min" | "max"): void {
  const [, first] = matchAt(WINDOW, cursor.text, cursor.at) ?? [];
  if (first === undefined || cursor.isName(first)) return;
  throw cursor.fault(
    `gives ${name}() a range of lags`,
    `For a moving window, write ${TERM_FUNCTIONS[`mov${name}`].form}.`,
  );
}

function close(cursor: Cursor, open: number): void {
  if (!cursor.take(")")) throw cursor.at === cursor.text.length ? cursor.unpaired(open) : unexpected(cursor);
}

function unexpected(cursor: Cursor): Error {
  const { text, at } = cursor;
  const sign = cursor.peek();
  if (sign === ")") return cursor.unpaired(at);
  if (sign === ":") return strayColon(cursor);
  if (sign === "as") return cursor.fault("names a part of a term", `Give that name in "define", and use it here.`);
  if (sign === ",") return cursor.fault("has a comma inside parentheses", "Remove it. Decimals take a point.");
  const rest = text.slice(at, Math.max(cursor.stretchTo(",").end, at + 1));
  const remedy = foreignOperator(rest) ?? "Separate terms with commas, and write a product as a*b.";
  return cursor.fault(`lacks an operator or a comma before ${quote(rest)}`, remedy, at, at + rest.length);
}
