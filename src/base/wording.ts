import { distance } from "fastest-levenshtein";

const LONGEST_QUOTE = 60;

/** The user's text in quotation marks, cut short so that a message stays readable. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 row", "2 rows". */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The candidate that takes the fewest edits to reach from `text`, letter case aside. */
export function nearest(text: string, candidates: readonly string[]): string | undefined {
  const wanted = text.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, 200).toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Whether a few edits, one for every five letters, turn the text into the name. */
export function isMisspelling(text: string, name: string): boolean {
  const most = Math.min(Math.floor(name.length / 5), 6);
  return Math.abs(text.length - name.length) <= most && distance(text.toLowerCase(), name.toLowerCase()) <= most;
}

/** One message from several sentences. Those that don't apply are left out. */
export function joinSentences(...sentences: (string | false | undefined)[]): string {
  return sentences.filter(Boolean).join(" ");
}

/** 0.975 is "P97.5". */
export function percentileName(p: number): string {
  return `P${Number((100 * p).toPrecision(12))}`;
}

/** Joins a shock to its response in a curve's name. */
export const ARROW = " → ";

/** Text for one line of XML, SVG or LaTeX: control characters, and whatever else XML can't hold, become a space. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " ");
}
