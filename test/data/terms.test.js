const { termFor } = require("../../src/data/terms/scan");
const { read, valuesOf, refusal } = require("./sheets");

const ODD = ["Sales, net", "GDP (real)", "p:q", "log(z)", "2001 [YR2001]", "x], y", "share (%", "[raw]"];
const HEADER = ["t", "a", "B", null, "c", ...ODD];
const dataset = read(
  [HEADER, ...[1, 2, 3, 5].map((t) => HEADER.map((name, i) => (name ? t ** i || t : null)).with(0, t))],
  {
    time: "t",
    mentions: [],
  },
);
const namesOf = (...texts) => dataset.terms(texts, "x").map((term) => term.name);

test.each([
  [" A , b,", ["a", "B"]],
  ["a:c", ["a", "B", "c"]],
  ["[c] : [a]", ["c", "B", "a"]],
  ["lag(a), LAG ( a , 2 ), lead(a), lag(a, -2)", ["lag(a,1)", "lag(a,2)", "lead(a,1)", "lead(a,2)"]],
  ["lag(diff(a:b), 1:2)", ["lag(diff(a),1)", "lag(diff(a),2)", "lag(diff(B),1)", "lag(diff(B),2)"]],
  ["lead(log(c), 1:2)", ["lead(log(c),1)", "lead(log(c),2)"]],
  ["a, GDP (real), 2001 [YR2001], log(z)", ["a", "GDP (real)", "2001 [YR2001]", "log(z)"]],
  ["diff(Sales, net), lag(GDP (real), 2)", ["diff(Sales, net)", "lag(GDP (real),2)"]],
])("%s", (text, names) => expect(namesOf(text)).toEqual(names));

test.each(ODD)("the header %s is a term as it stands, and anywhere through termFor", (header) => {
  expect(namesOf(header)).toEqual([header]);
  expect(namesOf(`a, lag(${termFor(header)}, 2), ${termFor(header)}`)).toEqual(["a", `lag(${header},2)`, header]);
});

test("a header is found by a name in brackets, an operator or a span", () => {
  for (const text of ["[Sales, net]", "lag(log([Sales, net]), 1:2)", "[Sales, net]:[Sales, net]"]) {
    const titled = read([["Report", "for 2001"], [], ["Sales, net"], [1]], { mentions: [text] });
    expect(valuesOf(titled, "Sales, net")).toEqual([1]);
  }
});

test("leads, lags and differences follow the calendar", () => {
  expect(valuesOf(dataset, "lag(a)")).toEqual([null, 1, 2, null]);
  expect(valuesOf(dataset, "lead(a, 2)")).toEqual([3, null, 5, null]);
  expect(valuesOf(dataset, "diff(b)")).toEqual([null, 3, 5, null]);
});

test("a term is built once, however it is spelt", () => {
  expect(dataset.term(["lag(A)"], "y")).toBe(dataset.terms(["lag([a], 1:2)"], "x")[0]);
});

test.each([
  ["lag(a", /parenthesis/],
  ["a)", /parenthesis/],
  ["[a", /bracket/],
  ["lag()", /without a column/],
  ["lag(a, 1.5)", /whole number/],
  ["lag(a, b)", /whole number/],
  ["a:b:c", /colon/],
])("%s is refused", (text, message) => expect(refusal(() => namesOf(text))).toMatch(message));

test("where one term is due, several are refused", () => {
  expect(refusal(() => dataset.term(["a:c"], "y"))).toMatch(/"y" takes one term.*gives 3/);
});

describe("limits", () => {
  const nested = (levels) => `${"diff(".repeat(levels)}a${")".repeat(levels)}`;

  test("20 levels of nesting", () => {
    expect(namesOf(nested(20))).toHaveLength(1);
    for (const levels of [21, 50_000]) expect(refusal(() => namesOf(nested(levels)))).toMatch(/limit is 20/);
  });

  test("1,000 regressors", () => {
    expect(namesOf("lag(a, 1:1000)")).toHaveLength(1000);
    for (const text of ["lag(a, 0:1000)", "lag(a, 1:1000000000)", "lag(lag(lag(a:c, 1:999), 1:999), 1:999)"]) {
      expect(refusal(() => namesOf(text))).toMatch(/limit is 1,000/);
    }
  });

  test("a lag beyond any sheet", () => {
    expect(refusal(() => namesOf("lag(a, 99999999999)"))).toMatch(/limit is 1,048,575/);
  });
});
