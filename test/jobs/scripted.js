const { InputError } = require("../../src/base/errors");
const { cellAt } = require("../../src/base/grid");

// The runner needs a declared name, and cares only whether it streams. What runs under the name is scripted here.
const FIT = "PANEL.REGRESS";
const SIMULATION = "PSTR.BOOTSTRAP";

/** A call's arguments: some data, then a script that says how to behave. */
const callOf = (script = {}, data = [[1], [2], [3]]) => [data, JSON.stringify(script)];

/** The same with the script among the options, so that calls with different scripts are on one model. */
const sameModel = (script) => [[[1], [2], [3]], "unit", "time", "y", "x", JSON.stringify(script)];

/** Stands in for `runFormula`. A fit sums its data. Replication r gives r and r². */
function runScripted(name, grids) {
  const script = JSON.parse(cellAt(grids.at(-1), 0, 0));
  if (script.refuse) throw new InputError(script.refuse);
  if (script.crash) throw new TypeError(script.crash);
  if (script.exit) process.exit(7);
  while (script.spin);
  const total = grids[0].values.reduce((sum, value) => sum + value, 0);
  if (name === FIT) return { table: script.table ?? [["Total"], [total]] };
  return {
    reps: script.reps,
    width: script.width ?? 2,
    hasInterim: script.interim ?? false,
    replicate(first, count) {
      if (first + count > script.refuseFrom) throw new InputError("A replication failed.");
      return Float64Array.from({ length: 2 * count }, (_, at) => (first + (at >> 1)) ** (1 + (at % 2)));
    },
    conclude(draws) {
      if (draws.length < 2 * script.fewest) throw new InputError("Too few replications.");
      if (script.padding) return { table: [["x".repeat(script.padding)]] };
      const inPlace = draws.every((draw, at) => draw === (at >> 1) ** (1 + (at % 2)));
      return { table: simulated(draws.length / 2, inPlace) };
    },
  };
}

const simulated = (reps, inPlace = true) => [
  ["Reps", "In place", "Note"],
  [reps, inPlace, ""],
];

module.exports = { FIT, SIMULATION, callOf, sameModel, runScripted, simulated };
