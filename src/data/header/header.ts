import { cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import { cellAt, type Grid, Kind } from "../../base/grid";
import { joinSentences, listOf, nearest, quote } from "../../base/wording";
import { looseKey, nameKey, seriesKeyIn, tidy } from "../names";
import { SheetColumn } from "../sheet-column";
import { separationAdvice, translation } from "../terms/foreign-syntax";
import { unbracketed } from "../terms/scan";
import { type ColumnNames, columnNames } from "./column-names";
import { Heading } from "./heading";

/** From the strictest to the loosest. The first that matches any header decides. */
const SPELLINGS = [tidy, nameKey, looseKey];

/** A range's columns by name. */
export class Header {
  readonly columns: readonly SheetColumn[];
  private readonly bySpelling: Map<string, SheetColumn[]>[] = [];
  private readonly unnamed: SheetColumn[] = [];

  /**
   * @param naming By default, each column is named by its cell in `row`.
   * @param others Further rows, which answer for the names that this one lacks.
   */
  constructor(
    readonly grid: Grid,
    readonly row: number,
    readonly range: string = "the range",
    readonly naming?: ColumnNames,
    private readonly others: readonly Header[] = [],
  ) {
    this.columns = Array.from({ length: grid.columns }, (_, place) => {
      const text = naming?.names[place] ?? cellText(cellAt(grid, row, place));
      return new SheetColumn(grid, place, tidy(text) === "" ? "" : text.trim(), range);
    });
  }

  /** The first row below those that give names. */
  get end(): number {
    return Math.max(...[this, ...(this.naming?.levels ?? []), ...this.others].map(({ row }) => row)) + 1;
  }

  /** All the rows that head the columns, whether or not they give names. */
  get heading(): Heading {
    return this.naming?.heading ?? new Heading(this.grid, this.row);
  }

  has(name: string): boolean {
    return this.matches(name).length > 0;
  }

  /** The one column of that name. `role` is the argument or option that names it. */
  column(text: string, role: string): SheetColumn {
    const name = unbracketed(text, (candidate) => this.has(candidate));
    const found = this.matches(name);
    if (found.length === 1) return found[0];
    if (found.length === 0) throw new InputError(this.whyUnknown(name, role), role);
    const places = found.slice(0, 5).map((column) => `${quote(column.name)} (column ${column.place + 1})`);
    throw new InputError(
      `"${role}" names ${quote(name)}, which matches ${found.length === 2 ? "two" : found.length} columns of ` +
        `${this.range}: ${listOf(places)}. Rename one of them.`,
      role,
    );
  }

  /** Every column from the one to the other, except empty ones. */
  span(from: string, to: string, role: string): SheetColumn[] {
    const other = this.others.find(({ columns }) => columns.includes(this.column(from, role)));
    if (other?.has(to)) return other.span(from, to, role);
    const [first, last] = [this.column(from, role).place, this.column(to, role).place];
    const columns = this.columns.slice(Math.min(first, last), Math.max(first, last) + 1);
    const unnamed = columns.find((one) => one.name === "" && one.kinds.includes(Kind.number, this.row));
    if (unnamed) {
      throw new InputError(
        `In "${role}", the span ${quote(`${from}:${to}`)} takes in column ${unnamed.place + 1} of ${this.range}, ` +
          `which has no header. Give it one, or list the columns, with that one as #${unnamed.place + 1}.`,
        role,
      );
    }
    const named = columns.filter(({ name }) => name !== "").map(({ name }) => this.column(name, role));
    return first <= last ? named : named.reverse();
  }

  matches(name: string): readonly SheetColumn[] {
    for (const [level, spell] of SPELLINGS.entries()) {
      const found = (this.bySpelling[level] ??= this.indexBy(spell)).get(spell(name));
      if (found) return found;
    }
    if (/^\s*#\d+\s*$/.test(name)) return this.numbered(Number(name.replace("#", "")) - 1);
    const byKey = (this.bySpelling[SPELLINGS.length] ??= this.indexBy(seriesKeyIn)).get(nameKey(name));
    return byKey ?? this.others.find((other) => other.has(name))?.matches(name) ?? [];
  }

  /** `#3` is the third column, and takes that name if it has no other. */
  private numbered(place: number): readonly SheetColumn[] {
    const column = this.columns[place];
    if (column?.name !== "") return column ? [column] : [];
    return [(this.unnamed[place] ??= new SheetColumn(this.grid, place, `#${place + 1}`, this.range))];
  }

  private indexBy(spell: (name: string) => string): Map<string, SheetColumn[]> {
    const index = new Map<string, SheetColumn[]>();
    for (const column of this.columns) {
      const key = spell(column.name);
      if (key !== "" && !index.get(key)?.push(column)) index.set(key, [column]);
    }
    return index;
  }

  /** The message for a name that matches nothing. `where` follows the name, and `givenNames` may be suggested too. */
  whyUnknown(name: string, role: string, where: string = "", givenNames: readonly string[] = []): string {
    const isName = (text: string): boolean => this.has(text) || givenNames.includes(text.trim());
    const problem = `"${role}" names ${quote(name)}${where}, but no header of ${this.range} matches it.`;
    const count = this.columns.length;
    const isUnder = ({ name: own, place }: SheetColumn): boolean =>
      own !== "" && !!this.naming?.levels.some(({ labels }) => nameKey(labels[place]) === nameKey(name));
    const under = this.columns.filter(isUnder).map((column) => quote(column.name));
    if (under.length > 1) {
      const examples = listOf(under.slice(0, 3), "or");
      return `"${role}" names ${quote(name)}${where}, which stands over ${under.length} columns. Name one, as ${examples}.`;
    }
    const remedy = /^#\d+$/.test(name) ? `Its columns are #1 to #${count}.` : translation(name, isName);
    if (remedy) return `${problem} ${remedy}`;
    const headers = [this, ...this.others].flatMap(({ columns }) => columns.map((one) => one.name).filter(Boolean));
    const holding = name.length > 3 ? headers.filter((header) => looseKey(header).includes(looseKey(name))) : [];
    const suggestion = nearest(name, [...(holding.length > 0 ? holding : headers), ...givenNames]);
    return joinSentences(problem, suggestion && `Did you mean ${quote(suggestion)}?`, separationAdvice(name, isName));
  }
}

/** The header in that row, with all the rows around it that head its columns. `keys` name units and periods. */
export function headerAt(grid: Grid, row: number, range?: string, keys: readonly string[] = []): Header {
  const plain = new Header(grid, row, range);
  const places = keys.flatMap((key) => plain.matches(key).map(({ place }) => place));
  return new Header(grid, row, range, columnNames(new Heading(grid, row, places)));
}
