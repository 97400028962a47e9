import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { BinaryOperator, TermFunction } from "./vocabulary";

/** A stretch of the text that an argument or option, its `role`, was given. */
export interface TextPlace {
  readonly role: string;
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

export type SyntaxForm =
  /** A header, a name given with `as`, or a name that is neither: the parser refuses none. */
  | { readonly kind: "column"; readonly name: string; readonly isBracketed?: boolean }
  | { readonly kind: "span"; readonly first: string; readonly last: string }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "text"; readonly value: string }
  | { readonly kind: "unary"; readonly operator: "-" | "not"; readonly of: TermSyntax }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: TermSyntax;
      readonly right: TermSyntax;
    }
  | { readonly kind: "in"; readonly of: TermSyntax; readonly among: readonly TermSyntax[] }
  | {
      readonly kind: "call";
      readonly name: TermFunction;
      readonly operands: readonly TermSyntax[];
      /** The first and the last lag, as written, for the functions over time. */
      readonly lags?: readonly [number, number];
      /** A probability, or the HP filter's λ. */
      readonly figure?: number;
    }
  /** `of as name`. Only an item of a list has this form. */
  | { readonly kind: "named"; readonly name: string; readonly of: TermSyntax };

/** An item of a list of terms, or a part of one. A span, a range of lags or `dummies` stands for several terms. */
export type TermSyntax = SyntaxForm & { readonly place: TextPlace; readonly inParentheses?: boolean };

export type SyntaxOf<Kind extends SyntaxForm["kind"]> = Extract<TermSyntax, { kind: Kind }>;

export type IsName = (text: string) => boolean;

export const textAt = ({ text, from, to }: TextPlace): string => text.slice(from, to);

/** The node and all its parts, in the order written. */
export function partsOf(syntax: TermSyntax, found: TermSyntax[] = []): TermSyntax[] {
  found.push(syntax);
  if ("of" in syntax) partsOf(syntax.of, found);
  if (syntax.kind === "binary") for (const side of [syntax.left, syntax.right]) partsOf(side, found);
  if (syntax.kind === "in") for (const member of syntax.among) partsOf(member, found);
  if (syntax.kind === "call") for (const operand of syntax.operands) partsOf(operand, found);
  return found;
}

/** A fault in a term, which knows where it lies. */
export class TermFault extends InputError {
  constructor(
    readonly place: TextPlace,
    message: string,
  ) {
    super(message, place.role);
  }
}

/** `problem` continues a sentence whose subject is the text. */
export function faultAt(place: TextPlace, problem: string, remedy: string): TermFault {
  const { role, text, from } = place;
  const shown = from < 50 ? text : `…${text.slice(from - 20)}`;
  return new TermFault(place, `In "${role}", ${quote(shown)} ${problem} (at character ${from + 1}). ${remedy}`);
}
