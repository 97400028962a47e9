const fc = require("fast-check");
const { distinctTerms, isLagOf, isSameTerm, lagTerm } = require("../../src/data/term");
const { termFor } = require("../../src/data/terms/scan");
const { randomExpressions } = require("../support/random-expressions");
const { read, refusal, serial, valuesOf } = require("./sheets");

const _ = null;
const ROWS = [
  ["id", "year", "x", "z", "zone", "rank"],
  ["A", 2001, 1, 0, "north", 10],
  ["A", 2002, 2, _, "North ", 9],
  ["A", 2003, 4, 1, "Côte d'Azur", 9],
  ["B", 2001, 8, -1, "East, far", 100],
  ["B", 2003, _, 0, _, 10],
  ["B", 2004, 5, 2, "East, far", _],
];
const panel = (lists = {}, rows = ROWS) => read(rows, { unit: "id", time: "year", mentions: [], lists });
const namesOf = (text, dataset = panel()) => dataset.terms([text], "x").map((term) => term.name);
const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 10)));

test.each([
  ["-x^2", [-1, -4, -16, -64, _, -25]],
  ["x*2^3^2/512", [1, 2, 4, 8, _, 5]],
  ["x - 1 - 2*x^-1", [-2, 0, 2.5, 6.75, _, 3.6]],
  ["x^0", [1, 1, 1, 1, _, 1]],
  ["1e1 × (x − .5)", [5, 15, 35, 75, _, 45]],
  ["x >= 4", [0, 0, 1, 1, _, 1]],
  ["z != 0", [0, _, 1, 1, 0, 1]],
  ["z in (-1, 2)", [0, _, 0, 1, 0, 1]],
  ["z and x", [0, _, 1, 1, 0, 1]],
  ["z or x", [1, 1, 1, 1, _, 1]],
  ["not z = 0 and x > 4 or x = 1", [1, 0, 0, 1, _, 1]],
  ["if(z, x, -1)", [-1, _, 4, 8, -1, 5]],
  ["missing(x) + 2*missing(zone)", [0, 0, 0, 0, 3, 0]],
  ["max(z, 0) + min(x, 3, 4)", [1, _, 4, 3, _, 5]],
  ["exp(ln(x)) + log10(100) + sqrt(abs(-x*x))", [4, 6, 10, 18, _, 12]],
  ["zone = 'NORTH'", [1, 1, 0, 0, _, 0]],
  [`zone not in ("east, far", 'Côte d''Azur')`, [1, 1, 0, 0, _, 0]],
  ["zone <> lag(zone)", [_, 0, 1, _, _, _]],
  ["'2002:2003' = year", [0, 1, 1, 0, 1, 0]],
  ["diff(x, 2)", [_, _, 3, _, _, _]],
  ["growth(x)", [_, 100, 100, _, _, _]],
  ["movavg(x, -1:1)", [_, 7 / 3, _, _, _, _]],
  ["mean(x)", [4, 4, 4, 4, 4, 4]],
  ["median(x, id)", [2, 2, 2, 6.5, 6.5, 6.5]],
  ["mean(x, zone)", [1.5, 1.5, 4, 6.5, _, 6.5]],
  ["sd(x)^2", [7.5, 7.5, 7.5, 7.5, 7.5, 7.5]],
  ["standardize(x, year)*sqrt(2)", [-1, _, _, 1, _, _]],
  // Among 1, 2, 4, 5 and 8, the first quartile is at place (5 + 1)/4.
  ["quantile(x, 0.25)", [1.5, 1.5, 1.5, 1.5, 1.5, 1.5]],
  ["winsor(x, 0.25)", [1.5, 2, 4, 6.5, _, 5]],
  ["#3 + 1", [2, 3, 5, 9, _, 6]],
])("%s", (text, values) => expect(valuesOf(panel(), text)).toEqual(near(values)));

test.each([
  ["100 * diff( log(X / z) )", ["100*diff(log(x/z))"]],
  ["(x+1) * z, (x), x == 1 AND not z", ["(x+1)*z", "x", "x=1 and not z"]],
  ['zone in ("north" , "North")', ["zone in ('north','North')"]],
  ["x:z * lag(x, 1:2)", ["x*lag(x,1)", "x*lag(x,2)", "z*lag(x,1)", "z*lag(x,2)"]],
  ["dummies(zone)", ["zone=East, far", "zone=north"]],
  ["x*dummies(rank)", ["x*(rank=10)", "x*(rank=100)"]],
  ["x/z as long run, z as [a, b]", ["long run", "a, b"]],
])("%s prints as %j", (text, names) => expect(namesOf(text)).toEqual(names));

test("a blank is missing in every dummy", () => {
  expect(
    panel()
      .terms(["dummies(rank)"], "x")
      .map(({ values }) => [...values]),
  ).toEqual([
    [1, 0, 0, 0, 1, NaN],
    [0, 0, 0, 1, 0, NaN],
  ]);
});

test("a result that isn't finite is missing, and a note counts its rows", () => {
  const dataset = panel();
  expect(valuesOf(dataset, "1/(x/z)")).toEqual([_, _, 0.25, -0.125, _, 0.4]);
  expect(dataset.notes().map(({ text }) => text)).toEqual(["x/z is missing in 1 row where z is zero."]);
  expect(refusal(() => namesOf("exp(50*x)"))).toMatch(/limit is 1e150/);
});

test.each([
  ["text", ["2000Q4", "2001Q1", "2001Q4", "2002Q1"]],
  ["dates", [serial(2000, 12, 31), serial(2001, 3, 31), serial(2001, 12, 31), serial(2002, 3, 31)]],
])("beside a time column of %s, text and years are periods", (_kind, times) => {
  const dataset = read([["t", "x"], ...times.map((time) => [time, 1])], { time: "t" });
  expect(valuesOf(dataset, "t >= '2001Q4'")).toEqual([0, 0, 1, 1]);
  expect(valuesOf(dataset, "t < '2001Q3'")).toEqual([1, 1, 0, 0]);
  expect(valuesOf(dataset, "t = 2001")).toEqual([0, 1, 1, 0]);
  expect(valuesOf(dataset, "t > '2001'")).toEqual([0, 0, 0, 1]);
  expect(valuesOf(dataset, "t in ('2001Q2', '1990')")).toEqual([0, 0, 0, 0]);
});

test("where two columns give the period, it is compared through the years", () => {
  const rows = [["year", "quarter", "x"], ...[3, 4].map((q) => [2001, q, 1]), [2002, 1, 1]];
  expect(valuesOf(read(rows, { time: "year, quarter" }), "year >= '2001Q4' and quarter > 1")).toEqual([0, 1, 0]);
});

describe("headers come first", () => {
  const HEADERS = [
    "debt",
    "gdp",
    "debt/gdp",
    "R-D",
    "Goods and services",
    "Sales, net",
    2001,
    "Oil as % of GDP",
    "Oil",
  ];
  const rows = [["Annual report"], [...HEADERS, _], [2, 4, 7, 5, 3, 11, 13, 17, 19, 23]];
  const sheetFor = (text) => read(rows, { mentions: [text] });

  test.each([
    ["debt/gdp", "debt/gdp", 7],
    ["2*debt/gdp", "2*debt/gdp", 14],
    ["[debt]/[gdp]", "[debt]/[gdp]", 0.5],
    ["2*R-D-1", "2*R-D-1", 9],
    ["100*Goods and services/gdp", "100*Goods and services/gdp", 75],
    ["Sales, net*2", "Sales, net*2", 22],
    ["abs(2001)", "abs(2001)", 13],
    ["2001*gdp", "2001*gdp", 8004],
    ["[2001]*gdp", "[2001]*gdp", 52],
    ["Oil as % of GDP as share", "share", 17],
    ["#10 - gdp", "#10-gdp", 19],
  ])("%s", (text, name, value) => {
    expect(sheetFor(text).term([text], "x")).toMatchObject({ name, values: Float64Array.of(value) });
  });

  test.each(HEADERS.map(String))("termFor makes %s an operand", (header) => {
    const dataset = sheetFor(header);
    expect(valuesOf(dataset, `gdp*${termFor(header)}/[gdp]`)).toEqual(valuesOf(dataset, header));
  });

  test.each([
    ["2*Goods and servces", "Goods and services"],
    ["Oil as % GDP", "Oil as % of GDP"],
  ])("%s is a mistyped header", (text, header) => {
    expect(refusal(() => namesOf(text, sheetFor("gdp")))).toContain(`Did you mean "${header}"?`);
  });
});

describe("names", () => {
  test("any term may use one, wherever it is given", () => {
    const dataset = panel({ y: ["2*Share (%) as twice"], define: ["x/8 as share (%), 0.5 as half"] });
    expect(valuesOf(dataset, "lag(twice)*half")).toEqual([_, 0.125, 0.25, _, _, _]);
    expect(namesOf("lag(TWICE)", dataset)).toEqual(["lag(twice,1)"]);
  });

  test.each([
    [{ x: ["2*x as Z"] }, /"Z", which is a header/],
    [{ y: ["x as a"], x: ["z as A"] }, /In "x".*twice.*"y" has it/],
    [{ x: ["a as c, b + 1 as a"], y: ["2*a as b"] }, /depend on itself/],
    [{ define: ["x + 1"] }, /without a name/],
    [{ define: ["lag(x, 1:2) as a"] }, /one name to 2 terms/],
    [{ define: ["x as income, incme/2 as unused"] }, /"define" names "incme".*mean "income"/],
  ])("%j is refused", (lists, message) => expect(refusal(() => panel(lists))).toMatch(message));

  test("names that double each other cost no more than their number", () => {
    const define = ["x as n0", ...Array.from({ length: 60 }, (_item, k) => `n${k} + lag(n${k}, 0) as n${k + 1}`)];
    expect(valuesOf(panel({ define }), "n60")[0]).toBe(2 ** 60);
  });
});

describe("identity", () => {
  const dataset = panel({ define: ["100*log(x) as v"] });
  const term = (text) => dataset.term([text], "x");

  test.each([
    ["lag(100*log(x), 2)", "v", true],
    ["100*ln(lag(x))", "v", true],
    ["lag(x, 2)*lag(z)", "lag(x)*z", true],
    ["growth(lag(x))", "growth(x)", true],
    ["movavg(x, 1:3)", "movavg(x, 0:2)", true],
    ["lag(x) - mean(x)", "x - mean(x)", true],
    ["lag(x)*z", "x*z", false],
    ["lead(v)", "v", false],
    ["lag(10*log(x))", "v", false],
    ["mean(lag(x), year)", "mean(x, year)", false],
  ])("%s is a lag of %s: %s", (a, b, expected) => expect(isLagOf(term(a), term(b))).toBe(expected));

  test("a name stands for its term, also in an estimator's own lags", () => {
    expect(isSameTerm(lagTerm(dataset.index, term("v"), 1), term("lag((100*ln(x)))"))).toBe(true);
  });

  test("a column headed like a term is another term, and prints apart from it", () => {
    const own = panel({}, ROWS.with(0, ROWS[0].with(3, "lag(x,1)")));
    const [x, column] = own.terms(["x, lag(x,1)"], "x");
    const kept = distinctTerms([lagTerm(own.index, x, 1), column, column]);
    expect(kept.map(({ name }) => name)).toEqual(["lag(x,1)", "lag(x,1) (2)"]);
    expect(namesOf("lag(x,1), lag(x)", own)).toEqual(["lag(x,1)", "lag(x,1) (2)"]);
  });

  test("a printed name, read again, is the same term", () => {
    const { expression } = randomExpressions({ numbers: ["x", "z"], groups: ["id", "zone"] });
    const check = (text) => {
      const { builder } = panel();
      const plan = builder.onePlan([text], "x");
      expect(builder.onePlan([plan.name], "x")).toMatchObject({ name: plan.name, key: plan.key });
    };
    fc.assert(fc.property(expression, check), { seed: 1, numRuns: 300 });
  });
});

describe("faults", () => {
  const faultOf = (text) => {
    try {
      return namesOf(text);
    } catch ({ message, place }) {
      return { message, marked: text.slice(place.from, place.to), from: place.from };
    }
  };

  test.each([
    ["x, 2*zz + 1", "zz", /"zz" \(at character 6\).*mean "z"/],
    ["x * , z", ",", /lacks a column or a number \(at character 5\)/],
    ["log(x*(z + 1)", "(", /parenthesis without its partner \(at character 4\)/],
    ["lag(x) z", "z", /lacks an operator or a comma/],
    ["1 < x < 3", "<", /a < x and x < b/],
    ["zone = 'nort'", "'nort'", /no row of zone holds.*mean "north"/],
    ["zone = north", "north", /quotes: 'north'/],
    ["zone = 'north", "'", /doesn't close/],
    ["zone > 'north'", "zone > 'north'", /uses > on text/],
    ["x + 'a'", "'a'", /compared with nothing/],
    ["year > 'soon'", "'soon'", /isn't a period/],
    ["movavg(x, 3)", "3", /range of lags/],
    ["winsor(x, 5)", "5", /from 0 to 0.5/],
    ["max(x)", "max(x)", /too few/],
    ["log(x as a)", "a", /"define"/],
    ["0,5*x", "0", /no header/],
    ["lag(2010)", "2010", /no header/],
    ["#9", "#9", /#1 to #6/],
    ["x, z, x:z", "x:z", /write x\*z/],
  ])("%s is marked at %s", (text, marked, message) => {
    expect(faultOf(text)).toMatchObject({ marked, message: expect.stringMatching(message) });
  });

  test.each([
    ["L.x", "lag(x)"],
    ["L(1/4).x", "lag(x, 1:4)"],
    ["L2D.x", "lag(diff(x), 2)"],
    ["F.x", "lead(x)"],
    ["i.zone", "dummies(zone)"],
    ["c.x#c.z", "x*z"],
    ["i.zone##c.x", "dummies(zone), x, dummies(zone)*x"],
    ["factor(year)", "dummies(year)"],
    ["I(x^2)", "x^2"],
    ["x(-1)", "lag(x)"],
    ["x(-1 to -4)", "lag(x, 1:4)"],
    ["x(2)", "lead(x, 2)"],
    ["d(x)", "diff(x)"],
    ["dlog(x)", "diff(log(x))"],
    ["2x", "2*x"],
    ["x**2", "x^2"],
    ["zone %in% c('a')", "x in (a, b)"],
    ["x > 1 & z", "and, or and not"],
    ["!z", "and, or and not"],
    ["x z", "commas"],
  ])("%s is translated to %s", (text, advice) => expect(faultOf(text).message).toContain(` ${advice}.`));

  test("a translation takes the place of the nearest header", () => {
    expect(faultOf("L.x").message).not.toMatch(/Did you mean/);
  });
});

describe("limits", () => {
  test.each([
    ["a long sum", `x${"+x".repeat(5000)}`, /limit is 2,000 characters/],
    ["a long list of values", `x in (1${",1".repeat(5000)})`, /limit is 2,000 characters/],
    ["many operations", `x${"+x".repeat(600)}`, /limit is 500/],
    ["parentheses", `${"(".repeat(5000)}x${")".repeat(5000)}`, /limit is 20/],
    ["signs", `${"-".repeat(10_000)}x`, /limit is 20/],
    ["powers", `x${"^x".repeat(5000)}`, /limit is 20/],
    ["products of ranges", "lag(x, 1:999)*lag(x, 1:999)*lag(x, 1:999)", /limit is 1,000/],
    ["a wide average", "movavg(x, 0:1000000000)", /limit is 1,000/],
  ])("%s", (_what, text, message) => expect(refusal(() => namesOf(text))).toMatch(message));

  test("dummies of an identifier", () => {
    const dataset = read([["x"], ...Array.from({ length: 5000 }, (_item, row) => [row])]);
    expect(refusal(() => namesOf("dummies(x)", dataset))).toMatch(/4,999 dummies, and the limit is 1,000/);
  });
});
