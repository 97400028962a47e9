import { InputError } from "../../../src/base/errors";
import { ByteCursor, damagedStataFile, type Decoder, untilZero } from "./byte-cursor";

export type StorageType = "byte" | "int" | "long" | "float" | "double" | "str" | "strL";

export interface StataVariable {
  readonly name: string;
  readonly type: StorageType;
  /** In bytes. */
  readonly width: number;
  /** The variable's display format, which alone tells a date from a number. */
  readonly format: string;
  readonly labels?: ReadonlyMap<number, string>;
}

/** A .dta file with everything read but its observations. */
export interface StataSections {
  readonly release: number;
  readonly variables: readonly StataVariable[];
  readonly observations: number;
  /** Stands at the first observation. */
  readonly data: ByteCursor;
  /** Reads a reference to a long string, and gives the string. */
  readonly longString: () => string;
}

type Storage = Pick<StataVariable, "type" | "width">;
type LabelSets = Map<string, Map<number, string>>;

/** The numeric types by their codes, which count down from double's before release 117 and up from it since. */
const NUMERIC: readonly Storage[] = [
  { type: "double", width: 8 },
  { type: "float", width: 4 },
  { type: "long", width: 4 },
  { type: "int", width: 2 },
  { type: "byte", width: 1 },
];
/** Before release 111 a type's code is its initial, and a string's is 127 more than its width. */
const INITIALS = "dflib";
const PLAIN_RELEASES = [102, 103, 104, 105, 108, 110, 111, 113, 114, 115];
const OPENING = "<stata_dta><header><release>";

/** The release of the .dta format that the bytes begin as; undefined for any other file. */
export function stataRelease(bytes: Uint8Array): number | undefined {
  const cursor = new ByteCursor(bytes);
  if (cursor.passes(OPENING)) return Number(String.fromCharCode(...bytes.subarray(cursor.at, cursor.at + 3))) || 0;
  const [release, byteOrder, fileType] = bytes;
  return release >= 102 && release <= 115 && byteOrder <= 2 && fileType === 1 ? release : undefined;
}

export function readSections(bytes: Uint8Array, release: number, decode: Decoder): StataSections {
  if (PLAIN_RELEASES.includes(release)) return readPlain(new ByteCursor(bytes), release, decode);
  if (release >= 117 && release <= 119) return readTagged(new ByteCursor(bytes), release, decode);
  throw new InputError(
    `It is a Stata file of release ${release}, which isn't read. ` +
      `In Stata, save it again with "saveold", or use "export delimited".`,
  );
}

/** Up to Stata 12: fields of fixed length, one after another. */
function readPlain(file: ByteCursor, release: number, decode: Decoder): StataSections {
  const [nameLength, descriptionLength] = [release > 108 ? 33 : 9, release > 105 ? 81 : 32];
  file.isLittleEndian = file.take(4)[1] !== 1;
  const [count, observations] = [file.unsigned(2), file.unsigned(release > 102 ? 4 : 2)];
  const texts = (length: number): string[] => file.list(count, () => file.text(length, decode));
  file.skip(descriptionLength + (release > 104 ? 18 : 0)); // The data's label and time stamp.
  const storage = file.list(count, (): Storage => {
    const code = file.unsigned(1);
    if (release > 110) return NUMERIC[255 - code] ?? stringOf(code, 244);
    return NUMERIC[INITIALS.indexOf(String.fromCharCode(code))] ?? stringOf(code - 127, 128);
  });
  const names = texts(nameLength);
  file.skip(2 * (count + 1)); // The sort order.
  const formats = texts(release > 113 ? 49 : release > 104 ? 12 : 7);
  const setNames = texts(nameLength);
  file.skip(descriptionLength * count);
  // Characteristics, which end with one of kind 0.
  for (let more = release > 104; more; file.skip(file.unsigned(release > 108 ? 4 : 2))) more = file.unsigned(1) !== 0;

  const data = passData(file, storage, observations);
  const sets: LabelSets = new Map();
  if (release > 105) while (file.left >= 4 + nameLength + 3) readLabelSet(file, nameLength, decode, sets);
  else while (file.left >= 2 + nameLength + 1) readShortLabels(file, nameLength, decode, sets);
  const variables = storage.map((own, v) => ({
    ...own,
    name: names[v],
    format: formats[v],
    labels: sets.get(setNames[v]),
  }));
  return { release, variables, observations, data, longString: () => "" };
}

/** Stata 13 and later: much the same between tags, with longer fields from release 118. */
function readTagged(file: ByteCursor, release: number, decode: Decoder): StataSections {
  const [nameLength, formatLength, descriptionLength] = release === 117 ? [33, 49, 81] : [129, 57, 321];
  const [countLength, rowLength] = [release === 119 ? 4 : 2, release === 117 ? 4 : 8];
  const within = <Content>(tag: string, read: () => Content): Content => {
    file.expect(`<${tag}>`);
    const content = read();
    file.expect(`</${tag}>`);
    return content;
  };
  file.expect(`${OPENING}${release}</release>`);
  file.isLittleEndian = within("byteorder", () => file.take(3)[0] === "L".charCodeAt(0));
  const count = within("K", () => file.unsigned(countLength));
  const observations = within("N", () => file.unsigned(rowLength));
  const texts = (tag: string, length: number): string[] =>
    within(tag, () => file.list(count, () => file.text(length, decode)));
  within("label", () => file.skip(file.unsigned(release === 117 ? 1 : 2)));
  within("timestamp", () => file.skip(file.unsigned(1)));
  file.expect("</header>");
  within("map", () => file.skip(14 * 8));
  const storage = within("variable_types", () =>
    file.list(count, (): Storage => {
      const code = file.unsigned(2);
      return code === 32_768 ? { type: "strL", width: 8 } : (NUMERIC[code - 65_526] ?? stringOf(code, 2045));
    }),
  );
  const names = texts("varnames", nameLength);
  within("sortlist", () => file.skip(countLength * (count + 1)));
  const formats = texts("formats", formatLength);
  const setNames = texts("value_label_names", nameLength);
  within("variable_labels", () => file.skip(descriptionLength * count));
  const each = (tag: string, opening: string, read: () => unknown, closing: string = ""): void =>
    within(tag, () => {
      for (; file.passes(opening); file.expect(closing)) read();
    });
  each("characteristics", "<ch>", () => file.skip(file.unsigned(4)), "</ch>");
  const data = within("data", () => passData(file, storage, observations));

  // A long string is stored once, under the variable and the observation where it first occurs.
  const strings = new Map<string, string>();
  each("strls", "GSO", () => {
    const key = `${file.unsigned(4)} ${file.unsigned(rowLength)}`;
    file.skip(1);
    strings.set(key, file.text(file.unsigned(4), decode));
  });
  const variableLength = release === 117 ? 4 : release === 118 ? 2 : 3;
  const longString = (): string => {
    const key = `${data.unsigned(variableLength)} ${data.unsigned(8 - variableLength)}`;
    if (key !== "0 0" && !strings.has(key)) throw damagedStataFile();
    return strings.get(key) ?? "";
  };

  const sets: LabelSets = new Map();
  each("value_labels", "<lbl>", () => readLabelSet(file, nameLength, decode, sets), "</lbl>");
  const variables = storage.map((own, v) => ({
    ...own,
    name: names[v],
    format: formats[v],
    labels: sets.get(setNames[v]),
  }));
  return { release, variables, observations, data, longString };
}

function stringOf(width: number, longest: number): Storage {
  if (width < 1 || width > longest) throw damagedStataFile();
  return { type: "str", width };
}

/** Passes the observations, and gives a cursor on them. */
function passData(file: ByteCursor, storage: readonly Storage[], observations: number): ByteCursor {
  const data = new ByteCursor(file.take(observations * storage.reduce((sum, { width }) => sum + width, 0)));
  data.isLittleEndian = file.isLittleEndian;
  return data;
}

function readLabelSet(file: ByteCursor, nameLength: number, decode: Decoder, sets: LabelSets): void {
  file.skip(4); // Its length, which follows from the two counts.
  const name = file.text(nameLength, decode);
  file.skip(3);
  const [count, textLength] = [file.unsigned(4), file.unsigned(4)];
  const offsets = file.list(count, () => file.unsigned(4));
  const codes = file.list(count, () => file.unsigned(4) | 0);
  const text = file.take(textLength);
  if (name) sets.set(name, new Map(codes.map((code, i) => [code, decode(untilZero(text.subarray(offsets[i])))])));
}

/** Up to release 105, a code has two bytes and its label eight. */
function readShortLabels(file: ByteCursor, nameLength: number, decode: Decoder, sets: LabelSets): void {
  const count = file.unsigned(2);
  const name = file.text(nameLength, decode);
  file.skip(1);
  const codes = file.list(count, () => (file.unsigned(2) << 16) >> 16);
  const labels = new Map(codes.map((code) => [code, file.text(8, decode)]));
  if (name) sets.set(name, labels);
}
