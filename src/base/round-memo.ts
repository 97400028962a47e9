/** Remembers values by lists of objects, compared one by one, for as long as each round asks for them again. */
export class RoundMemo<Value> {
  private current: { key: readonly unknown[]; value: Value }[] = [];
  private previous: typeof this.current = [];

  get(key: readonly unknown[], create: () => Value): Value {
    const matches = (entry: { key: readonly unknown[] }): boolean =>
      entry.key.length === key.length && entry.key.every((part, i) => part === key[i]);
    const known = this.current.find(matches);
    if (known) return known.value;
    const entry = this.previous.find(matches) ?? { key, value: create() };
    this.current.push(entry);
    return entry.value;
  }

  /** Forgets what the round that ends didn't ask for. */
  nextRound(): void {
    [this.previous, this.current] = [this.current, []];
  }
}
