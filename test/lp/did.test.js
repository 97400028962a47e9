const { Treatment } = require("../../src/lp/did/treatment");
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

describe("what a comparison lacks", () => {
  const simulated = (entryOf) => adoption({ units: 36, entryOf, effectOf: () => 1, noise: 1 });
  const data = simulated((unit) => [3, 6, Infinity][unit % 3]);
  const noteOf = (...args) => columnOf(did(...args, "pre", 0, "horizon", 0), "Note")[0];
  const withStart = (never) =>
    data.map((row, r) => [...row, r === 0 ? "start" : [2003, 2006, never][row[0].slice(1) % 3]]);
  const byStart = (table, treatment, ...options) =>
    compute("LP.DID", table, "store", "year", "sales", treatment, "pre", 2, "horizon", 1, ...options);

  test.each([
    [null, "12 units without a treatment value", "if(missing(start), 0, year >= start)"],
    [0, "12 units treated throughout", "start > 0 and year >= start"],
  ])(
    "never-treated units marked %j are counted in every table, and the advice restores them",
    (never, count, advice) => {
      const table = withStart(never);
      for (const show of ["irf", "pooled", "summary", "paper"]) {
        const text = byStart(table, "year >= start", "show", show).at(-1).at(-1);
        for (const part of [count, advice]) expect(text).toContain(part);
      }
      const figures = (own) => own.map((row) => row.slice(1));
      expect(figures(byStart(table, advice))).toEqual(figures(byStart(table, "loyalty")));
      expect(byStart(table, "year >= start", "where", "start > 0").at(-1).at(-1)).not.toContain(count);
    },
  );

  test("entries that follow a gap are counted", () => {
    const gapped = data.filter(([store, year]) => year !== 2002 || !["u0", "u3"].includes(store));
    expect([noteOf(gapped), noteOf(data)]).toEqual([expect.stringMatching(/2 units.*gap/), ""]);
  });

  test("few controls are doubted as few treated units are, with weights or without", () => {
    expect(noteOf(simulated((unit) => (unit < 3 ? Infinity : 4)))).toMatch(/control rows span only 3 clusters/);
    expect(noteOf(data, "weights", "if(store = 'u2', 1000, 1)")).toMatch(/in effect only 1.0 .*control.*too narrow/);
    expect(noteOf(data, "weights", "size")).toBe("");
  });

  test("windows longer than the panel are empty without a search for their rows", () => {
    const searches = jest.spyOn(Treatment.prototype, "parts");
    const rows = records(did(data, "pre", 200, "horizon", 200));
    expect(searches.mock.calls.length).toBeLessThan(20);
    searches.mockRestore();
    const estimated = rows.filter(({ Mean }) => Mean !== null).map(({ Horizon }) => Horizon);
    expect([rows.length, estimated[0], estimated.at(-1)]).toEqual([401, -6, 6]);
  });

  test("the summary gives the last outcome, which may lie beyond the sample", () => {
    const summary = items(did(data, "horizon", 2, "sample", "2000:2006", "show", "summary"));
    expect(summary["Last outcome"]).toMatch(/^2008\b.*"exclude"/);
  });
});
