import type { Cell, Table } from "../base/cells";
import type { Grid } from "../base/grid";

interface Described {
  /** One or two sentences, shown in Excel's tooltip, the wizards, the command's help and the reference. */
  readonly help: string;
  /** A positional argument that may be blank or left out. Options always may. */
  readonly optional?: true;
  /** A last argument that formulas written before its function had options leave out, so Excel must not require it. */
  readonly predatesOptions?: true;
  /** Its name in the wizards and on their sheets, where the bare name doesn't say enough. */
  readonly label?: string;
  /** The default in words, where it isn't a value. */
  readonly usually?: string;
  /** The wizards fold it away. */
  readonly rare?: true;
  /** What the wizards start from, where released formulas must keep another default. */
  readonly suggested?: string | number | boolean;
  /** It changes what is shown of a fit, and not the fit. Every other parameter is part of the fit's cache key. */
  readonly presentation?: true;
  /** Set by `resolve` on an option that a case needs. */
  readonly required?: true;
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
  /** Other functions of the family take further keywords for it. In a settings block, one of those is passed over. */
  readonly differsInFamily?: true;
  /** Plain names for them, in the wizards. */
  readonly keywordLabels?: Readonly<Record<string, string>>;
}

/** An argument or an option. `kind` says which cells it takes; `ValueOf` says what an estimator then receives. */
export type Parameter = Described &
  (
    | { readonly kind: "data" } // a range with a header row, or the name of one
    | { readonly kind: "cells" } // plain columns
    | { readonly kind: "column" } // one header
    | { readonly kind: "term" }
    | { readonly kind: "terms"; readonly anyColumn?: true } // with `anyColumn`, columns of text are among them
    | { readonly kind: "text"; readonly default?: string } // a name of the user's own
    | { readonly kind: "periods"; readonly default?: readonly Cell[] }
    | { readonly kind: "boolean"; readonly default?: boolean }
    | ({ readonly kind: "number"; readonly default?: number } & Bounds)
    | ({ readonly kind: "numbers"; readonly default?: readonly number[] } & Bounds)
    | ({ readonly kind: "keyword"; readonly default?: string } & Keywords)
    | ({ readonly kind: "keywords"; readonly default?: readonly string[] } & Keywords)
    | ({ readonly kind: "numberOrKeyword"; readonly default?: number | string } & Bounds & Keywords)
  );

/** Parameters by name, in order. */
export type Parameters = Readonly<Record<string, Parameter>>;

/** Any call's values by name. One that is blank and has no default is undefined. */
export type Chosen = Readonly<Record<string, unknown>>;

/** Stands for the numbers, among the choices of a `numberOrKeyword`. */
export const A_NUMBER = "a number";

type Name<V> = keyof V & string;
type Choices<V> = { readonly [N in Name<V>]?: readonly ((V[N] & string) | typeof A_NUMBER)[] };

/**
 * What holds for a function's options under some condition. `V` is their values: write every case against one, so that
 * its names and keywords are checked. A name that the function lacks is skipped, so functions can share cases. Where
 * two choices clash, the wizards keep the one that the earlier case's `when` reads.
 */
export interface Case<V> {
  /** A noun phrase for messages and the reference, such as "the between model". */
  readonly name: string;
  when(values: V): boolean;
  /** Options that are errors here, unless they only repeat their default. */
  readonly refuses?: readonly Name<V>[];
  /** The same, except that a settings block may hold them for another function of the family. */
  readonly passesOver?: readonly Name<V>[];
  /** Options that are accepted, and play no part. */
  readonly idle?: readonly Name<V>[];
  readonly needs?: readonly Name<V>[];
  /** The only keywords that an option takes here; or those that it doesn't. */
  readonly only?: Choices<V>;
  readonly without?: Choices<V>;
  readonly bounds?: { readonly [N in Name<V>]?: Bounds };
  readonly defaults?: { readonly [N in Name<V>]?: V[N] & Cell };
  readonly labels?: { readonly [N in Name<V>]?: string };
  /** A sentence that ends the message about any clash: the reason, or another way out. */
  readonly remedy?: string;
}

/** A case of any function, as those who apply or describe it see it. */
export type AnyCase = Case<Chosen>;

/** Cases that hold only while `condition` does too. */
export function onlyWhen<V>(condition: (values: NoInfer<V>) => boolean, cases: readonly Case<V>[]): Case<V>[] {
  return cases.map((own) => ({ ...own, when: (values) => condition(values) && own.when(values) }));
}

/** The pane has a way to draw each. */
export type ChartKind =
  | "responses"
  | "wide"
  | "eventStudy"
  | "wideEventStudy"
  | "pooledEffects"
  | "varianceShares"
  | "difference"
  | "projectionCoefficients"
  | "diagnostics"
  | "weights"
  | "trendAndCycle"
  | "transition"
  | "coefficientCurves"
  | "unitCoefficients"
  | "responseSurfaces"
  | "criterion"
  | "profile"
  | "quantiles"
  | "estimates"
  | "tests"
  | "fitted"
  | "effects"
  | "predictions"
  | "long"
  | "columns";

export interface TableDeclaration {
  readonly help: string;
  /** The headers that the table always has, in order. */
  readonly columns: readonly string[];
  /** Those that only some models or options bring, in order. They go before Note, or else last. */
  readonly further?: readonly string[];
  /** It also has any number of columns named after the user's data, which `help` tells of. */
  readonly open?: true;
  /** No setting and no change to the data alters the number of those columns. */
  readonly keepsWidth?: boolean;
  /** It is data for other functions, and not a result. */
  readonly isData?: true;
  readonly chart?: ChartKind;
}

/** A function, without its mathematics. Everything that describes or checks a formula is derived from it. */
export interface Declaration {
  /** Such as `PSTR.ESTIMATE`. The part before the dot is its family. */
  readonly name: string;
  readonly help: string;
  readonly arguments: Parameters;
  /** Its last argument may come any number of times, and it takes no options. */
  readonly repeats?: true;
  /** Empty for a function that takes no name, value pairs. `show` is derived from `tables`: see `optionsOf`. */
  readonly options: Parameters;
  /** When each option applies, and with what keywords, default and label. `resolve` takes them in order. */
  readonly cases?: readonly AnyCase[];
  /** The first is the default. Empty for a column function. */
  readonly tables: Readonly<Record<string, TableDeclaration>>;
  /** A column function's chart. */
  readonly chart?: ChartKind;
  /** A formula that runs on the example sheets, such as `=PANEL.INFO(Grunfeld!A1:E221, "firm", "year")`. */
  readonly example: string;
  /**
   * Marks a function that streams. Raise `methodVersion` with any change to its numbers or its tables:
   * results saved in workbooks are keyed by it. `stillHolds` picks the tables of the version before that it left alone.
   */
  readonly streaming?: { readonly methodVersion: number; stillHolds?(table: Table): boolean };
}

type KeywordOf<P> = P extends Keywords ? P["keywords"][number] : never;

export type ValueOf<P extends Parameter> = {
  data: Grid;
  cells: Grid;
  column: string;
  term: readonly string[];
  terms: readonly string[];
  text: string;
  periods: readonly Cell[];
  boolean: boolean;
  number: number;
  numbers: readonly number[];
  keyword: KeywordOf<P>;
  keywords: readonly KeywordOf<P>[];
  numberOrKeyword: number | KeywordOf<P>;
}[P["kind"]];

/** The values of a set of options; or, for a union of sets, those of any one. */
export type OptionValues<P extends Parameters> = {
  readonly [Name in keyof P]: P[Name] extends { default: unknown } ? ValueOf<P[Name]> : ValueOf<P[Name]> | undefined;
};

type ArgumentValues<P extends Parameters> = {
  readonly [Name in keyof P]: P[Name] extends { optional: true } ? OptionValues<P>[Name] : ValueOf<P[Name]>;
};

/** A call's arguments and options by name: checked, with their defaults filled in. */
export type Values<D extends Declaration> = ArgumentValues<D["arguments"]> &
  OptionValues<D["options"]> & { readonly show: keyof D["tables"] & string };

/** The values of any one of several functions, in which a name that only the others have is undefined. */
export type OneOf<V, All extends PropertyKey = V extends unknown ? keyof V : never> = V extends unknown
  ? V & { readonly [N in Exclude<All, keyof V>]?: undefined }
  : never;

export function optionNames<P extends Parameters>(parameters: P): Name<P>[] {
  return Object.keys(parameters);
}

export function familyOf(declaration: Declaration): string {
  return declaration.name.split(".")[0];
}

/** Plain names for the tables whose keywords don't speak for themselves. */
export const TABLE_LABELS: Readonly<Record<string, string>> = {
  irf: "Responses",
  wide: "Side by side",
  long: "Long data",
  paper: "Table for a paper",
  fitted: "Fitted values",
  effects: "Fixed effects",
  units: "Units' coefficients",
  state: "Weight of the state",
  difference: "Difference between the states",
  variance: "Shares of the variance",
  pooled: "Pooled effects",
  vif: "Variance inflation",
  unmatched: "Names without a match",
};

/** A function's options, with `show` where it takes any. */
export function optionsOf({ options, tables }: Declaration): Parameters {
  const keywords = Object.keys(tables);
  if (Object.keys(options).length === 0 || keywords.length === 0) return options;
  const show = { kind: "keyword", keywords, default: keywords[0], rare: true, presentation: true } as const;
  return {
    ...options,
    show: { ...show, keywordLabels: TABLE_LABELS, label: "Further table", help: "The table to return." },
  };
}

export function parametersOf(declaration: Declaration): Parameters {
  return { ...declaration.arguments, ...optionsOf(declaration) };
}

export function defaultOf(parameter: Parameter): Cell | readonly Cell[] | undefined {
  return "default" in parameter ? parameter.default : undefined;
}
