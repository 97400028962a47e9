import { InputError } from "../../../src/base/errors";

export const damagedStataFile = (): InputError =>
  new InputError("It begins as a Stata file, but is damaged or cut short. Download or save it again.");

export type Decoder = (bytes: Uint8Array) => string;

/** Reads a file from front to back, and refuses to pass its end. */
export class ByteCursor {
  readonly view: DataView;
  at: number = 0;
  isLittleEndian: boolean = true;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Moves on, and tells from where. */
  skip(length: number): number {
    if (length > this.left) throw damagedStataFile();
    this.at += length;
    return this.at - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  unsigned(length: number): number {
    const start = this.skip(length);
    let value = 0;
    for (let i = 0; i < length; i++)
      value = 256 * value + this.bytes[this.isLittleEndian ? this.at - 1 - i : start + i];
    return value;
  }

  /** A field of fixed length, whose text ends at the first zero. */
  text(length: number, decode: Decoder): string {
    return decode(untilZero(this.take(length)));
  }

  /** Passes the given tags if they come next, and says whether they did. */
  passes(tags: string): boolean {
    const isNext = [...tags].every((letter, i) => this.bytes[this.at + i] === letter.charCodeAt(0));
    if (isNext) this.at += tags.length;
    return isNext;
  }

  expect(tags: string): void {
    if (!this.passes(tags)) throw damagedStataFile();
  }

  /** Reads `count` fields of at least a byte each, so that a damaged count fails at once. */
  list<Field>(count: number, read: () => Field): Field[] {
    if (count > this.left) throw damagedStataFile();
    return Array.from({ length: count }, read);
  }
}

export function untilZero(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}
