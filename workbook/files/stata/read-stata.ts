import type { Cell } from "../../../src/base/cells";
import { labelHeader, nameKey } from "../../../src/data/names";
import { decodeAs } from "../code-pages";
import { decodeText } from "../decode";
import { checkSheetSize } from "../sheet-size";
import type { Decoder } from "./byte-cursor";
import { withStataDates } from "./dates";
import { readSections, type StataSections, type StataVariable } from "./sections";

/** The greatest number of each type. Those above are the missing values, . and .a to .z. */
const GREATEST = {
  byte: 100,
  int: 32_740,
  long: 2_147_483_620,
  float: 2 ** 127 - 2 ** 103,
  double: 2 ** 1023 - 2 ** 970,
};
/** Before release 113, . is the only missing value. */
const EARLY_GREATEST = { ...GREATEST, byte: 126, int: 32_766, long: 2_147_483_646 };
/** A double's . up to release 105. */
const EARLIEST_MISSING = 2 ** 333;

/**
 * A .dta file as a header and rows. A variable with value labels keeps its numbers, as it does in Stata's own
 * calculations, and the labels follow in a column of their own after all the variables.
 */
export function readStata(bytes: Uint8Array, release: number, encoding?: string): { rows: Cell[][]; remark?: string } {
  const read = (decode: Decoder): Cell[][] => tableOf(readSections(bytes, release, decode), decode);
  const utf8 = new TextDecoder();
  if (release >= 118) return { rows: read((text) => utf8.decode(text)) };

  // Before release 118 a file doesn't say how its text is encoded, so that is guessed from all of it.
  const foreign: number[] = [];
  const rows = read((text) => {
    if (foreign.length < 1e5 && text.some((byte) => byte > 127)) foreign.push(...text.subarray(0, 2045), 10);
    return utf8.decode(text);
  });
  if (foreign.length === 0) return { rows };
  const guess = decodeText(Uint8Array.from(foreign), encoding);
  const remark = guess.remark && `Its text isn't UTF-8, and was read as ${guess.encoding}. Check any accented names.`;
  return { rows: guess.encoding === "utf-8" ? rows : read((text) => decodeAs(guess.encoding, text)), remark };
}

function tableOf(file: StataSections, decode: Decoder): Cell[][] {
  const { variables, observations } = file;
  if (variables.length === 0) return [];
  checkSheetSize(observations + 1, variables.length);
  const stored = variables.map((): (number | string | null)[] => []);
  for (let row = 0; row < observations; row++) {
    variables.forEach((variable, v) => stored[v].push(nextValue(file, variable, decode)));
  }

  const columns: [name: string, cells: Cell[]][] = [];
  const labelled: typeof columns = [];
  variables.forEach(({ name, type, format, labels }, v) => {
    const numbers = type === "str" || type === "strL" ? undefined : (stored[v] as (number | null)[]);
    columns.push([name, numbers ? withStataDates(numbers, format) : stored[v]]);
    if (labels && numbers?.some((code) => code !== null && labels.has(code)))
      labelled.push([labelHeader(name), labelsOf(numbers, labels)]);
  });
  const all = [...columns, ...labelled];
  const body = Array.from({ length: observations }, (_, row) => all.map(([, cells]) => cells[row]));
  return [all.map(([name]) => name), ...body];
}

function nextValue(
  { release, data, longString }: StataSections,
  { type, width }: StataVariable,
  decode: Decoder,
): number | string | null {
  if (type === "str") return data.text(width, decode) || null;
  if (type === "strL") return longString() || null;
  const { view, isLittleEndian } = data;
  const at = data.skip(width);
  let value: number;
  if (type === "byte") value = view.getInt8(at);
  else if (type === "int") value = view.getInt16(at, isLittleEndian);
  else if (type === "long") value = view.getInt32(at, isLittleEndian);
  else if (type === "float") value = view.getFloat32(at, isLittleEndian);
  else value = view.getFloat64(at, isLittleEndian);
  if (release <= 105 && value === EARLIEST_MISSING) return null;
  return value <= (release < 113 ? EARLY_GREATEST : GREATEST)[type] && value > -Infinity ? value : null;
}

/** A code without a label stays a number. Codes that share a label are still told apart. */
function labelsOf(codes: readonly (number | null)[], labels: ReadonlyMap<number, string>): Cell[] {
  const uses = new Map<string, number>();
  for (const label of labels.values()) uses.set(nameKey(label), (uses.get(nameKey(label)) ?? 0) + 1);
  const names = new Map(
    [...labels].map(([code, label]) => [code, uses.get(nameKey(label)) === 1 ? label : `${label} (${code})`]),
  );
  return codes.map((code) => (code === null ? null : names.get(code) || code));
}
