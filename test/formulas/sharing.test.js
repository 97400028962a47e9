jest.mock("../../src/lp/project", () => {
  const actual = jest.requireActual("../../src/lp/project");
  return { ...actual, project: jest.fn(actual.project) };
});

jest.mock("../../src/regression/estimator", () => {
  const actual = jest.requireActual("../../src/regression/estimator");
  return { ...actual, estimatorFor: jest.fn(actual.estimatorFor) };
});

const { withoutSharing } = require("../../src/formulas/call");
const { project } = require("../../src/lp/project");
const { Random } = require("../../src/numeric/random");
const { estimatorFor } = require("../../src/regression/estimator");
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

test("a fit that is larger than the whole cache still serves its other tables", () => {
  const random = new Random(1);
  const rows = Array.from({ length: 120_000 }, (_, row) => [row >> 4, row % 16, random.normal(), random.normal()]);
  const data = [["unit", "period", "y", "x"], ...rows];
  const terms = Array.from({ length: 20 }, (_, j) => `abs(x - ${j / 10})`).join(", ");
  estimatorFor.mockClear();
  for (const show of ["coefficients", "covariance"])
    compute("PANEL.REGRESS", data, "unit", "period", "y", terms, "show", show);
  expect(estimatorFor).toHaveBeenCalledTimes(1);
});

test.each([
  [["se", "cluster"]],
  [["se", "driscoll-kraay", "hc", "HC3"]],
  [["inference", "modern"]],
  [["endogenous", "value", "instruments", "lag(value, 2:3)", "inference", "modern"]],
  [["model", "random"]],
  [["quantile", 0.5, "inference", "modern"]],
])("under %j, a table is the same to the bit whichever came before it", (options) => {
  const model = [example("grunfeld"), "firm", "year", "invest", "value, capital, lag(capital), lag(invest)"];
  const table = (show) =>
    compute("PANEL.REGRESS", ...model, ...options, "combine", "value/capital, value + 3*lag(invest)", "show", show);
  const shows = ["coefficients", "combinations", "covariance", "summary"];
  const cold = shows.map((show) => withoutSharing(() => table(show)));
  for (const first of shows) expect(withoutSharing(() => (table(first), shows.map(table)))).toEqual(cold);
});
