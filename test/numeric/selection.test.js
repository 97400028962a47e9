const fc = require("fast-check");
const { select, selectQuantile } = require("../../src/numeric/selection");
const { quantileOfSorted } = require("../../src/numeric/statistics");

// Few distinct values make ties.
const lists = fc
  .constantFrom(3, 1e6)
  .chain((max) => fc.array(fc.nat({ max }), { minLength: 1, maxLength: 80, size: "max" }))
  .map((values) => Float64Array.from(values));

test("selection finds what sorting would, and keeps to its range", () => {
  const check = (values, pick) => {
    const place = pick % values.length;
    const sorted = values.slice().sort();
    const padded = Float64Array.of(9e9, ...values, -1);
    expect(select(padded, place + 1, 1, values.length + 1)).toBe(sorted[place]);
    expect([padded[0], padded.at(-1)]).toEqual([9e9, -1]);
    padded.subarray(1, place + 1).sort();
    padded.subarray(place + 2, -1).sort();
    expect(padded.slice(1, -1)).toEqual(sorted);
  };
  fc.assert(fc.property(lists, fc.nat(), check), { seed: 1 });
});

test("a selected quantile is that of the sorted values", () => {
  const check = (values, p) =>
    expect(selectQuantile(values.slice(), p)).toBe(quantileOfSorted(values.sort(), p, "inc"));
  fc.assert(fc.property(lists, fc.constantFrom(0, 0.25, 0.6, 0.75, 1), check), { seed: 2 });
});

test("values in the shape of a V, whose middle is the worst pivot, are still selected", () => {
  const values = Float64Array.from({ length: 20001 }, (_, i) => Math.abs(i - 10000));
  expect(select(values, 10000)).toBe(5000);
});
