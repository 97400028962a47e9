import { InputError } from "../../src/base/errors";
import { decodeText } from "./decode";

// SheetJS checks no CRC, and its inflater never returns from some damaged streams, so the platform's does the work.

export interface ZipEntry {
  readonly path: string;
  /** In bytes, once unpacked. */
  readonly size: number;
  /** @throws InputError unless the content matches its CRC. */
  unpack(): Promise<Uint8Array>;
}

const SIGNATURES = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, wideEnd: 0x07064b50 };
const METHODS = { stored: 0, deflated: 8 };
/** Stands for a number that ZIP64 keeps elsewhere. */
const WIDE = 0xffffffff;

const damaged = (): InputError =>
  new InputError("It is damaged or cut short. Download it again or, if it is a workbook, save it again in Excel.");

export const isZip = (bytes: Uint8Array): boolean => bytes.length >= 4 && numberAt(bytes, 0, 4) === SIGNATURES.file;

/** The files that a ZIP archive's directory lists, without its folders. */
export function zipEntries(zip: Uint8Array): ZipEntry[] {
  let end = zip.length - 22;
  while (numberAt(zip, end, 4) !== SIGNATURES.end) end--;
  const wideEnd = numberAt(zip, end - 20, 4) === SIGNATURES.wideEnd && numberAt(zip, end - 12, 8);
  const count = wideEnd ? numberAt(zip, wideEnd + 32, 8) : numberAt(zip, end + 10, 2);
  let at = wideEnd ? numberAt(zip, wideEnd + 48, 8) : numberAt(zip, end + 16, 4);

  const entries: ZipEntry[] = [];
  while (numberAt(zip, at, 4) === SIGNATURES.entry) {
    entries.push(entryAt(zip, at));
    at += 46 + numberAt(zip, at + 28, 2) + numberAt(zip, at + 30, 2) + numberAt(zip, at + 32, 2);
  }
  if (entries.length !== count) throw damaged();
  return entries.filter(({ path }) => !path.endsWith("/"));
}

function numberAt(bytes: Uint8Array, at: number, length: number): number {
  if (at < 0 || at + length > bytes.length) throw damaged();
  return bytes.subarray(at, at + length).reduceRight((value, byte) => 256 * value + byte, 0);
}

function entryAt(zip: Uint8Array, at: number): ZipEntry {
  const listed = describedAt(zip, at + 8, at + 46);
  const [size, packedSize, offset] = widened(
    [24, 20, 42].map((field) => numberAt(zip, at + field, 4)),
    listed.extra,
  );
  // No checksum covers a file's description, but its own header repeats it.
  const { name, method, isLocked, end } = describedAt(zip, offset + 6, offset + 30);
  if (String([name, method, isLocked]) !== String([listed.name, listed.method, listed.isLocked])) throw damaged();

  async function unpack(): Promise<Uint8Array> {
    if (isLocked || !Object.values(METHODS).includes(method)) {
      throw new InputError("It is a ZIP archive with a password, or an unusual compression. Unpack it first.");
    }
    const packed = zip.subarray(end, end + packedSize);
    const blocks = method === METHODS.deflated && packedSize > 0 ? [packed] : storedBlocks(packed);
    return inflate(blocks, numberAt(zip, at + 16, 4), size).catch(() => Promise.reject(damaged()));
  }
  return { path: decodeText(name).text.replaceAll("\\", "/"), size, unpack };
}

interface Description {
  readonly name: Uint8Array;
  readonly method: number;
  readonly isLocked: boolean;
  readonly extra: Uint8Array;
  readonly end: number;
}

/** The fields that the directory and a file's own header share, from the flags on. */
function describedAt(zip: Uint8Array, flagsAt: number, nameAt: number): Description {
  const extraAt = nameAt + numberAt(zip, flagsAt + 20, 2);
  const end = extraAt + numberAt(zip, flagsAt + 22, 2);
  return {
    name: zip.subarray(nameAt, extraAt),
    method: numberAt(zip, flagsAt + 2, 2),
    isLocked: numberAt(zip, flagsAt, 2) % 2 === 1,
    extra: zip.subarray(extraAt, end),
    end,
  };
}

/** The extra field of id 1 holds, in order, each number that is `WIDE`. */
function widened(numbers: readonly number[], extra: Uint8Array): readonly number[] {
  if (!numbers.includes(WIDE)) return numbers;
  let at = 0;
  while (numberAt(extra, at, 2) !== 1) at += 4 + numberAt(extra, at + 2, 2);
  let taken = 0;
  return numbers.map((number) => (number === WIDE ? numberAt(extra, at + 4 + 8 * taken++, 8) : number));
}

/** Bytes as a deflated stream that compresses nothing, so that they are checked in the same way. */
function storedBlocks(bytes: Uint8Array): Uint8Array[] {
  const blocks: Uint8Array[] = [];
  for (let at = 0; at <= bytes.length; at += 0xffff) {
    const block = bytes.subarray(at, at + 0xffff);
    const { length } = block;
    blocks.push(Uint8Array.of(length < 0xffff ? 1 : 0, length, length >> 8, ~length, ~length >> 8), block);
  }
  return blocks;
}

/** gzip is a deflated stream between a header and its CRC and size, and its decompressor checks both. */
async function inflate(blocks: readonly Uint8Array[], crc: number, size: number): Promise<Uint8Array> {
  const header = Uint8Array.of(0x1f, 0x8b, METHODS.deflated, 0, 0, 0, 0, 0, 0, 0);
  const trailer = Uint8Array.from([crc, size].flatMap((word) => [word, word >> 8, word >> 16, word >> 24]));
  const gzip = new Blob([header, ...blocks, trailer] as Uint8Array<ArrayBuffer>[]);
  const reader = gzip.stream().pipeThrough<Uint8Array>(new DecompressionStream("gzip")).getReader();
  const content = new Uint8Array(size);
  let filled = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    content.set(chunk.value, filled);
    filled += chunk.value.length;
  }
  return content;
}
