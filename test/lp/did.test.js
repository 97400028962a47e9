const { Random } = require("../../src/numeric/random");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items, records } = require("../support/tables");

const stores = example("stores");
const did = (data, ...options) => compute("LP.DID", data, "store", "year", "sales", "loyalty", ...options);

/** Simulated: unit u adopts in period `entryOf(u)`, and h periods later its outcome is higher by `effectOf(u, h)`. */
function adoption({ units = 12, entryOf, effectOf, noise = 0, seed = 1 }) {
  const random = new Random(seed);
  const rows = [["store", "year", "sales", "loyalty", "x", "size"]];
  for (let unit = 0; unit < units; unit++) {
    for (let year = 0; year < 10; year++) {
      const [since, x] = [year - entryOf(unit), random.normal()];
      const sales = unit + Math.sin(year) + (since >= 0 ? effectOf(unit, since) : 0) + noise * random.normal();
      rows.push([`u${unit}`, 2000 + year, sales, Number(since >= 0), x, 1 + (unit % 3)]);
    }
  }
  return rows;
}
const staggered = (unit) => [3, 3, 3, 6, Infinity, Infinity][unit % 6];

test("effects that grow with time are recovered exactly, since no treated unit serves as a control", () => {
  const data = adoption({ entryOf: staggered, effectOf: (_, h) => 1 + h });
  for (const weighting of ["variance", "equal"]) {
    expectClose(columnOf(did(data, "pre", 2, "horizon", 3, "weighting", weighting), "Mean"), [0, 0, 1, 2, 3, 4], {
      absolute: 1e-9,
    });
  }
});

test("equal weighting gives the mean effect on the treated, with regressors or without", () => {
  const data = adoption({ entryOf: staggered, effectOf: (unit) => (staggered(unit) === 3 ? 1 : 5) });
  for (const controls of ["", "x"]) {
    const [{ Mean, Treated }] = records(did(data, "pre", 0, "horizon", 0, "weighting", "equal", "controls", controls));
    expect(Treated).toBe(8);
    expect(Mean).toBeCloseTo((6 * 1 + 2 * 5) / 8, 9);
  }
});

test.each([
  ["variance", ""],
  ["equal", ""],
  ["equal", "x"],
])("with %s weighting and controls %j, a weight is as many copies of a unit", (weighting, controls) => {
  const data = adoption({ entryOf: staggered, effectOf: (unit) => unit, noise: 1 });
  const copies = [
    data[0],
    ...data
      .slice(1)
      .flatMap((row) => Array.from({ length: row[5] }, (_, copy) => [`${row[0]} ${copy}`, ...row.slice(1)])),
  ];
  const options = ["pre", 2, "horizon", 2, "weighting", weighting, "controls", controls];
  expectClose(columnOf(did(data, ...options, "weights", "size"), "Mean"), columnOf(did(copies, ...options), "Mean"));
});

test("the bands hold a true effect about 95 times in 100", () => {
  const covered = Array.from({ length: 200 }, (_, seed) => {
    const data = adoption({ units: 48, entryOf: staggered, effectOf: () => 2, noise: 1, seed });
    const [{ LB, UB }] = records(did(data, "pre", 0, "horizon", 2, "show", "pooled"));
    return LB < 2 && 2 < UB;
  });
  // Three standard errors are 9 samples.
  expect(Math.abs(covered.filter(Boolean).length - 190)).toBeLessThanOrEqual(9);
});

test("horizon −1 is 0 by construction, and a horizon without a clean control has no estimate", () => {
  const rows = records(
    did(adoption({ entryOf: (unit) => 3 + (unit % 2) * 2, effectOf: () => 1, noise: 1 }), "pre", 1, "horizon", 2),
  );
  expect(rows[0]).toMatchObject({ Horizon: -1, Mean: 0, SE: 0, Note: expect.stringMatching(/by construction/) });
  expect(rows[1].Note).toMatch(/only 6 clusters/);
  expect(rows[3]).toMatchObject({ Mean: null, Treated: 0, Controls: 0, Note: expect.stringMatching(/clean control/) });
});

test("where and exclude choose the rows, and the tables agree", () => {
  const few = stores.filter((row, i) => i === 0 || row[2] !== "City A");
  expect(did(stores, "exclude", "city = 'City A'")).toEqual(did(few));
  expect(did(stores, "where", "city <> 'City A'")).toEqual(did(few));
  expect(columnOf(did(stores, "show", "wide"), "loyalty → sales UB")).toEqual(columnOf(did(stores), "UB"));
  expect(columnOf(did(stores, "show", "wide"), "Horizon")[0]).toBe(-5);
  expect(items(did(stores, "show", "summary"))).toMatchObject({ Entries: 70, cluster: "store", Clusters: 100 });
});

test.each([
  [/late_hours goes back to 0 for S\d+, in \d+.*"settle"/, "late_hours"],
  [/income is 39.31 for S001, in 2010/, "income"],
  [/No unit enters treatment: income>0/, "income > 0"],
  [/"baseline" all/, "late_hours", "settle", 2, "baseline", "all"],
])("refuses with %s", (message, ...args) => {
  expect(() => compute("LP.DID", stores, "store", "year", "sales", ...args)).toThrow(message);
});
