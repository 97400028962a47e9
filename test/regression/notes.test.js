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
