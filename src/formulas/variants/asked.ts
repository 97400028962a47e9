import { InputError } from "../../base/errors";
import type { Grid } from "../../base/grid";
import { variantOptions } from "../catalogue/shared";
import { type Declaration, defaultOf, optionNames, optionsOf } from "../declaration";
import { readOptions } from "../read-options";
import { readValue } from "../read-value";

export const VARIANT_OPTIONS = optionNames(variantOptions);

/** The one of those options that a call fills, and the table that it asks for. No data is read, so the job runner can ask too. */
export function askedComparison(
  declaration: Declaration,
  grids: readonly Grid[],
): { option: (typeof VARIANT_OPTIONS)[number]; value: unknown; show: string } | undefined {
  if (!("variants" in declaration.options)) return undefined;
  const { given } = readOptions(declaration, grids.slice(Object.keys(declaration.arguments).length));
  const options = optionsOf(declaration);
  const valueOf = (name: string): unknown =>
    given.has(name) ? readValue(name, options[name], given.get(name)!.value) : undefined;
  const [option, other] = VARIANT_OPTIONS.filter((name) => valueOf(name) !== undefined);
  if (other)
    throw new InputError(`"${option}" and "${other}" don't go together. Keep one, or use a formula for each.`, option);
  return option && { option, value: valueOf(option), show: String(valueOf("show") ?? defaultOf(options.show)) };
}
