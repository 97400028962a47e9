// Each case in cases/ is a formula on the example data. Its `source` says which software gave the expected numbers.
const { readdirSync } = require("node:fs");
const { plainKernels } = require("../../src/numeric/plain-kernels");
const { useKernels } = require("../../src/numeric/products");
const { simdKernels } = require("../../src/numeric/simd-kernels");
const { compute } = require("../support/evaluate");
const { example, records } = require("../support/tables");

const cases = readdirSync(`${__dirname}/cases`).flatMap((file) => require(`./cases/${file}`));

/** `{ table }` is an example file; `rows` keeps a span of it, and `columns` some of its columns, without the header. */
function argumentOf(spec) {
  if (!spec?.table) return spec;
  const [header, ...body] = example(spec.table);
  const [first, last] = spec.rows ?? [1, body.length];
  const kept = body.slice(first - 1, last);
  return spec.columns ? kept.map((row) => spec.columns.map((name) => row[header.indexOf(name)])) : [header, ...kept];
}

function holds(actual, expected, { rtol = 1e-7, atol = 1e-10 }) {
  if (expected === null || typeof expected !== "object") {
    const isNumeric = typeof expected === "number" && typeof actual === "number";
    return isNumeric ? Math.abs(actual - expected) <= atol + rtol * Math.abs(expected) : actual === expected;
  }
  if ("matches" in expected) return new RegExp(expected.matches, "i").test(actual ?? "");
  if (typeof actual !== "number") return false;
  return "atMost" in expected ? actual <= expected.atMost : Math.abs(actual - expected.near) <= expected.within;
}

/** Every cell that a case checks, as [place, actual, expected]. */
function comparisons(result, { grid, rows, columns, keys, count }) {
  if (grid) {
    const cells = grid.flatMap((row, r) => row.map((expected, c) => [`${r + 1}, ${c + 1}`, result[r]?.[c], expected]));
    return [["rows", result.length, grid.length], ["columns", result[0].length, grid[0].length], ...cells];
  }
  const found = records(result);
  const keyOf = (record) => JSON.stringify(keys.map((key) => record[key]));
  const byKey = new Map(found.map((record) => [keyOf(record), record]));
  const cells = records([columns, ...rows]).flatMap((expected, r) => {
    const actual = keys.length > 0 ? byKey.get(keyOf(expected)) : found[r];
    const checked = columns.filter((name) => expected[name] !== null);
    return checked.map((name) => [
      `${keys.length > 0 ? keyOf(expected) : r + 1} ${name}`,
      actual?.[name],
      expected[name],
    ]);
  });
  return count === undefined ? cells : [["rows", found.length, count], ...cells];
}

describe.each([
  ["SIMD", simdKernels],
  ["plain", plainKernels],
])("on the %s kernels", (kind, kernels) => {
  beforeAll(() => useKernels(kernels()));

  test.each(cases.map((reference) => [reference.id, reference]))("%s", (_id, reference) => {
    const args = reference.args.map(argumentOf);
    // A blank row below the data changes nothing but the key under which the other kernels' fit is cached.
    if (kind === "plain" && reference.args[0].table && !reference.args[0].columns) args[0].push([null]);
    const run = () => compute(reference.function, ...args);
    if (reference.error) return expect(run).toThrow(new RegExp(reference.error, "i"));

    const checks = comparisons(run(), reference);
    expect(checks.length).toBeGreaterThan(0);
    expect(checks.filter(([, actual, expected]) => !holds(actual, expected, reference))).toEqual([]);
  });
});
