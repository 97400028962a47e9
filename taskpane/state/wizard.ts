import type { ComponentType } from "react";
import type { Declaration } from "../../src/formulas/declaration";
import type { Workbook } from "../../workbook/workbook";
import type { ReadFormula } from "../formulas/read-formula";
import type { Data } from "../sources/data-source";
import type { KeptChoices, PaneState, Project } from "./project";

/** A formula on its way back into its wizard. */
export interface Reopening {
  readonly workbook: Workbook;
  readonly formula: ReadFormula;
  /** The choices last made for some data, or else first guesses. */
  projectFor(data: Data): Project;
}

/** All that the rest of the pane knows of a wizard. It is in the pane's first load, so `Tab` and `reopen` load on demand. */
export interface Wizard {
  /** The tab's name, which is a part of the stored format. */
  readonly tab: string;
  /** Shows the choices and their preview, and hands the wizard's report to an `InsertBar`. */
  readonly Tab: ComponentType;
  readonly choices: KeptChoices<object>;
  /** The button that leads here from the data's overview, and its place among the others. */
  readonly invitation?: { readonly label: string; readonly place: number; readonly needsPanel?: true };
  /** Brings the choices that an earlier release stored up to date. */
  upgrade?(stored: PaneState): PaneState;
  /** Whether this is the one wizard that opens a function's formulas. */
  opens(declaration: Declaration): boolean;
  /** The project whose choices give the formula's table. */
  reopen(reopening: Reopening): Promise<Project>;
}
