import { readableTerms } from "../../data/terms/parse";
import type { TermSyntax } from "../../data/terms/syntax";

/** What `labelOf` may put after a term of PSTR: its transition, or its part. */
const PART = / × g\d*$| \([^()]*\)$/;

/** The same for two labels of a table for a paper that differ only in the order of a product's factors. */
export function paperLabelKey(label: string): string {
  if (!label.includes("*")) return label;
  const term = label.replace(PART, "");
  const [syntax] = readableTerms(term, "table", () => false);
  const isWhole = syntax?.place.from === 0 && syntax.place.to === term.length;
  return isWhole ? keyOf(syntax) + label.slice(term.length) : label;
}

function keyOf(syntax: TermSyntax): string {
  const json = JSON.stringify(syntax, (name, part) => {
    if (name === "place" || name === "inParentheses") return undefined;
    return part?.operator === "*" ? factorsOf(part).map(keyOf).sort() : part;
  });
  // Quotation marks would be escaped again at each depth of products.
  return json.replaceAll('"', "'");
}

function factorsOf(syntax: TermSyntax): TermSyntax[] {
  return syntax.kind === "binary" && syntax.operator === "*"
    ? [syntax.left, syntax.right].flatMap(factorsOf)
    : [syntax];
}
