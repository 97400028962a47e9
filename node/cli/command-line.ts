import type { TextFormat } from "../../workbook/files/read-file";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";

export interface CommandLine {
  /** The function's name and its arguments. */
  readonly words: readonly string[];
  readonly help: boolean;
  readonly version: boolean;
  readonly format: TextFormat;
}

/** Takes out the flags. Node's own parser would also take an argument such as `-1` for one. */
export function parseCommandLine(argv: readonly string[]): CommandLine {
  const line = { words: [] as string[], help: false, version: false, format: {} };
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, flag, attached] = /^(--[a-z][\w-]*|-[hv])(?:=(.*))?$/is.exec(word) ?? [];
    const value = (): string => {
      const text = attached ?? rest.shift();
      if (text) return text;
      throw new InputError(`${flag} has no value. Put one after it.`);
    };
    if (word === "--") line.words.push(...rest.splice(0));
    else if (flag === undefined) line.words.push(word);
    else if (flag === "--help" || flag === "-h") line.help = true;
    else if (flag === "--version" || flag === "-v") line.version = true;
    else if (flag === "--encoding") line.format = { ...line.format, encoding: value() };
    else if (flag === "--separator") line.format = { ...line.format, separator: readSeparator(value()) };
    else {
      throw new InputError(
        `There is no flag ${flag}. A function's options take no dashes, as in: lags 2. See panelsheet --help.`,
      );
    }
  }
  return line;
}

function readSeparator(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (/^[^"\r\n]$/.test(text)) return text;
  throw new InputError(`--separator takes one character, such as ";", or the word tab, and not ${quote(text)}.`);
}
