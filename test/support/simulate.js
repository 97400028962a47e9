const { Random } = require("../../src/numeric/random");

/** `count` columns of standard normals. */
function normalColumns(seed, rows, count) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => Float64Array.from({ length: rows }, () => random.normal()));
}

/**
 * A simulated panel, as a table with the columns `unit`, `time` and those that `rowAt` returns.
 * `rowAt({ normal, before, effect })` gets a source of normals, the unit's previous row and its own effect.
 * Each row is left out with the chance `absent`, after it has been simulated.
 */
function simulatePanel({ seed, units, periods, absent = 0 }, rowAt) {
  const random = new Random(seed);
  const normal = () => random.normal();
  const rows = [];
  for (let unit = 1; unit <= units; unit++) {
    const effect = normal();
    for (let time = 1, before = {}; time <= periods; time++) {
      before = { unit: `u${unit}`, time, ...rowAt({ normal, before, effect }) };
      if (random.uniform() >= absent) rows.push(before);
    }
  }
  return tableOf(rows);
}

/** Objects with the same keys, as a table with a header. */
const tableOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)];

/** The rows below the header, in a seeded random order. */
function shuffled([header, ...rows], seed) {
  const random = new Random(seed);
  const keyed = rows.map((row) => [random.uniform(), row]);
  return [header, ...keyed.sort(([a], [b]) => a - b).map(([, row]) => row)];
}

/** A table with one column's cells changed. */
function changed([header, ...rows], name, change) {
  return [header, ...rows.map((row, r) => row.map((cell, c) => (header[c] === name ? change(cell, r) : cell)))];
}

module.exports = { normalColumns, simulatePanel, tableOf, shuffled, changed };
