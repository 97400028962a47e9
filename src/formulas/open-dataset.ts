import { InputError } from "../base/errors";
import type { Grid } from "../base/grid";
import { joinSentences } from "../base/wording";
import type { Dataset, DatasetRequest } from "../data/dataset";
import { readDataset } from "../data/read-dataset";
import type { Frequency } from "../data/time/frequency";
import { textOf } from "../notes/note";
import { TooFewRows } from "../regression/design";
import type { Call } from "./call";

export interface DataValues {
  readonly data: Grid;
  readonly unit?: string;
  readonly time?: string;
  readonly frequency?: Frequency;
}

const opened = new WeakMap<Call, Dataset>();

/** Reads a call's `data`, finding its header by the names that the formula uses. */
export function openDataset(call: Call<DataValues>): Dataset {
  const dataset = call.variation?.rows?.dataset ?? readDataset(call.values.data, requestOf(call));
  opened.set(call, dataset);
  return dataset;
}

/** Runs a call. If it is refused after reading a column without numbers, the message begins by naming that column. */
export function namingBlankColumns<Result>(call: Call, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const blanks = opened
      .get(call)
      ?.notes()
      .filter(({ code, text }) => code === "blankColumn" && !error.message.includes(text));
    throw blanks?.length ? new InputError(joinSentences(textOf(blanks), error.message), error.option) : error;
  }
}

/** Runs a fit. If it has too few rows, the message adds what is known about the data, which is often the cause. */
export function explainingFewRows<Result>(dataset: Dataset, fit: () => Result): Result {
  try {
    return fit();
  } catch (error) {
    throw error instanceof TooFewRows ? new InputError(textOf([error.note, ...dataset.notes()])) : error;
  }
}

/** What a call says about its data: its key columns, and every text that names others. */
export function requestOf(call: Call<Omit<DataValues, "data">>): DatasetRequest {
  const { unit, time, frequency } = call.values;
  const values = call.values as Record<string, string | string[] | undefined>;
  const given = (...kinds: string[]): [string, string[]][] =>
    Object.entries(call.parameters).flatMap(([name, { kind }]) =>
      kinds.includes(kind) && name !== "unit" && name !== "time" && values[name] !== undefined
        ? [[name, [values[name]].flat()]]
        : [],
    );
  const mentions = given("column", "term", "terms").flatMap(([, texts]) => texts);
  return { unit, time, frequency, mentions, lists: Object.fromEntries(given("term", "terms")) };
}
