const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { expectClose } = require("../support/tables");
const { serial } = require("./tables");

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 60 });
const sorted = ([header, ...rows]) => [
  header,
  ...rows.sort((a, b) => (`${a[0]} ${a[1]}` < `${b[0]} ${b[1]}` ? -1 : 1)),
];

const UNITS = ["a", "b", "NA", 7];
const value = fc.option(fc.integer({ min: -8, max: 8 }), { freq: 6 });
const month = (tick) => `${2001 + Math.floor(tick / 12)}M${String((tick % 12) + 1).padStart(2, "0")}`;

/** Records [unit, month counted from 0, x, y] in any order. Two adjacent months make the frequency plain. */
const records = fc
  .uniqueArray(fc.tuple(fc.constantFrom(...UNITS), fc.integer({ min: 2, max: 14 }), value, value), {
    selector: ([unit, tick]) => `${unit} ${tick}`,
    maxLength: 50,
    size: "max",
  })
  .map((rows) => [["a", 0, 1, 2], ["a", 1, 3, 4], ...rows])
  .chain((rows) => fc.shuffledSubarray(rows, { minLength: rows.length }));
const panel = (rows, spell = month) => [
  ["id", "t", "x", "y"],
  ...rows.map(([id, tick, ...rest]) => [id, spell(tick), ...rest]),
];

test("PANEL.WIDE undoes a row for each value", () =>
  check(records, (rows) => {
    const [, ...body] = panel(rows);
    const long = ["x", "y"].flatMap((name, at) => body.map((row) => [row[0], row[1], name, row[2 + at]]));
    expect(compute("PANEL.WIDE", [["id", "t", "k", "v"], ...long], "id, t", "k", "v")).toEqual(panel(rows));
  }));

test("PANEL.STACK and PANEL.LONG undo PANEL.WIDE, and add only missing values", () =>
  check(records, (rows) => {
    const filled = (table) => sorted(table.filter((row) => row[2] !== null).map((row) => row.slice(0, 3))).slice(1);
    const stacked = compute("PANEL.STACK", compute("PANEL.WIDE", panel(rows), "t", "id", "x"), "t");
    const long = compute("PANEL.LONG", compute("PANEL.WIDE", panel(rows), "id", "t", "x"), "id");
    expect(filled(stacked)).toEqual(filled(panel(rows)));
    expect(filled(long)).toEqual(filled(panel(rows)));
  }));

test("PANEL.JOIN puts split columns together again", () =>
  check(records, (rows) => {
    const [x, y] = ["x", "y"].map((term) => compute("PANEL.COMPUTE", panel(rows), "id", "t", term));
    expect(compute("PANEL.JOIN", x, sorted(y), "id", "t")).toEqual(panel(rows));
  }));

test("PANEL.JOIN finds what a search of every row finds, however the right writes its periods", () =>
  check(records, records, (left, right) => {
    const partner = (rows, [id, tick]) => rows.find((other) => other[0] === id && other[1] === tick);
    const dated = panel(right, (tick) => serial(2001, tick + 2, 0));
    const joined = (keep) => compute("PANEL.JOIN", panel(left), dated, "id", "t", "keep", keep).slice(1);
    const all = left.map((row) => [...row, ...(partner(right, row)?.slice(2) ?? [null, null])]);
    const further = right
      .filter((row) => !partner(left, row))
      .map(([id, tick, ...rest]) => [id, tick, null, null, ...rest]);
    expect(joined("left")).toEqual(panel(all).slice(1));
    expect(joined("both")).toEqual(panel(all.filter((row) => partner(right, row))).slice(1));
    expect(joined("either")).toEqual(panel([...all, ...further]).slice(1));
  }));

test("PANEL.COMPUTE gives a row the same terms in any order", () =>
  check(records, (rows) => {
    const built = (data) => compute("PANEL.COMPUTE", data, "id", "t", "lag(x) * y, diff(y, 2)");
    expect(built(sorted(panel(rows)))).toEqual(sorted(built(panel(rows))));
  }));

const BY_DEFINITION = {
  sum: (values) => values.reduce((sum, x) => sum + x),
  mean: (values) => BY_DEFINITION.sum(values) / values.length,
  first: (values) => values[0],
  last: (values) => values.at(-1),
};

test("PANEL.COLLAPSE gives each quarter the figure of its months, in any order", () =>
  check(records, fc.constantFrom(...Object.keys(BY_DEFINITION)), fc.boolean(), (rows, method, partial) => {
    const expected = [...new Set(rows.map(([id]) => id))].flatMap((unit) => {
      const own = rows.filter(([id]) => id === unit).sort((a, b) => a[1] - b[1]);
      const [first, last] = [own[0], own.at(-1)].map(([, tick]) => Math.floor(tick / 3));
      return Array.from({ length: last - first + 1 }, (_, at) => first + at).map((quarter) => {
        const values = own.filter(([, tick, x]) => Math.floor(tick / 3) === quarter && x !== null).map(([, , x]) => x);
        const figure = values.length >= (partial ? 1 : 3) ? BY_DEFINITION[method](values) + 0 : null;
        return [unit, `${2001 + Math.floor(quarter / 4)}Q${(quarter % 4) + 1}`, figure];
      });
    });
    const collapsed = compute(
      "PANEL.COLLAPSE",
      panel(rows),
      "id",
      "t",
      "x",
      "quarterly",
      "method",
      method,
      "partial",
      partial,
    );
    expect(collapsed.slice(1)).toEqual(expected);
  }));

test("sums of months by way of quarters are the annual sums", () =>
  check(records, (rows) => {
    const summed = (data, time, to) =>
      compute("PANEL.COLLAPSE", data, "id", time, "x", to, "method", "sum", "partial", true);
    expectClose(summed(summed(panel(rows), "t", "quarterly"), "Time", "annual"), summed(panel(rows), "t", "annual"));
  }));
