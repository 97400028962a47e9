const { toGrid } = require("../../src/base/grid");
const { runFormula } = require("../../src/formulas/run");
const { compute } = require("../support/evaluate");
const { changed } = require("../support/simulate");
const { columnOf, example, expectClose, records } = require("../support/tables");

const macro = example("us_macro");
const settings = ["unemp, infl, tbilrate", "time", "period", "lags", 2, "horizon", 3];
const bootstrap = (data, ...options) => compute("LP.BOOTSTRAP", data, ...settings, "reps", 99, ...options);
const bands = (table) => ["Mean", "LB", "UB"].map((name) => columnOf(table, name));

test("replications are the same however they are batched", () => {
  const simulation = runFormula("LP.BOOTSTRAP", [macro, ...settings].map(toGrid));
  expect([...simulation.replicate(0, 2), ...simulation.replicate(2, 3)]).toEqual([...simulation.replicate(0, 5)]);
});

test.each(["unit", "sd"])("impacts of %s shocks are those of LP.IRF", (size) => {
  const impacts = (table) => records(table).flatMap((row) => (row.Horizon === 0 ? [row.Mean] : []));
  expectClose(
    impacts(bootstrap(macro, "shocksize", size)),
    impacts(compute("LP.IRF", macro, ...settings, "shocksize", size)),
  );
});

test("adding a constant to a series moves no band", () => {
  expectClose(bands(bootstrap(changed(macro, "unemp", (rate) => rate + 100))), bands(bootstrap(macro)), {
    relative: 1e-7,
  });
});

test("narrowing the table changes no band", () => {
  const wanted = records(bootstrap(macro)).filter((row) => row.Shock === "infl" && row.Response === "tbilrate");
  expectClose(
    columnOf(bootstrap(macro, "shocks", "infl", "responses", "tbilrate"), "LB"),
    wanted.map((row) => row.LB),
  );
});

test("the sample is cut before lags are built", () => {
  expectClose(
    bands(bootstrap(macro, "sample", "1970Q1:1999Q4")),
    bands(bootstrap([macro[0], ...macro.slice(45, 165)])),
  );
});

test("too few replications for the level are flagged", () => {
  expect(columnOf(bootstrap(macro, "reps", 9), "Note")[1]).toMatch(/needs more "reps"/);
});
