import type { Grid } from "./grid";

const PRIME_A = 0x9e3779b1;
const PRIME_B = 0x85ebca77;
const PRIME_C = 0xc2b2ae3d;
const PRIME_D = 0x27d4eb2f;

/**
 * A 128-bit content hash for cache keys. It isn't cryptographic: `crypto.subtle` is asynchronous, and slower than
 * many of the fits that it would save. Each word enters all four lanes, so no single lane decides a collision.
 */
class Hasher {
  private readonly lanes: Int32Array = Int32Array.of(1, 2, 3, 4);

  addWords(words: Int32Array): this {
    const { lanes } = this;
    let a = lanes[0] ^ words.length;
    let b = lanes[1];
    let c = lanes[2];
    let d = lanes[3];
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      const carried = a;
      a = Math.imul(((b << 13) | (b >>> 19)) ^ word, PRIME_A);
      b = Math.imul(((c << 17) | (c >>> 15)) + word, PRIME_B);
      c = Math.imul(((d << 11) | (d >>> 21)) ^ word, PRIME_C);
      d = Math.imul(((carried << 15) | (carried >>> 17)) + (word ^ (word >>> 16)), PRIME_D);
    }
    lanes.set([a, b, c, d]);
    return this;
  }

  addText(text: string): this {
    const codes = new Int32Array(text.length);
    for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
    return this.addWords(codes);
  }

  digest(): string {
    return Array.from(this.lanes, (lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

export function hashText(text: string): string {
  return new Hasher().addText(text).digest();
}

export function hashGrid({ rows, kinds, values, texts }: Grid): string {
  const wholeWords = kinds.length >> 2;
  return new Hasher()
    .addWords(Int32Array.of(rows))
    .addWords(new Int32Array(kinds.buffer, kinds.byteOffset, wholeWords))
    .addWords(Int32Array.from(kinds.subarray(4 * wholeWords)))
    .addWords(new Int32Array(values.buffer, values.byteOffset, 2 * values.length))
    .addText(JSON.stringify(texts))
    .digest();
}
