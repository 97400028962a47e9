const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const { records } = require("./tables");

const folder = join(__dirname, "../reference/cases");
const CASES = readdirSync(folder).flatMap((file) => require(join(folder, file)));

function referenceCase(id) {
  const found = CASES.find((reference) => reference.id === id);
  if (!found) throw new Error(`no reference case ${id}`);
  return found;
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

function expectReference(result, reference) {
  const checks = comparisons(result, reference);
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter(([, actual, expected]) => !holds(actual, expected, reference))).toEqual([]);
}

module.exports = { CASES, referenceCase, expectReference };
