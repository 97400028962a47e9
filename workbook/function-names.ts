import { CATALOGUE } from "../src/formulas/catalogue";
import type { Declaration } from "../src/formulas/declaration";
import { familyOf } from "../src/formulas/declaration";

const FAMILIES = new Set(CATALOGUE.map(familyOf));

/** A function's name after its namespace in the three-manifest fallback. Excel wants three characters, hence `SD_`. */
export const fallbackId = (name: string): string => name.split(".")[1].padEnd(3, "_");

/**
 * The Panelsheet function that a word in a formula calls, in either spelling. It goes by family, so that a misspelt
 * function, or a later release's, is still listed with its error.
 */
export function functionCalledAs(word: string): string | undefined {
  const [, family, name] = /^([A-Z]+)\.([A-Z][A-Z\d]*)_*$/.exec(word.toUpperCase()) ?? [];
  return FAMILIES.has(family) ? `${family}.${name}` : undefined;
}

/** Before the options, an argument that may be blank must still be written, or an option's name would take its place. */
export function requiredCount({ arguments: parameters, options }: Declaration): number {
  const hasOptions = Object.keys(options).length > 0;
  const mayBeLeftOut = Object.values(parameters).map((one) => (hasOptions ? one.predatesOptions : one.optional));
  return mayBeLeftOut.lastIndexOf(undefined) + 1;
}
