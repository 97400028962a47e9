import { Cursor } from "./cursor";
import { readItem } from "./grammar";
import { exactName } from "./operands";
import { skipSpaces, termFor } from "./scan";
import { type IsName, TermFault, type TermSyntax } from "./syntax";

/** An item of a list as it was typed, and what it means or why it can't be read. */
interface ListItem {
  readonly typed: string;
  readonly syntax: TermSyntax | TermFault;
}

/** Parses a list such as "gdp, 100*diff(log(a:c)), lag(x, 1:2) as z". `isName` tells which texts are headers. */
export function parseTerms(text: string, role: string, isName: IsName): TermSyntax[] {
  return Array.from(listItems(text, role, isName), ({ syntax }) => {
    if (syntax instanceof TermFault) throw syntax;
    return syntax;
  });
}

/** The items that can be read. A fault is left for whoever needs all of them. */
export function readableTerms(text: string, role: string, isName: IsName): TermSyntax[] {
  return [...listItems(text, role, isName)].flatMap(({ syntax }) => (syntax instanceof TermFault ? [] : syntax));
}

/** The items of a list of terms as typed, sound or not. */
export function termsIn(text: string, isName: IsName = () => false): string[] {
  return Array.from(listItems(text, "", isName), ({ typed }) => typed);
}

/** Takes a term out of a list, with or without its brackets, or else adds it at the end. */
export function toggleTerm(text: string, term: string, isName?: IsName): string {
  const terms = termsIn(text, isName);
  const others = terms.filter((other) => other !== term && termFor(other) !== term);
  return (others.length < terms.length ? others : [...terms, term]).join(", ");
}

function* listItems(text: string, role: string, isName: IsName): Generator<ListItem> {
  const isOneName = isName(text);
  for (let from = skipSpaces(text, 0); from < text.length;) {
    const cursor = new Cursor(text, role, isName, from);
    if (text[from] !== "," || isOneName) {
      const syntax = (isOneName && exactName(cursor, text.length)) || itemOrFault(cursor);
      yield { typed: text.slice(from, cursor.at).trim(), syntax };
    }
    from = skipSpaces(text, cursor.at + 1);
  }
}

/** After a fault, the cursor moves on to the next comma outside parentheses. */
function itemOrFault(cursor: Cursor): TermSyntax | TermFault {
  try {
    return readItem(cursor);
  } catch (error) {
    if (!(error instanceof TermFault)) throw error;
    const reached = cursor.at;
    for (cursor.at = cursor.itemStart; ; cursor.at++) {
      cursor.at = cursor.stretchTo(",").end;
      if (cursor.at === cursor.text.length || (cursor.text[cursor.at] === "," && cursor.at >= reached)) return error;
    }
  }
}
