// Each Note that doubts an error appears where the doubt holds, and not in a long, wide panel.
const { compute } = require("../support/evaluate");
const { simulatePanel } = require("../support/simulate");
const { columnOf, expectClose, items } = require("../support/tables");

const panel = (units, periods) =>
  simulatePanel({ seed: 1, units, periods }, ({ normal, effect }) => ({
    y: effect + normal(),
    x: normal(),
    w: normal(),
  }));
const regress = (data, x, ...options) => compute("PANEL.REGRESS", data, "unit", "time", "y", x, ...options);
const notesOf = (...args) => columnOf(regress(...args), "Note");
const summaryOf = (...args) => items(regress(...args, "show", "summary"));
const withSingletons = (data) => [...data, ...Array.from({ length: 40 }, (_, i) => [`s${i}`, 1, 9 * i, i % 7, 0])];

test.each([
  [[4, 40], [], /only 4 units/],
  [[40, 6], ["se", "cluster-time"], /only 6 periods/],
  [[40, 8], ["se", "driscoll-kraay"], /only 8 periods/],
  [[40, 8], ["se", "twoway"], /only 8 periods/],
  [[6, 40], ["model", "gmm-difference", "gmmlags", "2:2", "collapse", true], /only 6 units/],
  [[29, 40], [], /too narrow.*modern/],
  [[4, 40], ["inference", "modern"], /^Few periods or units carry this estimate.$/],
  [[40, 12], ["se", "driscoll-kraay", "bandwidth", 6], /bandwidth of 6 is long for 12 periods/],
  [[1, 12], ["se", "newey-west", "bandwidth", 6], /bandwidth of 6 is long/],
  [[40, 2], ["se", "robust"], /40 fixed effects.*29% too small/],
  [[40, 4], ["se", "robust", "hc", "CR2"], /40 fixed effects/],
  [[40, 4], ["se", "white2", "hc", "sss"], /40 fixed effects/],
])("a panel of %j with %j", (shape, options, note) => {
  expect(notesOf(panel(...shape), "x", ...options)).toEqual([expect.stringMatching(note)]);
  expect(notesOf(panel(40, 40), "x", ...options)).toEqual([""]);
});

test("errors that count the effects of a short panel have no Note", () => {
  for (const counted of [
    ["hc", "sss"],
    ["inference", "stata"],
  ]) {
    expect(notesOf(panel(40, 2), "x", "se", "robust", ...counted)).toEqual([""]);
  }
});

test.each([
  ["w*(time = 5)", "driscoll-kraay", "periods"],
  ["w*(time = 5)", "twoway", "periods"],
  ["(unit = 'u3')*(time > 20)", "cluster", "units"],
  ["(unit = 'u3')*(time = 20)", "robust", "rows"],
])("%s is doubted under %s errors, and the term beside it isn't", (term, se, noun) => {
  const notes = notesOf(panel(40, 40), `x, ${term}`, "effects", "twoways", "se", se);
  expect(notes).toEqual(["", expect.stringMatching(`Very few ${noun} carry`)]);
});

test("units with one row are counted, are no clusters, and leave a quantile's errors as they were", () => {
  const data = panel(5, 30);
  expect(summaryOf(withSingletons(data), "x")).toMatchObject({
    "Units with one row": 40,
    Note: expect.stringMatching(/only 5 units/),
  });
  for (const se of ["robust", "iid"]) {
    const errorsOf = (rows) => columnOf(regress(rows, "x", "quantile", 0.37, "se", se), "SE");
    expectClose(errorsOf(withSingletons(data)), errorsOf(data), { relative: 1e-6 });
  }
});

test("a short panel's quantile is doubted, unless its errors are Powell's", () => {
  expect(notesOf(panel(40, 4), "x", "quantile", 0.37)[0]).toMatch(/Too few periods.*modern/);
  expect(notesOf(panel(8, 80), "x", "quantile", 0.37)[0]).toMatch(/^Bands are probably too narrow/);
  expect(notesOf(panel(40, 4), "x", "quantile", 0.37, "inference", "modern")).toEqual([""]);
});

test("GMM's summary says why a test is missing, and when the columns' units matter", () => {
  const gmm = (data, ...options) => summaryOf(data, "lag(y)", "model", "gmm-difference", ...options);
  expect(gmm(panel(40, 3)).Note).toMatch(/Sargan-Hansen.*no more instruments.*AR\(1\).*AR\(2\).*two periods apart/);
  expect(gmm(panel(40, 6))).not.toHaveProperty("Note");
  expect(gmm(panel(12, 9), "steps", 2).Note).toMatch(/singular.*depend on the columns' units/);
});

test("PSTR's clustered errors name a few units, and count none that has one row", () => {
  const pstr = (data, ...options) => compute("PSTR.ESTIMATE", data, "unit", "time", "y", "x", "", ...options);
  expect(columnOf(pstr(withSingletons(panel(5, 30))), "Note")).toEqual([expect.stringMatching(/only 5 units/)]);
  expect(columnOf(pstr(withSingletons(panel(1, 30))), "SE")).toEqual([null]);
  expect(items(pstr(withSingletons(panel(5, 30)), "show", "summary"))["Units with one row"]).toBe(40);
});

test("a projection has its regressions' Notes", () => {
  const options = ["effects", "twoways", "lags", 0, "horizon", 0];
  const irf = compute("LP.PANEL", panel(40, 40), "unit", "time", "y", "w*(time = 5)", ...options);
  expect(columnOf(irf, "Note")).toEqual([expect.stringMatching(/Very few periods carry/)]);
});

const project = (data, ...options) => compute("LP.PANEL", data, "unit", "time", "y", "x", "horizon", 1, ...options);

test.each(["classic", "stata"])("weights that leave few clusters are doubted under %s inference", (inference) => {
  const data = panel(40, 40);
  const weighing = (weight) => ["weights", `if(unit in ('u1', 'u2', 'u3', 'u4', 'u5'), ${weight}, 1)`];
  // (5·100 + 35)²/(5·100² + 35) = 5.72
  const doubt = /weights leave in effect only 5.7 units/;
  expect(notesOf(data, "x", ...weighing(100), "inference", inference)[0]).toMatch(doubt);
  expect(columnOf(project(data, ...weighing(100), "inference", inference, "se", "cluster"), "Note")[0]).toMatch(doubt);
  expect(notesOf(data, "x", ...weighing(2), "inference", inference)).toEqual([""]);
  expect(summaryOf(data, "x", ...weighing(100), "cluster", "unit").Clusters).toBe(40);
});

test("a median of three periods a unit is doubted even with Powell's errors", () => {
  expect(notesOf(panel(40, 3), "x", "quantile", 0.5, "inference", "modern")[0]).toMatch(/Too few periods/);
});

test("a dummy that stands in for an unusable base is called the base in a projection too", () => {
  const options = [panel(40, 8), "lags", 1, "controls", "dummies(time)"];
  expect(columnOf(project(...options), "Note")[0]).toMatch(/^time=8 is the base/);
  const listed = project(...options, "show", "coefficients").find((row) => row[2] === "time=8");
  expect(listed.at(-1)).toMatch(/^time=8 is the base/);
  expect(notesOf(panel(40, 8), "x, dummies(time), 2*x", "sample", "2:8").at(-1)).toMatch(/collinear/);
});

test("a projection says that it doesn't correct the bias of units' dummies", () => {
  const noteWith = (controls) => columnOf(project(panel(12, 8), "effects", "time", "controls", controls), "Note")[0];
  expect(noteWith("dummies(unit)")).toMatch(/dummy for each unit/);
  expect(noteWith("unit = 'u1'")).not.toMatch(/dummy for each unit/);
  const absorbing = ["effects", "time", "absorb", "unit*time", "bias", "jackknife"];
  expect(() => project(panel(12, 8), ...absorbing)).toThrow(/bias of unit effects/);
});

test("a state of a few whole numbers is said to look like categories", () => {
  const noteWith = (state) => columnOf(project(panel(40, 8), "state", state), "Note")[0];
  expect(noteWith("1 + (w > 0) + (w > 1) as regime")).toMatch(/regime looks like categories.*"where".*regime = 3/);
  for (const state of ["w", "w > 0"]) expect(noteWith(state)).not.toMatch(/categories/);
  expect(() => noteWith("101 + (w > 0)")).toThrow(/never changes.*looks like categories/);
});

test("the summary gives the last outcome where it lies beyond the sample", () => {
  const data = panel(12, 12);
  const lastOf = (table) => items(table)["Last outcome"];
  const summary = ["show", "summary"];
  expect(lastOf(project(data, "horizon", 3, "sample", "1:8", ...summary))).toMatch(/^11\b.*"exclude"/);
  expect(lastOf(project(data, "horizon", 6, "where", "time <= 8", ...summary))).toMatch(/^12\b/);
  expect(lastOf(project(data, "horizon", 3, "exclude", "time > 8", ...summary))).toBeUndefined();
  const leading = compute("PANEL.REGRESS", data, "unit", "time", "lead(y, 2)", "x", "sample", "1:8", ...summary);
  expect(lastOf(leading)).toMatch(/^10\b/);
});
