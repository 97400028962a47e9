import { toGrid } from "../../../src/base/grid";
import { unlessRefused } from "../../../src/data/refusal";
import { readableTerms } from "../../../src/data/terms/parse";
import { textAt } from "../../../src/data/terms/syntax";
import { level } from "../../../src/formulas/catalogue/shared";
import { readValue } from "../../../src/formulas/read-value";
import type { ChartSource } from "../source";
import type { Curves } from "./figure";
import { levelText } from "./legend";

/** The levels of the formula's bands. Undefined where they aren't known, since a guess could claim too much. */
export function levelsOf({ settings }: ChartSource): Curves["levels"] {
  const [outer, inner] = [settings?.level, settings?.innerlevel].map(
    (value) => unlessRefused(() => readValue("level", level, toGrid(value ?? null))) as number | undefined,
  );
  return outer === undefined ? undefined : { outer, inner };
}

function termsOf(text: string, { headers = [] }: ChartSource): ReturnType<typeof readableTerms> {
  const isName = (words: string): boolean =>
    headers.some((header) => header.trim().toLowerCase() === words.trim().toLowerCase());
  return readableTerms(text, "", isName);
}

/** Terms as a reader should see them: by the names given with `as`, and without a header's brackets. */
export function printedName(text: string, source: ChartSource): string {
  const terms = termsOf(text, source);
  if (!terms.some((term) => term.kind === "named" || (term.kind === "column" && term.isBracketed))) return text;
  return terms
    .map((term) => (term.kind === "named" || term.kind === "column" ? term.name : textAt(term.place)))
    .join(", ");
}

/** For a multiplier, the variable in its denominator. */
export function denominatorOf(source: ChartSource): string | undefined {
  const { outcome, per } = source.settings ?? {};
  return outcome === "multiplier" && per ? printedName(String(per), source) : undefined;
}

/** The state's name, if it was given one with `as`. */
export function stateNameOf(source: ChartSource): string | undefined {
  const [term] = termsOf(String(source.settings?.state ?? ""), source);
  return term?.kind === "named" ? term.name : undefined;
}

export function intervalName(source: ChartSource): string {
  const levels = levelsOf(source);
  return `${levels ? `${levelText(levels.outer)} ` : ""}confidence interval`;
}
