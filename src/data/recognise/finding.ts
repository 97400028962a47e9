import type { Frequency } from "../time/frequency";

/** Something in a range's layout that stands between it and a model. Columns are given by their headers. */
export type Finding =
  /** A column for each period. Where they have several frequencies, `frequency` is the commonest. */
  | {
      readonly kind: "periodColumns";
      readonly ids: readonly string[];
      readonly variable?: string;
      readonly frequency?: Frequency;
      readonly split?: string;
    }
  /** A row for each indicator. */
  | {
      readonly kind: "valueRows";
      readonly ids: readonly string[];
      readonly variables: readonly string[];
      readonly value: string;
    }
  /** A column for each unit; unless it is certain, the columns may be variables of one series. */
  | { readonly kind: "unitColumns"; readonly time: string; readonly isCertain: boolean }
  /** A column for each unit and variable, under a header of several rows. `unitRow` counts from 1. */
  | { readonly kind: "unitGroups"; readonly unitRow: number }
  /** A column for each unit and variable, whose header names both in this pattern. */
  | { readonly kind: "splitHeaders"; readonly split: string }
  /** Groups such as World among the units. `column` is undefined where the units are columns. */
  | { readonly kind: "aggregates"; readonly column?: string; readonly names: readonly string[] }
  /** The year in one column, and the quarter or month in another. `time` names both. */
  | { readonly kind: "splitTime"; readonly time: string; readonly unit?: string }
  | { readonly kind: "mixedFrequencies"; readonly frequencies: readonly Frequency[] }
  /** Days, weeks, or the dates of events. */
  | { readonly kind: "fineFrequency"; readonly frequency: string; readonly areEvents: boolean }
  | { readonly kind: "codeRows"; readonly labels: readonly string[] }
  | {
      readonly kind: "missingCodes";
      readonly isCertain: boolean;
      readonly columns: readonly string[];
      readonly codes: readonly number[];
    };

export type FindingOf<Kind extends Finding["kind"]> = Extract<Finding, { kind: Kind }>;
