import type { Cell } from "../base/cells";
import type { Notes } from "../notes/note";
import type { PanelIndex } from "./panel";
import type { Term } from "./term";
import type { TermLists } from "./terms/definitions";
import type { TermSyntax } from "./terms/syntax";
import type { Frequency } from "./time/frequency";

/** The texts of an argument's cells, such as `["gdp, lag(infl, 1:2)", "rate"]`. */
export type TermTexts = readonly string[];

/** What a formula says about its `data`. */
export interface DatasetRequest {
  readonly unit?: string;
  readonly time?: string;
  readonly frequency?: Frequency;
  /** Every other text that names columns. They tell which row is the header, and where the data end. */
  readonly mentions: TermTexts;
  /** Those of them that are terms, by argument: they hold the names given with `as`, and `define`, `where` and `exclude`. */
  readonly lists?: TermLists;
}

export interface Groups {
  readonly name: string;
  /** Each row's code; −1 where the term is missing. */
  readonly codes: Int32Array;
  readonly values: readonly { readonly code: number; readonly name: string }[];
}

/**
 * A range read as a panel. Columns are parsed when a term first asks for them, so junk in the others is harmless.
 * `role` is the argument or option that a text came from, for messages.
 */
export interface Dataset {
  readonly index: PanelIndex;
  /** The headers as the data spells them, where the formula names those columns. */
  readonly unitName?: string;
  readonly timeName?: string;

  terms(texts: TermTexts, role: string): Term[];
  /** Exactly one term. */
  term(texts: TermTexts, role: string): Term;
  /** The items of a list, read with the data's headers and the call's names, but not looked up. */
  parse(texts: TermTexts, role: string): TermSyntax[];
  /** The terms that parsed items, or parts of them, stand for. */
  build(items: readonly TermSyntax[]): Term[];
  /** The one term that a parsed item, or a part of one, would be. What building it finds is no news of the data. */
  recognise(item: TermSyntax): Term | undefined;
  /** The values of a term among the rows of `mask`, ordered and spelt as by `dummies`. */
  groups(texts: TermTexts, role: string, mask: Uint8Array): Groups;
  /** The same reading, as if `where` also asked for this. */
  narrowed(condition: string, mask: Uint8Array): Dataset;
  /** A column of names, such as regions: each row's category counted from 0, or −1 where it is blank. */
  categories(column: string, role: string): { readonly name: string; readonly codes: Int32Array };
  /** 1 for each row that both `sample` and the request's `where` keep. */
  sampleMask(sample: readonly Cell[] | undefined): Uint8Array;

  /** A row's own unit cell; `""` without a unit column. */
  unitCell(row: number): Cell;
  /** A row's own time cell; its number from 1 without a time column. */
  timeCell(row: number): Cell;
  /** A place on the time axis as a message should name it, such as `1971Q3`, whether or not a row has it. */
  periodName(period: number): string;

  /** What could change a conclusion. It grows as terms are read. */
  notes(): Notes;
  /** What was skipped or inferred, as `Item, Value` rows for the summary. */
  facts(): [string, Cell][];
}
