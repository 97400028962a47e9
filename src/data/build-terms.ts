import { checkRegressorCount } from "../base/limits";
import { countOf } from "../base/wording";
import type { TermTexts } from "./dataset";
import type { Header } from "./header";
import type { PanelIndex } from "./panel";
import type { SheetColumn } from "./sheet-column";
import { derivedTerm, diffTerm, lagTerm, type Term } from "./term";
import { parseTerms, type TermSyntax } from "./term-syntax";

/** Builds terms on a panel, each only once. A subclass says where a column's numbers come from. */
export abstract class TermBuilder {
  abstract readonly index: PanelIndex;
  abstract readonly header: Header;
  protected readonly termNotes: Set<string> = new Set();
  private readonly built: Map<string, Term> = new Map();
  private readonly keys: Map<Term, string> = new Map();

  /** A column's numbers in the panel's order. */
  protected abstract numbersOf(column: SheetColumn): Float64Array;

  terms(texts: TermTexts, role: string): Term[] {
    const items = this.parse(texts, role);
    checkRegressorCount(this.countAll(items, role));
    return items.flatMap((item) => this.build(item, role));
  }

  parse(texts: TermTexts, role: string): TermSyntax[] {
    return texts.flatMap((text) => parseTerms(text, role, (name) => this.header.has(name)));
  }

  /** How many terms the items stand for, without building any. */
  protected countAll(items: readonly TermSyntax[], role: string): number {
    const count = (item: TermSyntax): number => {
      if (item.kind === "column" || item.kind === "span") return columnsOf(item, this.header, role).length;
      return count(item.of) * (item.kind === "lag" ? Math.abs(item.to - item.from) + 1 : 1);
    };
    return items.reduce((sum, item) => sum + count(item), 0);
  }

  protected build(item: TermSyntax, role: string): Term[] {
    if (item.kind === "column" || item.kind === "span") {
      return columnsOf(item, this.header, role).map((column) =>
        this.once(`${column.place}`, () => ({ name: column.name, values: this.numbersOf(column) })),
      );
    }
    return this.build(item.of, role).flatMap((term) => {
      const key = `${this.keys.get(term)} ${item.kind}`;
      if (item.kind !== "lag")
        return this.once(key, () => (item.kind === "log" ? this.log(term) : diffTerm(this.index, term)));
      return Array.from({ length: Math.abs(item.to - item.from) + 1 }, (_, step) => {
        const periods = item.from + step * Math.sign(item.to - item.from);
        return this.once(`${key} ${periods}`, () => lagTerm(this.index, term, periods));
      });
    });
  }

  private once(key: string, build: () => Term): Term {
    const term = this.built.get(key) ?? build();
    this.built.set(key, term);
    this.keys.set(term, key);
    return term;
  }

  private log(term: Term): Term {
    const name = `log(${term.name})`;
    const values = new Float64Array(term.values.length);
    let lost = 0;
    for (let row = 0; row < values.length; row++) {
      values[row] = term.values[row] > 0 ? Math.log(term.values[row]) : NaN;
      if (term.values[row] <= 0) lost++;
    }
    if (lost > 0)
      this.termNotes.add(`${name} is missing in ${countOf(lost, "row")} where ${term.name} is zero or negative.`);
    return derivedTerm("log", term, values);
  }
}

/** The columns that an item reads. */
export function columnsOf(item: TermSyntax, header: Header, role: string): SheetColumn[] {
  if (item.kind === "column") return [header.column(item.name, role)];
  return item.kind === "span" ? header.span(item.from, item.to, role) : columnsOf(item.of, header, role);
}
