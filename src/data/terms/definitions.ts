import { quote } from "../../base/wording";
import type { Header } from "../header/header";
import { nameKey } from "../names";
import { parseTerms, readableTerms } from "./parse";
import { faultAt, type IsName, partsOf, type SyntaxOf, type TermSyntax } from "./syntax";

/** A call's lists of terms, by the argument or option that holds each. */
export type TermLists = Readonly<Record<string, readonly string[] | undefined>>;

type Named = SyntaxOf<"named">;

/** Each round can read terms that use the odd names, such as "growth (%)", which the round before it found. */
const MOST_ROUNDS = 5;

/** The names that a call gives with `as`, which all its terms may use. */
export class Definitions {
  private byKey: Map<string, Named> = new Map();
  readonly isName: IsName = (text) => this.header.has(text) || this.byKey.has(nameKey(text));

  /** @throws InputError if a name is a header, is given twice, or depends on itself. */
  constructor(
    private readonly header: Header,
    lists: TermLists,
  ) {
    const naming = Object.entries(lists).flatMap(([role, texts = []]) =>
      texts.filter((text) => /\bas\b/i.test(text)).map((text) => ({ role, text })),
    );
    let named: Named[] = [];
    for (let round = 0, known = -1; round < MOST_ROUNDS && known < this.byKey.size; round++) {
      known = this.byKey.size;
      const items = naming.flatMap(({ role, text }) => readableTerms(text, role, this.isName));
      named = items.filter((item) => item.kind === "named");
      this.byKey = new Map([...named].reverse().map((item) => [nameKey(item.name), item]));
    }
    for (const item of named) this.check(item);
    this.refuseCircles();
  }

  get names(): string[] {
    return Array.from(this.byKey.values(), ({ name }) => name);
  }

  /** The item that gives that name. */
  get(name: string): Named | undefined {
    return this.byKey.get(nameKey(name));
  }

  parse(texts: readonly string[], role: string): TermSyntax[] {
    return texts.flatMap((text) => parseTerms(text, role, this.isName));
  }

  private check(item: Named): void {
    const gives = `gives the name ${quote(item.name)}`;
    if (this.header.has(item.name)) throw faultAt(item.place, `${gives}, which is a header`, "Choose another name.");
    const first = this.get(item.name);
    if (first === item) return;
    const remedy = `Give it once: "${first?.place.role}" has it already, and every other term can use the name alone.`;
    throw faultAt(item.place, `${gives} twice`, remedy);
  }

  /** Strikes out names whose parts are all struck out. Whatever is left leads into a circle. */
  private refuseCircles(): void {
    const uses = (item: Named): Named[] =>
      partsOf(item).flatMap((part) => (part.kind === "column" && this.get(part.name)) || []);
    const left = new Map(Array.from(this.byKey.values(), (item) => [item, uses(item)] as const).reverse());
    for (let size = Infinity; left.size < size;) {
      size = left.size;
      for (const [item, used] of left) if (!used.some((other) => left.has(other))) left.delete(item);
    }
    const seen = new Set<Named>();
    for (let item = [...left.keys()].at(0); item; item = left.get(item)?.find((other) => left.has(other))) {
      const problem = `makes the name ${quote(item.name)} depend on itself`;
      if (seen.has(item)) throw faultAt(item.place, problem, "Build it from columns, or from other names.");
      seen.add(item);
    }
  }
}
