const fc = require("fast-check");
const { ByteCache, LatestFirstCache } = require("../../src/base/cache");
const { toGrid } = require("../../src/base/grid");
const { hashGrid } = require("../../src/base/hash");

test("the cache evicts the least recently used value, and never keeps one beyond its budget", () => {
  const cache = new ByteCache(20_000);
  const value = () => ({ nested: [new Float64Array(1000)] });
  cache.set("a", value());
  cache.set("b", value());
  cache.get("a");
  cache.set("c", value());
  cache.set("huge", new Float64Array(3000));
  expect(["a", "b", "c", "huge"].filter((key) => cache.get(key))).toEqual(["a", "c"]);
});

test("the latest value is kept whatever its size, and displaces none", () => {
  const cache = new LatestFirstCache(20_000);
  cache.set("small", new Float64Array(1000));
  cache.set("huge", new Float64Array(3000));
  expect(["huge", "huge", "small", "huge"].map((key) => cache.get(key)?.length)).toEqual([3000, 3000, 1000, undefined]);
});

test("a value counts for all that it gained while it was the latest", () => {
  const cache = new LatestFirstCache(20_000);
  for (const key of ["grows", "stays"]) cache.set(key, []);
  cache.get("grows").push(new Float64Array(3000));
  expect(["stays", "grows"].filter((key) => cache.get(key))).toEqual(["stays"]);
});

test("ranges hash alike exactly when they hold the same cells in the same shape", () => {
  const cell = fc.constantFrom(null, 0, 1, -1, 2, "1", "a", "b", true, false, { error: "a" });
  const range = fc.integer({ min: 1, max: 2 }).chain((width) => {
    return fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 3 });
  });
  const samples = fc.sample(range, { seed: 1, numRuns: 20_000 });
  expect(new Set(samples.map((rows) => hashGrid(toGrid(rows)))).size).toBe(
    new Set(samples.map((rows) => JSON.stringify(rows))).size,
  );
});
