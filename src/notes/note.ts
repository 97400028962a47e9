// What the reader of a result must know, as data. The other files of this folder hold each Note's wording.
import { countOf, listOf, quote } from "../base/wording";
import { DATA_NOTES } from "./data";
import { PANEL_NOTES } from "./panel";
import { PROJECTION_NOTES } from "./projections";
import { PSTR_NOTES } from "./pstr";
import { REGRESSION_NOTES } from "./regression";

const WORDINGS = { ...DATA_NOTES, ...REGRESSION_NOTES, ...PROJECTION_NOTES, ...PSTR_NOTES, ...PANEL_NOTES };

export type NoteCode = keyof typeof WORDINGS;

/** A wording's slots: `{name}` as it is, `{name:quote}`, `{names:list}`, and `{count:#row}`, which gives "2 rows". */
export const SLOT = /\{(\w+)(?::([^}]+))?\}/g;

type SlotValue<Slot> = Slot extends `${infer Name}:${infer Form}`
  ? Record<Name, Form extends "list" ? readonly string[] : Form extends "quote" ? string : number>
  : Record<Slot & string, string | number>;

type ValuesIn<Wording> = Wording extends `${string}{${infer Slot}}${infer Rest}`
  ? SlotValue<Slot> & ValuesIn<Rest>
  : unknown;

type NoteValues<Code extends NoteCode> = ValuesIn<(typeof WORDINGS)[Code]>;

export interface Note {
  /** Absent where text from a sheet fits none of today's wordings. */
  readonly code?: NoteCode;
  readonly values: Readonly<Record<string, string | number | readonly string[]>>;
  readonly text: string;
}

export type Notes = readonly Note[];

/** Each wording on one line. */
export const NOTE_WORDINGS = Object.fromEntries(
  Object.entries(WORDINGS).map(([code, wording]) => [code, wording.replace(/\n */g, " ")]),
) as Readonly<Record<NoteCode, string>>;

export function note<Code extends NoteCode>(
  code: Code,
  ...[given]: unknown extends NoteValues<Code> ? [] : [values: NoteValues<Code>]
): Note {
  const values = (given ?? {}) as Note["values"];
  const text = NOTE_WORDINGS[code].replace(SLOT, (_, name: string, form?: string) => written(values[name], form));
  return { code, values, text };
}

function written(value: Note["values"][string], form: string | undefined): string {
  if (form === undefined) return String(value);
  if (form === "list") return listOf(value as string[]);
  return form === "quote" ? quote(String(value)) : countOf(Number(value), form.slice(1));
}

/** The notes among these, in order, and each once. */
export function allNotes(...given: readonly (Note | Notes | false | undefined)[]): Note[] {
  const notes: Note[] = [];
  for (const one of given.flat()) if (one && !notes.some(({ text }) => text === one.text)) notes.push(one);
  return notes;
}

/** Notes as a cell or a message shows them. */
export const textOf = (notes: Notes): string => notes.map(({ text }) => text).join(" ");
