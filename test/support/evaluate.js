const { toGrid } = require("../../src/base/grid");
const { runFormula } = require("../../src/formulas/run");

/** Runs a formula from the sources, on this thread, so that a test needs no build and no worker. */
function compute(name, ...args) {
  const outcome = runFormula(name, args.map(toGrid));
  return Array.isArray(outcome) ? outcome : outcome.conclude(outcome.replicate(0, outcome.reps));
}

module.exports = { compute };
