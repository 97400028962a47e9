// Lays out estimates and their model's record for print. It estimates nothing itself.
import { allNotes, type Notes } from "../../notes/note";
import { Call } from "../call";
import type { paperOptions } from "../catalogue/paper";
import type { OptionValues } from "../declaration";
import type { ModelRecord, SampleCounts } from "../model/record";
import type { DraftResult } from "../result";
import { itemsFrom } from "../tables";
import { footOf } from "./foot";
import { type PaperStyle, printed, type PrintedEstimate } from "./numbers";

export type PaperCall = Call<OptionValues<typeof paperOptions> & { readonly level: number }>;

export interface PaperRow extends PrintedEstimate {
  readonly label: string;
  readonly notes: Notes;
}

export interface PaperColumn {
  readonly title: string;
  readonly rows: readonly PaperRow[];
  /** Counts that hold for this column alone. */
  readonly counts?: SampleCounts;
}

export function paperStyleOf({ values: { digits, stars } }: PaperCall): PaperStyle {
  return { digits, stars: [...new Set(stars)].filter((p) => p > 0 && p < 1).sort((a, b) => b - a) };
}

export function paperOf(call: PaperCall, model: ModelRecord, columns: readonly PaperColumn[]): DraftResult {
  const style = paperStyleOf(call);
  const body = columns[0].rows.flatMap(({ label }, place) => {
    const cells = columns.map(({ rows }) => printed(rows[place], style));
    return cells[0].map((_, line) => [line === 0 ? label : "", ...cells.map((lines) => lines[line])]);
  });
  const shared = footOf(model, "model" in call.parameters, style);
  const interval = `${Number((100 * call.values.level).toPrecision(12))}% confidence interval`;
  const feet = columns.map(({ rows, counts }) => {
    const foot = new Map([...shared, ...itemsFrom(counts ?? {})]);
    if (rows.some(({ limits }) => limits)) foot.set("In brackets", interval);
    const note = noteUnder(rows);
    return note ? foot.set("Note", note) : foot;
  });
  const items = [...new Set(feet.flatMap((foot) => [...foot.keys()]))];
  const foot = items.map((item) => [item, ...feet.map((own) => own.get(item) ?? "")]);
  return { table: [["Term", ...columns.map(({ title }) => title)], ...body, ...foot], model };
}

/** The rows' notes, each once. One that only some rows have says which. */
function noteUnder(rows: readonly PaperRow[]): string {
  const placed = allNotes(...rows.map(({ notes }) => notes)).map(({ text }) => {
    const owners = rows.filter(({ notes }) => notes.some((own) => own.text === text));
    return owners.length === rows.length ? text : `${owners.map(({ label }) => label).join(", ")}: ${text}`;
  });
  return placed.join(" ");
}
