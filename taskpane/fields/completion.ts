import { looseKey } from "../../src/data/names";
import { delimiterAt, skipSpaces, termFor } from "../../src/data/terms/scan";
import { TERM_FUNCTIONS } from "../../src/data/terms/vocabulary";

/** A text, and the caret's place in it. */
export interface Typing {
  readonly text: string;
  readonly caret: number;
}

export interface Completion {
  readonly label: string;
  /** How a function is written. */
  readonly form?: string;
  readonly result: Typing;
}

const MOST_OFFERED = 8;
const LONGEST_FRAGMENT = 200;

/** The names and functions that could finish what stands before the caret. None once that is a whole name. */
export function completionsFor({ text, caret }: Typing, names: readonly string[]): Completion[] {
  const starts = fragmentStarts(text, caret);
  const keyFrom = (start: number): string => looseKey(text.slice(start, caret).replace(/^\[/, ""));
  const keys = names.map(looseKey);
  if (starts.some((start) => keys.includes(keyFrom(start)))) return [];

  const end = caret + (/^[\p{L}\p{N}_]*\]?/u.exec(text.slice(caret))?.[0].length ?? 0);
  const offer = (start: number, label: string, inserted: string, form?: string): Completion => {
    const result = { text: text.slice(0, start) + inserted + text.slice(end), caret: start + inserted.length };
    return { label, form, result };
  };
  const named = (start: number, fits: (key: string, typed: string) => boolean): Completion[] => {
    const typed = keyFrom(start);
    return names.filter((_, at) => fits(keys[at], typed)).map((name) => offer(start, name, termFor(name)));
  };
  // A header may hold operators, so the earliest start that leads into one wins.
  const leading = starts.map((start) => named(start, (key, typed) => key.startsWith(typed)));
  const begun = leading.find((found) => found.length > 0) ?? [];
  const last = starts.at(-1);
  if (last === undefined) return [];
  const functions = Object.entries(TERM_FUNCTIONS)
    .filter(([name]) => name.startsWith(text.slice(last, caret).toLowerCase()) && text[end] !== "(")
    .map(([name, { form }]) => offer(last, name, `${name}(`, form));
  const within = named(last, (key, typed) => typed.length > 2 && key.indexOf(typed) > 0);
  return [...begun, ...functions, ...within.filter(({ label }) => !begun.some((own) => own.label === label))].slice(
    0,
    MOST_OFFERED,
  );
}

/** Where the operand at the caret may have begun, earliest first. Numbers, quoted text and new names have none. */
function fragmentStarts(text: string, caret: number): number[] {
  const before = text.slice(0, caret);
  const isFree = /[=>(,]\s*('[^']*|"[^"]*)$|\sas\s[^,]*$/i.test(before.replace(/'[^']*'|"[^"]*"/g, "_"));
  if (isFree) return [];
  const starts = new Set([skipSpaces(text, 0)]);
  for (let at = Math.max(caret - LONGEST_FRAGMENT, 0); at < caret; at++) {
    const end =
      text[at] === "(" ? at + 1 : /^not\s/i.test(text.slice(at, at + 4)) ? at + 3 : delimiterAt(text, at)?.end;
    if (end !== undefined) starts.add(skipSpaces(text, end));
  }
  return [...starts].filter((start) => start < caret && !/^([\d.\s]+|\[\s*)$/.test(text.slice(start, caret)));
}

/** Puts a term at the caret. */
export function withTermAt({ text, caret }: Typing, term: string): Typing {
  const before = text.slice(0, caret) + (/[\p{L}\p{N}]$/u.test(text.slice(0, caret)) ? " " : "") + term;
  return { text: before + text.slice(caret), caret: before.length };
}
