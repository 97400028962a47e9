/**
 * Whether stored JSON has all the parts of an example, each of the same type. A key that ends in "?" may be absent,
 * and every item of a list is held to the example's first, if it has one. Further keys are allowed.
 */
export function hasShape(value: unknown, example: unknown): boolean {
  if (Array.isArray(example)) {
    return Array.isArray(value) && (example.length === 0 || value.every((item) => hasShape(item, example[0])));
  }
  if (!isRecord(example)) return typeof value === typeof example;
  return (
    isRecord(value) &&
    Object.entries(example).every(([key, part]) => {
      const own = value[key.replace(/\?$/, "")];
      return (key.endsWith("?") && own === undefined) || hasShape(own, part);
    })
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
