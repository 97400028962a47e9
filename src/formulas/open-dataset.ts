import { InputError } from "../base/errors";
import type { Grid } from "../base/grid";
import { joinNotes } from "../base/wording";
import type { Dataset, Frequency } from "../data/dataset";
import { readDataset } from "../data/read-dataset";
import { TooFewRows } from "../regression/fit";
import type { Call } from "./call";

export interface DataValues {
  readonly data: Grid;
  readonly unit?: string;
  readonly time?: string;
  readonly frequency?: Frequency;
}

/** Reads a call's `data`, finding its header by the names that the formula uses. */
export function openDataset(call: Call<DataValues>): Dataset {
  const { data, unit, time, frequency } = call.values;
  return readDataset(data, { unit, time, frequency, mentions: mentionsOf(call) });
}

/** Runs a fit. If it has too few rows, the message adds what is known about the data, which is often the cause. */
export function explainingFewRows<Result>(dataset: Dataset, fit: () => Result): Result {
  try {
    return fit();
  } catch (error) {
    throw error instanceof TooFewRows ? new InputError(joinNotes(error.message, ...dataset.notes())) : error;
  }
}

/** The texts that name columns, other than the unit and the time. */
export function mentionsOf(call: Call): string[] {
  const values = call.values as Record<string, string | string[] | undefined>;
  return Object.entries(call.parameters)
    .filter(([name, { kind }]) => ["column", "term", "terms"].includes(kind) && name !== "unit" && name !== "time")
    .flatMap(([name]) => values[name] ?? []);
}
