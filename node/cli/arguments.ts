import type { Argument } from "../../src/base/cells";
import { isNumberText } from "../../src/data/numbers/number-text";
import type { Declaration, Parameter } from "../../src/formulas/declaration";
import { DATA_FILE } from "../../workbook/files/read-file";
import { type FileSource, parseReference } from "./file-source";
import { pickColumns } from "./pick-columns";

/** The words of a command as a formula's arguments. */
export async function toArguments(
  declaration: Declaration,
  words: readonly string[],
  files: FileSource,
): Promise<Argument[]> {
  const parameters = Object.values(declaration.arguments);
  const args: Argument[] = [];
  const further = declaration.repeats && parameters.at(-1);
  for (const [place, word] of words.entries())
    args.push(await toArgument(word, (parameters[place] ?? further)?.kind, files));
  return args;
}

/**
 * Data and columns come from files. Anything else may too, as a list of values or a block of options.
 * Other words stay text, which each option reads as its own kind: 007 may be a header, and 2001.10 a month.
 */
async function toArgument(word: string, kind: Parameter["kind"] | undefined, files: FileSource): Promise<Argument> {
  if (word.trim() === "") return null;
  const reference = parseReference(word);
  const takesHeader = kind === "data" || kind === "cells";
  if (!takesHeader && !DATA_FILE.test(reference.path) && !/\.zip$/i.test(reference.path)) return word;

  const rows = await files.rowsOf(reference);
  if (reference.columns === undefined) return rows;
  const { names, body } = pickColumns(rows, reference.columns, reference.path);
  // A column function would take a header such as 2001 for the first value.
  if (kind === "cells") return [names.map((name) => (isNumberText(name) ? `[${name}]` : name)), ...body];
  return takesHeader ? [names, ...body] : body;
}
