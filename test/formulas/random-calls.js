// Random calls of any function, built from its declaration. Most are nearly valid, so that they reach the estimators.
const fc = require("fast-check");
const { optionsOf } = require("../../src/formulas/declaration");
const { Random } = require("../../src/numeric/random");
const { randomExpressions } = require("../support/random-expressions");

const NAMES = ["a", "b", "__proto__", "constructor", "flag"];
const JUNK = [
  null,
  "",
  "NA",
  "..",
  "1,5",
  "x",
  true,
  0,
  -1,
  1e15,
  1e-200,
  1e200,
  { error: "#DIV/0!" },
  "2001Q1",
  "=1+1",
];

/** `usual` most of the time. */
const mostly = (usual, unusual, odds = 12) =>
  fc.oneof({ arbitrary: usual, weight: odds }, { arbitrary: unusual, weight: 1 });
const junk = fc.constantFrom(...JUNK);

const SHAPES = {
  normal: (random) => random.normal(),
  positive: (random) => Math.exp(random.normal()),
  huge: (random) => 1e12 * random.normal(),
  tiny: (random) => 1e-12 * random.normal(),
  offset: (random) => 1e9 + random.normal(),
  coarse: (random) => random.below(3),
  sparse: (random) => (random.below(3) ? null : random.normal()),
  outlier: (random) => (random.below(30) ? 0 : 1e6),
  constant: () => 5,
  zero: () => 0,
  ofUnit: (_random, unit) => unit,
  ofPeriod: (_random, _unit, period) => period,
  copy: (random, _unit, _period, before) => before ?? random.normal(),
};

const sheet = fc
  .record({
    seed: fc.nat(),
    units: fc.constantFrom(1, 1, 2, 3, 8, 20),
    periods: fc.constantFrom(1, 2, 3, 6, 12, 12, 40, 40),
    absent: fc.constantFrom(0, 0, 0.1, 0.6),
    shapes: fc.array(mostly(fc.constant("normal"), fc.constantFrom(...Object.keys(SHAPES)), 2), {
      minLength: 4,
      maxLength: 4,
    }),
    damage: mostly(fc.constant([]), fc.array(fc.tuple(fc.nat(), fc.nat(), junk), { maxLength: 3 }), 4),
  })
  .map(({ seed, units, periods, absent, shapes, damage }) => {
    const random = new Random(seed);
    const rows = [["id", "year", ...NAMES]];
    for (let unit = 0; unit < units; unit++) {
      for (let period = 0; period < periods; period++) {
        const cells = shapes.reduce((own, shape) => [...own, SHAPES[shape](random, unit, period, own.at(-1))], []);
        if (random.uniform() >= absent) rows.push([`u${unit}`, 2001 + period, ...cells, random.below(2)]);
      }
    }
    for (const [row, column, cell] of damage) rows[row % rows.length][column % rows[0].length] = cell;
    return rows;
  });

const column = fc.constantFrom(...NAMES);
const { expression, condition } = randomExpressions({ numbers: NAMES, groups: ["id", "year", "flag"] });
const simpleTerm = mostly(
  column,
  fc
    .tuple(
      fc.constantFrom("lag(#)", "lag(#, 1:2)", "lead(#, 2)", "diff(#)", "log(#)", "[#]", "lag(diff(#))", "a:#"),
      column,
    )
    .map(([form, name]) => form.replace("#", name)),
  3,
);
const term = mostly(simpleTerm, mostly(expression, fc.constantFrom("own", "a*b as product", "dummies(id)"), 6), 3);
const gibberish = fc.string({
  unit: fc.constantFrom(..."ab()[]:, 1-*^='#", "lag", "diff", " as ", " in ", "not "),
  maxLength: 8,
});
const rowCondition = mostly(
  fc.constantFrom("id <> 'u0'", "year > 2002", "year = '2003'", "id in ('u1', 'U2')", "a > mean(a, id) + 1", "flag"),
  condition,
  2,
);
const BY_NAME = { where: rowCondition, exclude: rowCondition, define: expression.map((text) => `${text} as own`) };

function numberWithin({ min, max, open, whole }) {
  const usual = [0, 1, 1, 2, 2, 3, 5, 9, 0.001, 0.1, 0.5, 0.9, 1600, -1].filter(
    (value) =>
      (!whole || Number.isInteger(value)) &&
      !(value < min || value > max || (open && (value === min || value === max))),
  );
  return fc.constantFrom(...usual.filter((value) => !whole || value < 100));
}

/** A function from the sheet to a parameter's cells. */
function valueFor(name, parameter) {
  const fixed = (arbitrary) => mostly(arbitrary, fc.oneof(junk, gibberish), 60).map((value) => () => value);
  const sheetColumn = (at) => (rows) => rows.map((row) => [row[at]]);
  if (Object.hasOwn(BY_NAME, name)) return fixed(BY_NAME[name]);
  switch (parameter.kind) {
    case "data":
      return fc.constant((rows) => rows);
    case "cells":
      return mostly(fc.constant({ unit: 0, groups: 0, time: 1 }[name] ?? 2), fc.nat(6)).map(sheetColumn);
    case "column":
      return fixed(fc.constant(name === "time" ? "year" : "id"));
    case "term":
      return fixed(term);
    case "terms":
      return fixed(fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join(", ")));
    case "periods":
      return fixed(fc.constantFrom("2002:2030", "2001, 2003:2009", 2002, "2:3", "1:2"));
    case "boolean":
      return fixed(fc.boolean());
    case "text":
      return fixed(fc.constantFrom("gdp", "year", "Unit"));
    case "keyword":
    case "keywords":
      return fixed(fc.constantFrom(...parameter.keywords));
    case "number":
      return fixed(numberWithin(parameter));
    case "numbers":
      return fixed(
        fc.array(numberWithin(parameter), { minLength: 1, maxLength: 3 }).map((numbers) => numbers.join(", ")),
      );
    case "numberOrKeyword":
      return fixed(fc.oneof(numberWithin(parameter), fc.constantFrom(...parameter.keywords)));
  }
}

/** The arguments of one call. */
function randomCall(declaration) {
  const options = optionsOf(declaration);
  const pair = (name) => valueFor(name, options[name]).map((value) => [() => name, value]);
  const names = Object.keys(options);
  // The options that pick a method come up far more often than the rest.
  const leading = ["show", "model", "method", "test", "unit", "time", "state"].filter((name) => names.includes(name));
  const given = [
    ...leading.map((name) => mostly(pair(name), fc.constant([]), name === "state" ? 1 : 2)),
    ...Object.keys(BY_NAME).flatMap((name) => (names.includes(name) ? mostly(fc.constant([]), pair(name), 4) : [])),
    ...(names.length > 0
      ? [fc.array(fc.constantFrom(...names).chain(pair), { maxLength: 3 }).map((pairs) => pairs.flat())]
      : []),
  ];
  const positional = Object.entries(declaration.arguments).map(([name, parameter]) => valueFor(name, parameter));
  const fewReplications = declaration.streaming ? ["reps", 3] : [];
  return fc
    .tuple(sheet, fc.tuple(...positional), fc.tuple(...given))
    .map(([rows, own, pairs]) => [...[...own, ...pairs.flat()].map((value) => value(rows)), ...fewReplications]);
}

module.exports = { randomCall };
