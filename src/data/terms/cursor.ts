import { LIMITS, withCommas } from "../../base/limits";
import { delimiterAt, matchAt, skipSpaces, type Stretch, stretchFrom } from "./scan";
import { faultAt, type IsName, type SyntaxForm, type TermFault, type TermSyntax, type TextPlace } from "./syntax";

/** A parser's place in one item of a list of terms. It always rests on something other than a space. */
export class Cursor {
  at: number;
  /** Where what was last read ends. */
  private readTo: number;
  private depth: number = 0;

  constructor(
    readonly text: string,
    readonly role: string,
    readonly isName: IsName,
    readonly itemStart: number,
  ) {
    this.at = this.readTo = itemStart;
  }

  moveTo(end: number): void {
    for (this.readTo = end; this.readTo > this.at && /\s/.test(this.text[this.readTo - 1]);) this.readTo--;
    this.at = skipSpaces(this.text, end);
  }

  /** The operator or punctuation that comes next. */
  peek(): string | undefined {
    return delimiterAt(this.text, this.at)?.sign;
  }

  /** Reads one of the signs, if it comes next. */
  take<Sign extends string>(...signs: readonly Sign[]): Sign | undefined {
    const next = delimiterAt(this.text, this.at);
    const sign = signs.find((wanted) => wanted === next?.sign);
    if (next && sign) this.moveTo(next.end);
    return sign;
  }

  /** Reads what a sticky pattern matches, if it comes next. */
  read(pattern: RegExp): RegExpExecArray | null {
    const found = matchAt(pattern, this.text, this.at);
    if (found) this.moveTo(this.at + found[0].length);
    return found;
  }

  /** From here to the first of the characters that lies outside parentheses and brackets. */
  stretchTo(characters: string): Stretch {
    return stretchFrom(this.text, this.at, this.isName, (at) => characters.includes(this.text[at]));
  }

  /** A node that runs from `from` to the end of what was last read. */
  node(from: number, form: SyntaxForm): TermSyntax {
    return { ...form, place: this.place(from, this.readTo) };
  }

  nested(read: () => TermSyntax): TermSyntax {
    if (++this.depth > LIMITS.termNesting) {
      const problem = `is nested too deeply: the limit is ${LIMITS.termNesting} levels`;
      throw this.fault(problem, `Name a part of it in "define".`);
    }
    const syntax = read();
    this.depth--;
    return syntax;
  }

  checkLength(): void {
    if (this.at - this.itemStart <= LIMITS.termLength) return;
    const problem = `has a term that is too long: the limit is ${withCommas(LIMITS.termLength)} characters`;
    throw this.fault(problem, `Name parts of it in "define".`, this.itemStart, this.text.length);
  }

  /** The fault of a parenthesis or a bracket without its partner. */
  unpaired(at: number): TermFault {
    if (this.text[at] === "[") return this.fault("opens a bracket and doesn't close it", `Add "]".`, at);
    const remedy = "Add it, or put a header that holds one in [brackets].";
    return this.fault("has a parenthesis without its partner", remedy, at);
  }

  fault(problem: string, remedy: string, from: number = this.at, to: number = from + 1): TermFault {
    return faultAt(this.place(from, to), problem, remedy);
  }

  private place(from: number, to: number): TextPlace {
    return { role: this.role, text: this.text, from, to };
  }
}
