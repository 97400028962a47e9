const { toGrid } = require("../../src/base/grid");
const { runFormula } = require("../../src/formulas/run");

/** Runs a formula from the sources, on this thread, so that a test needs no build and no worker. */
function resultOf(name, ...args) {
  const outcome = runFormula(name, args.map(toGrid));
  return outcome.table ? outcome : outcome.conclude(outcome.replicate(0, outcome.reps));
}

const compute = (name, ...args) => resultOf(name, ...args).table;

module.exports = { compute, resultOf };
