const { compute } = require("../support/evaluate");
const { columnOf, expectClose, records } = require("../support/tables");
const { dot, sheetOf, simulate } = require("../pstr/support");

const project = (rows, ...options) => compute("LP.PANEL", sheetOf(rows), "unit", "time", "y", "x1", ...options);
const FORWARD = ["bias", "forward", "horizon", 1];
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test.each([1, 2, 3])("the impact is z′y*/z′x*, clustered by the units that keep a row (seed %i)", (seed) => {
  const rows = simulate({ seed, units: 12, periods: 5, holes: 0.3 });
  const units = [...new Set(rows.map(({ unit }) => unit))].flatMap((unit) => {
    const own = rows.filter((row) => row.unit === unit);
    const less = (name, others) =>
      own.slice(1, -1).map((row, i) => row[name] - mean(others(i + 1).map((other) => other[name])));
    const [later, earlier] = [(i) => own.slice(i + 1), (i) => own.slice(0, i)];
    return own.length > 2 ? [{ y: less("y", later), x: less("x1", later), z: less("x1", earlier) }] : [];
  });
  const [zy, zx] = ["y", "x"].map((name) => units.map((unit) => dot(unit.z, unit[name])));
  const slope = mean(zy) / mean(zx);
  const scores = zy.map((value, i) => value - slope * zx[i]);
  const G = units.length;

  const [impact] = records(project(rows, ...FORWARD, "lags", 0, "outcome", "level"));
  expectClose(
    [impact.Mean, impact.SE],
    [slope, Math.sqrt((dot(scores, scores) * G) / (G - 1)) / Math.abs(G * mean(zx))],
  );
  expect(impact.df).toBe(G - 1);
});

test("the Note on short panels names it, and goes once it is used", () => {
  const rows = simulate({ units: 60, periods: 8 });
  expect(columnOf(project(rows, "horizon", 1), "Note").at(-1)).toMatch(/Too few periods.*"bias" to forward/);
  expect(columnOf(project(rows, ...FORWARD), "Note").at(-1)).toBe("");
});

test("a horizon that leaves no unit three rows has a Note in place of an estimate", () => {
  const last = records(project(simulate({ periods: 5 }), "bias", "forward", "horizon", 3, "lags", 1)).at(-1);
  expect(last.Note).toMatch(/too few/i);
});

test("joint bands hold the pointwise ones", () => {
  for (const row of records(project(simulate({ units: 60 }), ...FORWARD, "joint", true))) {
    expect(row["Joint LB"]).toBeLessThan(row.LB);
  }
});

test("a shock that all the units share is refused", () => {
  const rows = simulate().map((row) => ({ ...row, x1: Math.sin(row.time) }));
  expect(() => project(rows, ...FORWARD)).toThrow(/differs across units, and x1 is the same/);
});

test.each([
  ["effects", "twoways"],
  ["model", "pooled"],
  ["instruments", "w"],
  ["state", "w"],
  ["hc", "CR2"],
  ["se", "robust"],
  ["weights", "exp(w)"],
  ["smooth", 10],
])("%s %s is refused", (...option) => {
  expect(() => project(simulate(), ...FORWARD, ...option)).toThrow(/forward/);
});
