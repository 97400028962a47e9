import { InputError } from "../../base/errors";
import { isMisspelling } from "../../base/wording";
import type { Header } from "../header/header";
import { unlessRefused } from "../refusal";
import type { SheetColumn } from "../sheet-column";
import { parseTerms, readableTerms } from "./parse";
import { operandEnds, termFor } from "./scan";
import {
  faultAt,
  type IsName,
  partsOf,
  type SyntaxOf,
  TermFault,
  type TermSyntax,
  textAt,
  type TextPlace,
} from "./syntax";

/** The columns of a header or a span; undefined for any other term. */
export function plainColumns(item: TermSyntax, header: Header): SheetColumn[] | undefined {
  if (item.kind === "number") return [columnAt(item.place, textAt(item.place), header)];
  if (item.kind === "column") return [columnAt(item.place, item.name, header)];
  if (item.kind === "span") return placed(item.place, () => header.span(item.first, item.last, item.place.role));
  // What reads as arithmetic may be a mistyped header.
  for (const part of partsOf(item)) if (part.kind === "column") columnAt(part.place, part.name, header);
  return undefined;
}

/** The columns of a list that holds only headers and spans. */
export function listedColumns(texts: readonly string[], role: string, header: Header): SheetColumn[] {
  const items = texts.flatMap((text) => parseTerms(text, role, (name) => header.has(name)));
  return items.flatMap((item) => {
    const columns = plainColumns(item, header);
    if (columns) return columns;
    throw faultAt(item.place, "holds an operator", `"${role}" takes headers, so list those alone.`);
  });
}

/** The columns that a text reads. A fault in it is left for whoever builds its terms. */
export function columnsNamedIn(text: string, header: Header): SheetColumn[] {
  return readableTerms(text, "", (name) => header.has(name))
    .flatMap((item) => partsOf(item))
    .filter((part) => part.kind === "span" || (part.kind === "column" && header.has(part.name)))
    .flatMap((part) => unlessRefused(() => plainColumns(part, header)) ?? []);
}

/** The column of that name. `givenNames` are those that the call gives with `as`, for the message. */
export function columnAt(place: TextPlace, name: string, header: Header, givenNames: string[] = []): SheetColumn {
  const { role, text, from } = place;
  if (header.has(name)) return placed(place, () => header.column(name, role));
  const longer = operandEnds(text, from).find((end) => end > place.to && isNearHeader(text.slice(from, end), header));
  if (longer !== undefined) throw unknownAt({ ...place, to: longer }, text.slice(from, longer).trim(), header);
  const isCompared = /(=|<>|\bin\s*\([^()]*)\s*$/i.test(text.slice(Math.max(from - 200, 0), from));
  throw unknownAt(place, name, header, givenNames, isCompared ? ` Text goes in quotes: '${name.slice(0, 60)}'.` : "");
}

/** Refuses "Exports as % GDP" beside a header "Exports as % of GDP": it would read Exports, under another name. */
export function refuseMistypedHeader({ place }: SyntaxOf<"named">, header: Header): void {
  const typed = textAt(place);
  if (isNearHeader(typed, header, (name) => /\sas\s/i.test(name))) throw unknownAt(place, typed, header);
}

/** Whether the text is nearly a header that holds an operator, so that the parser has taken it apart. */
function isNearHeader(text: string, header: Header, counts: IsName = (name) => termFor(name) !== name): boolean {
  return header.columns.some(({ name }) => isMisspelling(text.trim(), name) && counts(name));
}

function unknownAt(place: TextPlace, name: string, header: Header, others: string[] = [], advice: string = ""): Error {
  const where = textAt(place) === place.text.trim() ? "" : ` (at character ${place.from + 1})`;
  return new TermFault(place, header.whyUnknown(name, place.role, where, others) + advice);
}

/** Gives any refusal the place of the text that caused it. */
export function placed<T>(place: TextPlace, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof TermFault) ? new TermFault(place, error.message) : error;
  }
}
