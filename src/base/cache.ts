/** Keeps the most recently used values, within a budget of bytes. */
export class ByteCache<Value> {
  private readonly entries: Map<string, { value: Value; bytes: number }> = new Map();
  private used: number = 0;

  constructor(private readonly budget: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    // A Map keeps insertion order, so the least recently used entry stays first.
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** A value larger than the whole budget isn't kept. */
  set(key: string, value: Value, bytes: number = approximateBytes(value, this.budget)): void {
    this.delete(key);
    if (bytes > this.budget) return;
    this.entries.set(key, { value, bytes });
    this.used += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.used <= this.budget) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.used -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}

/**
 * A cache for values that may be large, and may grow while they are in use. The latest is kept whatever its size. It is
 * measured only when another is asked for, and then joins the earlier ones, which share the budget.
 */
export class LatestFirstCache<Value> {
  private readonly earlier: ByteCache<Value>;
  private latest?: { readonly key: string; readonly value: Value };

  constructor(budget: number) {
    this.earlier = new ByteCache(budget);
  }

  get(key: string): Value | undefined {
    if (this.latest?.key === key) return this.latest.value;
    const value = this.earlier.get(key);
    // Even a miss ends the latest's turn, so that a large value is freed before the next is computed.
    this.set(key, value);
    return value;
  }

  set(key: string, value: Value | undefined): void {
    this.earlier.delete(key);
    if (this.latest && this.latest.key !== key) this.earlier.set(this.latest.key, this.latest.value);
    this.latest = value === undefined ? undefined : { key, value };
  }
}

/** The memory that plain data holds, counted until it passes `enough`. What a closure holds is not seen. */
function approximateBytes(root: unknown, enough: number): number {
  const seen = new Set<unknown>();
  const pending = [root];
  let bytes = 0;
  while (pending.length > 0 && bytes <= enough) {
    const item = pending.pop();
    bytes += typeof item === "string" ? 16 + 2 * item.length : 16;
    if (typeof item !== "object" || item === null) continue;
    const owner = ArrayBuffer.isView(item) ? item.buffer : item;
    if (seen.has(owner)) continue;
    seen.add(owner);
    if (ArrayBuffer.isView(item)) bytes += item.buffer.byteLength;
    else for (const child of item instanceof Map ? item.values() : Object.values(item)) pending.push(child);
  }
  return bytes;
}
