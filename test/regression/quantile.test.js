const fc = require("fast-check");
const { pinsSlopes } = require("../../src/regression/quantile/uniqueness");
const { compute } = require("../support/evaluate");
const { normalColumns, simulatePanel } = require("../support/simulate");
const { columnOf, expectClose, items, records } = require("../support/tables");

const regress = (data, tau, ...options) =>
  compute("PANEL.REGRESS", data, "unit", "time", "y", "x", "quantile", tau, ...options);

/** With one slope, an optimum fits two rows of some unit exactly, and one row of every other. So try them all. */
function leastLoss(rows, tau) {
  const units = [...new Set(rows.map((row) => row.unit))].map((unit) => rows.filter((row) => row.unit === unit));
  const lossOf = (errors) => errors.reduce((sum, e) => sum + e * (tau - (e < 0)), 0);
  const unitLoss = (own, slope) =>
    Math.min(...own.map((at) => lossOf(own.map((row) => row.y - at.y - slope * (row.x - at.x)))));
  const slopes = units.flatMap((own) => own.flatMap((a) => own.map((b) => (a.y - b.y) / (a.x - b.x)))).filter(isFinite);
  return Math.min(...slopes.map((slope) => units.reduce((sum, own) => sum + unitLoss(own, slope), 0)));
}

test("the loss is the least that a search of every vertex finds, with continuous data and with ties", () => {
  const check = (seed, tau, round) => {
    const data = simulatePanel({ seed, units: 4, periods: 8, absent: 0.15 }, ({ normal, effect }) => {
      const x = round(2 * normal());
      return { y: round(effect + x + 2 * normal()), x };
    });
    expectClose(items(regress(data, tau, "show", "summary")).Loss, leastLoss(records(data), tau), { relative: 1e-6 });
  };
  const taus = fc.constantFrom(0.03, 0.25, 0.5, 0.6, 0.9);
  fc.assert(fc.property(fc.nat(), taus, fc.constantFrom(Number, Math.round), check), { seed: 1, numRuns: 120 });
});

test("a median that a whole interval of slopes attains says so", () => {
  // Two rows at each x: any line between them has the same loss.
  const rows = [0, 1, 2, 3].map((t) => ["a", t + 1, [0, 1, 2, 5][t], t >> 1]);
  expect(columnOf(regress([["unit", "time", "y", "x"], ...rows], 0.5), "Note")[0]).toMatch(/not unique/);
});

test.each([
  [1, true],
  [1e-6, true],
  [1e-12, false],
  [0, false],
])("exact rows on which a column is %p from the others and the units pin the slopes: %p", (gap, expected) => {
  const index = { unit: Int32Array.of(0, 0, 0, 0, 1, 1, 1, 2), period: Int32Array.of(0, 1, 2, 3, 0, 1, 2, 0) };
  const exact = Int32Array.of(0, 2, 3, 4, 6, 7);
  for (let seed = 0; seed < 20; seed++) {
    const [a, b, noise] = normalColumns(seed, 8, 3);
    const c = a.map((value, i) => value - 2 * b[i] + index.unit[i] + (exact.includes(i) ? gap : 1) * noise[i]);
    expect(pinsSlopes([a, b, c], index, exact)).toBe(expected);
  }
});

describe("what moves no quantile's slope changes neither it nor its error", () => {
  const panelOf = (seed, shift) => {
    const [header, ...rows] = simulatePanel({ seed, units: 8, periods: 21 }, ({ normal, effect }) => {
      const x = normal();
      return { y: effect + x + normal(), x };
    });
    const y = header.indexOf("y");
    return [header, ...rows.map((row, i) => row.with(y, row[y] + shift(i)))];
  };
  const figuresOf = (data, tau) => ["Estimate", "SE"].map((name) => columnOf(regress(data, tau), name)[0]);
  const taus = fc.constantFrom(0.25, 0.5, 0.8);

  test.each([1e7, 1e10])("a value above the fit that rises to %d", (size) => {
    const check = (seed, tau) => {
      const [wild, mild] = [size, 100].map((rise) => panelOf(seed, (i) => (i === 30 ? rise : 0)));
      expectClose(figuresOf(wild, tau), figuresOf(mild, tau), { relative: 1e-5 });
    };
    fc.assert(fc.property(fc.nat(), taus, check), { seed: 1, numRuns: 15 });
  });

  test("but where rounding takes over, a Note says so", () => {
    const noteAt = (size) =>
      columnOf(
        regress(
          panelOf(1, (i) => (i === 30 ? size : 0)),
          0.5,
        ),
        "Note",
      )[0];
    expect(noteAt(1e13)).toMatch(/rounding error may spoil this fit/);
    expect(noteAt(1e7)).not.toMatch(/rounding/);
  });

  test("unit effects ten million times the noise", () => {
    const check = (seed, tau) => {
      const [large, small] = [1e7, 100].map((size) => panelOf(seed, (i) => size * Math.floor(i / 21)));
      expectClose(figuresOf(large, tau), figuresOf(small, tau), { relative: 1e-5 });
    };
    fc.assert(fc.property(fc.nat(), taus, check), { seed: 1, numRuns: 15 });
  });
});
