/** The items of a list of terms, as typed. A comma inside brackets or parentheses belongs to its item. */
export function termsIn(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/\[(?:[^[\]]|\[[^[\]]*\])*\]|./gs)) {
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (token === "," && depth <= 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter((item) => item !== "");
}

/** Takes a term out of a list, or else adds it at the end. */
export function toggleTerm(text: string, term: string): string {
  const terms = termsIn(text);
  return (terms.includes(term) ? terms.filter((other) => other !== term) : [...terms, term]).join(", ");
}
