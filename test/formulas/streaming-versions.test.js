// A saved bootstrap is found by its function's `methodVersion`, so numbers that change under one version would leave
// stale results in users' workbooks. When this fails, raise the version, and add its numbers with PIN_STREAMING=1.
// The numbers of a version that is already pinned are never written again.
const { writeFileSync } = require("node:fs");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { runTyped } = require("../support/formula");
const pinned = require("./streaming-versions.json");

/** Options for each way of drawing, added to the function's example. */
const VARIANTS = {
  "PSTR.BOOTSTRAP": [
    ["order", 5, "sample", "2010:2011"],
    ["test", "constancy", "start", "5, 1"],
    ["test", "heterogeneity", "against", "debt", "start", "5, 1"],
    ["test", "threshold", "order", 3, "sample", "2010:2011"],
  ],
  "LP.BOOTSTRAP": [["horizon", 2]],
};

const calls = CATALOGUE.filter(({ streaming }) => streaming).flatMap(({ name, streaming, example }) =>
  (VARIANTS[name] ?? [[]]).map((options) => [
    `${name} version ${streaming.methodVersion} ${options.join(" ")}`.trim(),
    () => runTyped(example, ...options, "reps", 39, "seed", 7),
  ]),
);

test.each(calls)("%s keeps its table", (key, run) => {
  const [header, ...rows] = run();
  const table = [header, ...rows.map((row) => row.filter((_, column) => header[column] !== "Note"))];
  if (process.env.PIN_STREAMING && !pinned[key]) {
    writeFileSync(`${__dirname}/streaming-versions.json`, JSON.stringify(Object.assign(pinned, { [key]: table })));
  }
  expect(pinned).toHaveProperty([key]);
  const near = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell);
  expect(table).toEqual(pinned[key].map((row) => row.map(near)));
});
