const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items } = require("../support/tables");
const {
  column,
  dummies,
  FULL,
  leastSquares,
  pstr,
  regressorsOf,
  sheetOf,
  simulate,
  slope,
  times,
} = require("./support");

const TWO_STAGE = ["endogenous", "x1", "instruments", "v"];
const rows = simulate({ units: 40, holes: 0.1 }).map((row, i) => ({ ...row, v: row.x1 + Math.sin(i) }));

test.each(["unit", "twoways"])("with %s effects, the estimate minimises the projected criterion", (effects) => {
  const sorted = column(rows, "q").sort((a, b) => a - b);
  const knots = [5, 20, 35, 50, 65, 80, 95].map((percent) => {
    const place = ((sorted.length - 1) * percent) / 100;
    return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
  });
  const ramps = knots.slice(1).map((top, j) => rows.map(({ q }) => Math.min(Math.max(q, knots[j]), top)));
  const s = [rows.map(() => 1), ...["x2", "s", "v"].map((name) => column(rows, name))];
  const fixed = dummies(rows, effects);
  const first = leastSquares([
    ...fixed,
    column(rows, "w"),
    ...s,
    ...ramps.flatMap((ramp) => s.map((own) => times(ramp, own))),
  ]);
  const project = (values) => first.fit(values).residuals.map((rest, i) => values[i] - rest);
  const second = (at) =>
    leastSquares([...regressorsOf(rows, at).map(project), ...fixed]).fit(project(column(rows, "y")));

  const table = (show) => pstr("ESTIMATE", rows, ...FULL, ...TWO_STAGE, "effects", effects, "show", show);
  const { gamma, c1, Instruments, AIC } = items(table("summary"));

  expect([Instruments, AIC]).toEqual([first.rank - fixed.length, undefined]);
  expectClose(columnOf(table("coefficients"), "Estimate").slice(0, 6), second([gamma, c1]).coefficients.slice(0, 6));
  expectClose(
    [0, 1].map((j) => slope((at) => second(at).ssr, [gamma, c1], j)),
    [0, 0],
    { absolute: 1e-4 },
  );
});

test("the first-stage F is PANEL.REGRESS's", () => {
  const model = [example("saving"), "country", "year", "invest"];
  const options = ["endogenous", "saving", "instruments", "windfall", "effects", "twoways", "show", "summary"];
  const linear = items(compute("PANEL.REGRESS", ...model, "saving, growth", ...options));
  const smooth = items(compute("PSTR.ESTIMATE", ...model, "saving", "openness", "switchonly", "growth", ...options));
  expectClose(smooth["First-stage F"], linear["First-stage F"]);
});

test.each(["ESTIMATE", "LINTEST", "COEFFICIENTS"])("%s warns of weak instruments, and of lags", (name) => {
  const [note] = columnOf(pstr(name, rows, "endogenous", "x1", "instruments", "lag(x1)"), "Note");
  expect(note).toMatch(/Weak instruments.*short panels.*lag\(x1,1\)/);
  expect(columnOf(pstr(name, rows, ...TWO_STAGE, "controls", "w"), "Note")[0]).not.toMatch(/instrument/);
});

test.each([
  [["endogenous", "x1"], /needs "instruments"/],
  [["instruments", "v"], /needs "endogenous"/],
  [["endogenous", "x1, x2", "instruments", "v"], /at least as many/],
  [["endogenous", "w", "instruments", "v"], /isn't among the regressors/],
  [["endogenous", "x1", "instruments", "unit"], /instruments/],
  [[...TWO_STAGE, "r", 2], /"r"/],
])("%j is refused", (options, message) => expect(() => pstr("ESTIMATE", rows, ...options)).toThrow(message));

test.each(["EVALTEST", "BOOTSTRAP", "TARGET", "SELECT"])("%s refuses them even in a block", (name) => {
  const block = [TWO_STAGE.slice(0, 2), TWO_STAGE.slice(2)];
  expect(() => pstr(name, rows, block)).toThrow(/"endogenous" doesn't apply/);
});

test("q can't be endogenous under another name", () => {
  const model = [sheetOf(rows), "unit", "time", "y", "x1, x2", "x1 as level"];
  expect(() => compute("PSTR.ESTIMATE", ...model, ...TWO_STAGE)).toThrow(/must be exogenous/);
});
