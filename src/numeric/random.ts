const WORD = 2 ** 32;

/** A bijection of 32-bit words in which every bit in affects every bit out. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * Seeded random numbers, by the Small Fast Counting generator (sfc32). Each replication takes its own `stream`,
 * so the split among workers can't change a result. Saved results depend on this sequence: never change it.
 */
export class Random {
  private readonly state: Int32Array;
  private spareNormal: number = NaN;

  constructor(seed: number, stream: number = 0) {
    this.state = Int32Array.of(scramble(seed | 0), scramble(stream | 0), scramble(Math.floor(seed / WORD) | 0), 1);
    for (let warmUp = 0; warmUp < 20; warmUp++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const [b, c] = [state[1], state[2]];
    const output = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + output;
    return output;
  }

  /** Uniform, strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / WORD;
  }

  /** Uniform on 0, …, count − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Marsaglia's polar method, which makes two at a time. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * scale;
      return u * scale;
    }
  }
}
