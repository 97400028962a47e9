jest.mock("../../src/lp/project", () => {
  const actual = jest.requireActual("../../src/lp/project");
  return { ...actual, project: jest.fn(actual.project) };
});

const { project } = require("../../src/lp/project");
const { compute } = require("../support/evaluate");
const { changed } = require("../support/simulate");
const { example } = require("../support/tables");

const macro = example("us_macro");
const run = (data, ...options) => compute("LP.IRF", data, "unemp, infl", ...options);

test("tables of one model share a fit, and any change to the model or the data refits", () => {
  run(macro);
  run(example("us_macro"), "show", "wide", "level", 0.68);
  run(macro, [
    ["show", "summary"],
    ["horizon", 12],
  ]);
  expect(project).toHaveBeenCalledTimes(1);
  run(macro, "lags", 3);
  run(changed(macro, "infl", (value, row) => (row === 100 ? value + 1e-13 : value)));
  expect(project).toHaveBeenCalledTimes(3);
});
