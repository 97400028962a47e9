import type { Cell } from "../base/cells";
import type { Grid } from "../base/grid";

interface Described {
  /** One or two sentences, shown in Excel's tooltip, the wizards, the command's help and the reference. */
  readonly help: string;
  /** A positional argument that may be blank or left out. Options always may. */
  readonly optional?: true;
  /** The default in words, where it depends on other settings. */
  readonly usually?: string;
  /** The wizards fold it away. */
  readonly rare?: true;
}

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  /** The bounds themselves are not allowed. */
  readonly open?: true;
  readonly whole?: true;
}

export interface Keywords {
  readonly keywords: readonly string[];
}

/** An argument or an option. `kind` says which cells it takes; `ValueOf` says what an estimator then receives. */
export type Parameter = Described &
  (
    | { readonly kind: "data" } // a range with a header row, or the name of one
    | { readonly kind: "cells" } // plain columns
    | { readonly kind: "column" } // one header
    | { readonly kind: "term" }
    | { readonly kind: "terms" }
    | { readonly kind: "periods" }
    | { readonly kind: "boolean"; readonly default?: boolean }
    | ({ readonly kind: "number"; readonly default?: number } & Bounds)
    | ({ readonly kind: "numbers"; readonly default?: readonly number[] } & Bounds)
    | ({ readonly kind: "keyword"; readonly default?: string } & Keywords)
    | ({ readonly kind: "numberOrKeyword"; readonly default?: number | string } & Bounds & Keywords)
  );

/** Parameters by name, in order. */
export type Parameters = Readonly<Record<string, Parameter>>;

export interface TableDeclaration {
  readonly help: string;
  /** The headers that the table always has, in order. `help` tells of any that depend on the model. */
  readonly columns: readonly string[];
}

/** A function, as plain data. Everything that describes or checks a formula is derived from it. */
export interface Declaration {
  /** Such as `PSTR.ESTIMATE`. The part before the dot is its family. */
  readonly name: string;
  readonly help: string;
  readonly arguments: Parameters;
  /** Empty for a function that takes no name, value pairs. `show` is derived from `tables`: see `optionsOf`. */
  readonly options: Parameters;
  /** The first is the default. Empty for a column function. */
  readonly tables: Readonly<Record<string, TableDeclaration>>;
  /** A formula that runs on the example sheets, such as `=PANEL.INFO(Grunfeld!A1:E221, "firm", "year")`. */
  readonly example: string;
  /**
   * Marks a function that streams. Raise `methodVersion` with any change to its numbers or its tables:
   * results saved in workbooks are keyed by it.
   */
  readonly streaming?: { readonly methodVersion: number };
}

type KeywordOf<P> = P extends Keywords ? P["keywords"][number] : never;

export type ValueOf<P extends Parameter> = {
  data: Grid;
  cells: Grid;
  column: string;
  term: readonly string[];
  terms: readonly string[];
  periods: readonly Cell[];
  boolean: boolean;
  number: number;
  numbers: readonly number[];
  keyword: KeywordOf<P>;
  numberOrKeyword: number | KeywordOf<P>;
}[P["kind"]];

export type OptionValues<P extends Parameters> = {
  readonly [Name in keyof P]: P[Name] extends { default: unknown } ? ValueOf<P[Name]> : ValueOf<P[Name]> | undefined;
};

export type ArgumentValues<P extends Parameters> = {
  readonly [Name in keyof P]: P[Name] extends { optional: true } ? OptionValues<P>[Name] : ValueOf<P[Name]>;
};

/** A call's arguments and options by name: checked, with their defaults filled in. */
export type Values<D extends Declaration> = ArgumentValues<D["arguments"]> &
  OptionValues<D["options"]> & { readonly show: keyof D["tables"] & string };

export function familyOf(declaration: Declaration): string {
  return declaration.name.split(".")[0];
}

/** A function's options, with `show` where it takes any. */
export function optionsOf({ options, tables }: Declaration): Parameters {
  const keywords = Object.keys(tables);
  if (Object.keys(options).length === 0 || keywords.length === 0) return options;
  return { ...options, show: { kind: "keyword", keywords, default: keywords[0], help: "The table to return." } };
}
