import { toGrid } from "../../src/base/grid";
import { findHeader } from "../../src/data/header/find-header";
import { Header } from "../../src/data/header/header";
import { nameKey } from "../../src/data/names";
import { unlessRefused } from "../../src/data/refusal";
import { refuseInteractions } from "../../src/data/terms/builder";
import { columnAt, plainColumns, refuseMistypedHeader } from "../../src/data/terms/columns";
import { parseTerms, readableTerms } from "../../src/data/terms/parse";
import { possibleNames } from "../../src/data/terms/possible-names";
import { type IsName, partsOf, TermFault } from "../../src/data/terms/syntax";
import type { Data } from "./data-source";

/** Enough rows below the first header row to hold any further ones. */
const ROWS_BELOW = 20;

/** The names that a field's terms may use: the data's headers, and those given with `as` in any of `choices`. */
export class FieldNames {
  readonly all: readonly string[];
  readonly isName: IsName = (text) => this.header.has(text) || this.isGiven(text);
  private readonly header: Header;
  private readonly given: string[] = [];

  constructor(
    { range, headerRow, columns }: Pick<Data, "range" | "headerRow" | "columns">,
    choices: object,
    text: string,
  ) {
    const headers = columns.map(({ name }) => name).filter(Boolean);
    const grid = toGrid(range.slice(0, headerRow + ROWS_BELOW));
    this.header =
      unlessRefused(() => findHeader(grid, [...headers, ...possibleNames([text])])) ?? new Header(grid, headerRow);
    for (const naming of [...textsIn(choices), text].filter((own) => /\bas\b/i.test(own))) {
      for (const item of readableTerms(naming, "", this.isName)) {
        if (item.kind === "named" && !this.isName(item.name)) this.given.push(item.name);
      }
    }
    this.all = [...this.given, ...headers];
  }

  /** The first fault in a text's syntax or names. Those that only the rows can show are left to the formula. */
  faultIn(text: string, role: string): TermFault | undefined {
    try {
      const items = parseTerms(text, role, this.isName);
      refuseInteractions(items);
      for (const part of items.flatMap((item) => partsOf(item))) {
        if (part.kind === "named") refuseMistypedHeader(part, this.header);
        if (part.kind === "span") plainColumns(part, this.header);
        // A combination of coefficients may use the constant's.
        if (
          part.kind === "column" &&
          !this.isGiven(part.name) &&
          !(role === "combine" && nameKey(part.name) === "const")
        )
          columnAt(part.place, part.name, this.header, this.given);
      }
      return undefined;
    } catch (error) {
      if (error instanceof TermFault) return error;
      throw error;
    }
  }

  private isGiven(text: string): boolean {
    return this.given.some((name) => nameKey(name) === nameKey(text));
  }
}

const textsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : typeof value === "object" && value ? Object.values(value).flatMap(textsIn) : [];
