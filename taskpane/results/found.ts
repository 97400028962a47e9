// A result that is found on a sheet, or saved in a workbook, has only its cells. This is the one place where their text
// is read back into notes and curves.
import { type Cell, cellText, type Table } from "../../src/base/cells";
import { ARROW } from "../../src/base/wording";
import type { Result } from "../../src/formulas/result";
import type { CurveName } from "../../src/lp/spec";
import { type Note, NOTE_WORDINGS, type NoteCode, type Notes, SLOT } from "../../src/notes/note";

/** Each wording as a pattern, with a group for each slot. Of two that fit a text, the fuller comes first. */
const PATTERNS = Object.entries(NOTE_WORDINGS)
  .sort(([, one], [, other]) => other.length - one.length)
  .map(([code, wording]): [NoteCode, RegExp] => {
    const escaped = wording.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
    return [code as NoteCode, new RegExp(`^${escaped.replace(SLOT, "(?<$1>.+?)")}$`, "s")];
  });

/** The note with this very text, its values being text too. */
function noteWorded(text: string): Note | undefined {
  const [code, pattern] = PATTERNS.find(([, own]) => own.test(text)) ?? [];
  return pattern && { code, values: { ...pattern.exec(text)?.groups }, text };
}

/** The notes that make up a whole text. A name may hold a full stop, so each one is tried as the end of the first. */
function notesIn(text: string, known: Map<string, Notes | undefined>): Notes | undefined {
  if (text === "") return [];
  if (known.has(text)) return known.get(text);
  known.set(text, undefined);
  for (const { index } of text.matchAll(/\.(?= |$)/g)) {
    const first = noteWorded(text.slice(0, index + 1));
    const rest = first && notesIn(text.slice(index + 2), known);
    if (rest) return known.set(text, [first, ...rest]).get(text);
  }
  return undefined;
}

/** A cell that today's wordings don't fit is kept whole, as a note without a code. */
function notesByRow([header, ...rows]: Table): Notes[] {
  const column = header.indexOf("Note");
  const known = new Map<string, Notes | undefined>();
  return rows.map((row) => {
    const text = cellText(header[0] === "Item" ? (row[0] === "Note" ? row[1] : "") : row[column]);
    return notesIn(text, known) ?? [{ values: {}, text }];
  });
}

const DETAILS = / \((?=[^)])(high|low|on|off)?(?:, )?(?:P([\d.e-]+))?\)$/;

/** A term's own name may hold an arrow. The one that joins shock and response is the first that no term was typed with. */
function shockAndResponse(name: string, mentions: readonly string[]): Pick<CurveName, "shock" | "response"> {
  const parts = name.split(ARROW);
  const typed = mentions.join("\n").toLowerCase();
  const wordsAround = (at: number): string => /[^\s(,]*$/.exec(parts[at]) + ARROW + /^[^\s),]*/.exec(parts[at + 1]);
  const isTyped = (at: number): boolean => typed.includes(wordsAround(at).toLowerCase());
  const joint = Math.max(
    0,
    parts.slice(1).findIndex((_, at) => !isTyped(at)),
  );
  return { shock: parts.slice(0, joint + 1).join(ARROW), response: parts.slice(joint + 1).join(ARROW) };
}

function curvesIn(header: readonly Cell[], mentions: readonly string[]): CurveName[] {
  const names = header.map(cellText).filter((name, column) => header[column + 1] === `${name} LB`);
  // A variable may itself be called "debt (high)". Real states and quantiles come on every curve.
  const hasDetails = names.every((name) => DETAILS.test(name));
  return names.map((name) => {
    const [suffix = "", state, percent] = (hasDetails && DETAILS.exec(name)) || [];
    const quantile = percent === undefined ? undefined : Number(`${Number(percent).toFixed(12)}e-2`);
    return { ...shockAndResponse(name.slice(0, name.length - suffix.length), mentions), state, quantile };
  });
}

/** `mentions` are the texts with which the result's formula names its terms. */
export function foundResult(table: Table, mentions: readonly string[] = []): Result {
  const [header] = table;
  return { table, notes: notesByRow(table), curves: header[0] === "Horizon" ? curvesIn(header, mentions) : undefined };
}
