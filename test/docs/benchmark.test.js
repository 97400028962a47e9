const { toGrid } = require("../../src/base/grid");
const { Call } = require("../../src/formulas/call");
const { declarationOf } = require("../../src/formulas/catalogue");
const { JOBS } = require("../../tools/bench/jobs");

test.each(JOBS.map((job) => [job.name, job]))("the benchmark's %s is a call that its function takes", (_, job) => {
  const further = job.hasModern ? ["inference", "modern"] : [];
  const grids = [[["data"], [1]], ...job.args, ...further].map(toGrid);
  expect(() => Call.read(declarationOf(job.formula), grids)).not.toThrow();
});
