import type { Argument } from "../base/cells";
import { InputError } from "../base/errors";
import { quote } from "../base/wording";
import type { Declaration } from "../formulas/declaration";
import type { EngineHost } from "./types";

/** For each argument, the table or range that it names, if it is data given as text. */
export function namesIn(declaration: Declaration, args: readonly Argument[]): (string | undefined)[] {
  const parameters = Object.values(declaration.arguments);
  return args.map((argument, place) => {
    if (parameters[place]?.kind !== "data") return undefined;
    const isOneCell = Array.isArray(argument) && argument.length === 1 && argument[0]?.length === 1;
    const cell: unknown = isOneCell ? argument[0][0] : argument;
    return (typeof cell === "string" && cell.trim()) || undefined;
  });
}

export async function readNamed(host: EngineHost, name: string): Promise<Argument> {
  if (host.readName) return host.readName(name);
  throw new InputError(
    `The data is the text ${quote(name)}, and there is no workbook in which to look that name up. ` +
      `Pass the cells themselves: an array of rows, the header first.`,
  );
}
