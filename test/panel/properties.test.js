const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { FREQUENCIES } = require("../../src/data/time/frequency");
const { periodDates } = require("../../src/data/shaping/period-dates");
const { profileRange } = require("../../src/data/profile");
const { column, range, read } = require("../data/sheets");
const { compute } = require("../support/evaluate");
const { expectClose } = require("../support/tables");

const check = (property, numRuns) => fc.assert(property, { seed: 20, numRuns });

/** Each column function's arguments after `values`. */
const CALLS = {
  QUANTILE: (unit) => [unit, 0.3],
  MEAN: (unit) => [unit],
  SD: (unit) => [unit],
  MODE: (unit) => [unit],
  FIRST: (unit, time) => [unit, time],
  LAST: (unit, time) => [unit, time],
  CUM: (unit, time) => [unit, time],
  LAG: (unit, time) => [unit, time, 2],
  DIFF: (unit, time) => [unit, time],
  DEMEAN: (unit, time) => [unit, time],
  POLYFIT: (unit, time) => [unit, time, 2],
};

function run(name, rows) {
  const [unit, time, values] = range(3).map((place) => column(rows.map((row) => row[place])));
  return compute(`PANEL.${name}`, values, ...CALLS[name](unit, time)).flat();
}

describe.each(Object.keys(CALLS))("PANEL.%s", (name) => {
  const row = fc.tuple(fc.nat(3), fc.integer({ min: 2001, max: 2008 }), fc.option(fc.integer({ min: -9, max: 9 })));
  const panels = fc.uniqueArray(row, {
    selector: ([unit, time]) => `${unit} ${time}`,
    minLength: 2,
    maxLength: 25,
    size: "max",
  });
  const reordered = panels.chain((rows) =>
    fc.tuple(fc.constant(rows), fc.shuffledSubarray(range(rows.length), { minLength: rows.length })),
  );

  test("doesn't depend on row order, unit names or scale", () => {
    check(
      fc.property(reordered, fc.constantFrom(1e-12, 1, 1e12), ([rows, order], scale) => {
        const changed = order
          .map((at) => rows[at])
          .map(([unit, time, x]) => [`firm ${9 - unit}`, time, x === null ? null : x * scale]);
        const expected = run(name, rows);
        const actual = run(name, changed).map((x) => (x === null ? null : x / scale));
        expectClose(
          actual,
          order.map((at) => expected[at]),
          { absolute: 1e-9 },
        );
      }),
      40,
    );
  });
});

describe("random input gives a result or an input error", () => {
  const cell = fc.oneof(
    fc.constantFrom(
      null,
      "",
      "NA",
      "..",
      "Total",
      "a",
      "b",
      true,
      "1,5",
      "1,234",
      "(3)",
      "__proto__",
      { error: "#N/A" },
      { error: "#REF!" },
    ),
    fc.constantFrom(
      "2001Q1",
      "2001:2",
      "2001-02",
      "1/2/2001",
      "13/2/2001",
      "Mar 2001",
      "2001-W05",
      "FY01",
      200103,
      20011,
      2001.25,
      1e12,
      -1e308,
      1e308,
      5e-324,
    ),
    fc.integer({ min: 1999, max: 2004 }),
    fc.integer({ min: 36890, max: 37300 }),
    fc.integer({ min: -2, max: 4 }),
    fc.double(),
    fc.string({ maxLength: 4 }),
  );
  // A column draws on a few cells of its own, so that many sheets get past the first check.
  const columnOf = (length) =>
    fc
      .array(cell, { minLength: 1, maxLength: 5 })
      .chain((pool) => fc.array(fc.constantFrom(...pool), { minLength: length, maxLength: length }));
  const sheets = fc
    .nat(6)
    .chain((length) =>
      fc
        .tuple(columnOf(length), columnOf(length), columnOf(length), cell)
        .map(([u, t, x, extra]) => [["u", "t", "x", extra], ...range(length).map((i) => [u[i], t[i], x[i], i])]),
    );
  const terms = fc
    .array(fc.constantFrom("x", "t", "lag(", "diff(", "log(", ")", "[", "]", ",", ":", "1", "-2", " "), {
      maxLength: 8,
    })
    .map((parts) => parts.join(""));
  const frequencies = fc.constantFrom(undefined, undefined, ...FREQUENCIES);

  function unlessRefused(attempt) {
    try {
      attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object/);
    }
  }

  test("as a dataset, whose rows are then in order", () => {
    check(
      fc.property(
        sheets,
        fc.constantFrom("u", undefined),
        fc.constantFrom("t", "t", undefined),
        frequencies,
        terms,
        cell,
        (rows, unit, time, frequency, text, sample) =>
          unlessRefused(() => {
            const dataset = read(rows, { unit, time, frequency, mentions: ["x", text] });
            const keys = Array.from(dataset.index.unit, (code, row) => code * 1e9 + dataset.index.period[row]);
            expect(keys.every((key, row) => key > (keys[row - 1] ?? -1))).toBe(true);
            expect(JSON.stringify(dataset.facts())).not.toMatch(/NaN|undefined|null/);
            unlessRefused(() => dataset.sampleMask([sample?.error ?? sample]));
            for (const term of dataset.terms([text], "x")) expect(term.values).toHaveLength(keys.length);
          }),
      ),
      2000,
    );
  });

  test("in every panel tool", () => {
    const expectTable = (...call) =>
      unlessRefused(() => {
        const table = compute(...call);
        const isCell = (x) => x === null || typeof x === "string" || typeof x === "boolean" || Number.isFinite(x);
        expect(Array.from(table).every((row) => row.length === table[0].length && row.every(isCell))).toBe(true);
      });
    check(
      fc.property(sheets, fc.constantFrom(...Object.keys(CALLS)), fc.nat(1), (rows, name, first) => {
        const [unit, time, values] = range(3).map((place) => column(rows.slice(first).map((row) => row[place])));
        expectTable(`PANEL.${name}`, values, ...CALLS[name](unit, time));
        expectTable("PANEL.BANDS", values, time, null, first ? unit : null);
        expectTable("PANEL.INFO", rows, "u", "t");
        expectTable("PANEL.LONG", rows, "u", first ? "t" : null);
        expect(profileRange(rows).columns).toHaveLength(4);
        expect(periodDates(time.flat().map((x) => x?.error ?? x))?.some(Number.isNaN)).toBeFalsy();
      }),
      1000,
    );
  });
});
