const fc = require("fast-check");
const { PSTR_FUNCTIONS } = require("../../src/formulas/catalogue/pstr");
const { compute } = require("../support/evaluate");
const { columnOf, expectClose, items, records } = require("../support/tables");
const { ONLY_FEW_UNITS, argumentsOf, FULL, pstr, simulate } = require("./support");

const rows = simulate({ units: 25, holes: 0.1 });
const changed = (change) => rows.map((row) => ({ ...row, ...change(row) }));
const noteOf = (table, term) => records(table).findLast((row) => row.Term === term).Note;

/** Figures that don't depend on names, order or units of measurement. */
function invariants(data) {
  const run = (name, header) => columnOf(pstr(name, data, ...FULL), header);
  return [run("ESTIMATE", "t").slice(0, -1), run("LINTEST", "HAC"), run("EVALTEST", "LM"), run("THRESHOLD", "t")];
}

describe("what must not matter", () => {
  const expected = invariants(rows);
  // Searches stop within about 1e-5 of a standard error of the optimum.
  const searched = { relative: 1e-4 };

  test("the order of rows, and the names of units", () => {
    const shuffles = fc.shuffledSubarray(
      changed(({ unit }) => ({ unit: `firm ${(unit * 7) % 26}` })),
      { minLength: rows.length },
    );
    fc.assert(
      fc.property(shuffles, (data) => expectClose(invariants(data), expected, searched)),
      { seed: 3, numRuns: 5 },
    );
  });

  test("the scale of any column", () => {
    const scales = fc.array(fc.constantFrom(1e-12, 1, 1e12), { minLength: 5, maxLength: 5 });
    const property = fc.property(scales, ([a, b, c, d, e]) => {
      const data = changed(({ y, x1, w, s, q }) => ({ y: a * y, x1: b * x1, w: c * w, s: d * s, q: e * q }));
      expectClose(invariants(data), expected, searched);
    });
    fc.assert(property, { seed: 4, numRuns: 12 });
  });

  test("a large offset in y or q", () => {
    expectClose(invariants(changed(({ y, q }) => ({ y: y + 1e8, q: q + 1e8 }))), expected, searched);
  });

  test("a large offset in the regressors, where a constant also switches", () => {
    const ssr = (name, offset) => {
      const data = changed(({ x1, x2, w }) => ({ x1: x1 + offset, x2: x2 - offset, w: w + offset, s: 1 }));
      return items(pstr(name, data, ...FULL, "show", "summary")).SSR;
    };
    for (const name of ["ESTIMATE", "THRESHOLD"]) expectClose(ssr(name, 1e5), ssr(name, 0), { relative: 1e-8 });
  });
});

describe("notes", () => {
  test("a clear fit has only the one on its few units", () => {
    for (const note of columnOf(pstr("ESTIMATE", rows, ...FULL), "Note")) expect(note).toMatch(ONLY_FEW_UNITS);
  });

  test("a collinear term is missing, and leaves the rest as they were", () => {
    const data = changed(({ unit }) => ({ v: unit }));
    const table = pstr("ESTIMATE", data, ...FULL, "controls", "v, w");
    expect(records(table)[2]).toMatchObject({
      Term: "v",
      Estimate: null,
      SE: null,
      Note: expect.stringMatching(/collinear/),
    });
    expectClose(table.toSpliced(3, 1), pstr("ESTIMATE", data, ...FULL));
  });

  test("a term that is both a control and switchonly has the curve that it would have in x", () => {
    const curve = (x, ...options) =>
      compute("PSTR.COEFFICIENTS", ...argumentsOf(rows).with(4, x), ...options, "fix", "3, 0", "points", 3);
    expectClose(curve("x1", "controls", "x2", "switchonly", "x2"), curve("x1, x2"));
  });

  test("gamma at its upper bound points to the threshold model, in every table built on the fit", () => {
    const options = [...FULL, "upper", "1, 2"];
    const table = pstr("ESTIMATE", rows, ...options);
    expect(records(table).at(-2)).toMatchObject({
      Estimate: 1,
      Note: expect.stringMatching(/upper bound.*PSTR.THRESHOLD/),
    });
    expect(noteOf(table, "c1")).toMatch(ONLY_FEW_UNITS);
    for (const name of ["EVALTEST", "COEFFICIENTS"])
      expect(records(pstr(name, rows, ...options))[0].Note).toMatch(/bound/);
    expect(items(pstr("TARGET", rows, ...options, "show", "summary"))).toMatchObject({
      Converged: true,
      Note: expect.stringMatching(/bound/),
    });
  });

  test("gamma at its lower bound is nearly linear", () => {
    expect(noteOf(pstr("ESTIMATE", rows, ...FULL, "lower", "20, -2"), "gamma")).toMatch(/lower bound.*nearly linear/);
  });

  test("c beyond q's range is outside, and leaves a regime thin", () => {
    expect(noteOf(pstr("ESTIMATE", rows, ...FULL, "fix", "1, 4"), "c1")).toMatch(/outside.*Under 5%/);
  });

  test.each([
    ["a 0/1 q", changed(({ q }) => ({ q: +(q > 0) })), "2, 0.5"],
    ["a huge gamma", rows, "1e50, 0"],
    ["a tiny gamma", rows, "1e-50, 0"],
  ])("%s makes the Hessian singular, so the transition is taken as known", (_, data, fix) => {
    const table = records(pstr("ESTIMATE", data, "fix", fix));
    expect(table[0]).toMatchObject({ SE: expect.any(Number), Note: expect.stringMatching(/singular.*known/) });
    expect(table.slice(-2).map(({ SE }) => SE)).toEqual([null, null]);
  });

  test("a switch at a value of q has derivatives like any other", () => {
    const errors = (c) => columnOf(pstr("ESTIMATE", rows, ...FULL, "m", 2, "fix", [[2, -3, c]]), "SE");
    expectClose(errors(rows[4].q), errors(rows[4].q + 1e-10), { relative: 1e-6 });
  });

  test("one unit has estimates, but no clustered errors", () => {
    const [first] = records(pstr("ESTIMATE", simulate({ units: 1, periods: 80 }), ...FULL));
    expect(first).toMatchObject({
      Estimate: expect.any(Number),
      SE: null,
      Note: expect.stringMatching(/too few units/),
    });
  });
});

describe("errors", () => {
  test.each([
    [/"q" is constant/, "ESTIMATE", changed(() => ({ q: 0.1 })), []],
    [/"v" is constant/, "EVALTEST", changed(() => ({ v: 2 })), ["against", "v"]],
    [/No row has a value of "v"/, "EVALTEST", changed(() => ({ v: null })), ["against", "v"]],
    [/Too few rows/, "LINTEST", simulate({ periods: 1 }), []],
    [/Too few rows/, "ESTIMATE", simulate({ units: 2, periods: 4 }), []],
    [/explain "y" exactly/, "THRESHOLD", changed(({ unit }) => ({ y: unit / 10 })), []],
    [/"x1" are of the order of .* Rescale/, "LINTEST", changed(({ x1 }) => ({ x1: x1 * 1e100 })), []],
    [/"start" has 2 numbers, but with "m" 2 it needs 3/, "ESTIMATE", rows, ["m", 2, "start", "1, 0"]],
    [/gamma, which must be positive/, "ESTIMATE", rows, ["lower", "0, 0"]],
    [/too extreme/, "ESTIMATE", rows, ["fix", "1e300, 0"]],
    [/lower bound of c1, 1, is above/, "ESTIMATE", rows, ["lower", "1, 1", "upper", "2, 0"]],
    [/"start" puts gamma at 5, outside/, "ESTIMATE", rows, ["start", "5, 0", "upper", "2, 1"]],
    [/global search for 12 switches/, "ESTIMATE", rows, ["m", 12]],
    [/"logx" needs positive values, but "x1"/, "RESPONSE", rows, ["logx", true]],
    [/"w", whose coefficient doesn't switch/, "RESPONSE", rows, [...FULL, "terms", "w"]],
    [/sheet's limit/, "RESPONSE", rows, ["points", 1000]],
    [/limit of "points"/, "TARGET", simulate({ units: 200 }), ["points", 1000]],
    [/"trim" 0.4.* threshold 2/, "THRESHOLD", rows, ["m", 2, "trim", 0.4]],
  ])("%p", (message, name, data, options) => {
    expect(() => pstr(name, data, ...options)).toThrow(message);
  });

  test("the linear model takes no transition", () => {
    expect(() => compute("PSTR.ESTIMATE", ...argumentsOf(rows, ""), "fix", "1, 0")).toThrow(/linear model/);
  });
});

test("small and degenerate panels give a table or an input error, in every function", () => {
  const distortions = [
    (x) => x,
    (x) => x,
    Math.round,
    (x) => +(x > 1),
    () => 1,
    (x) => (x > 1 ? null : x),
    (x) => Math.exp(9 * x),
  ];
  const scenario = fc.record({
    declaration: fc.constantFrom(...PSTR_FUNCTIONS),
    panel: fc.record({
      seed: fc.nat(),
      units: fc.integer({ min: 1, max: 9 }),
      periods: fc.integer({ min: 1, max: 9 }),
    }),
    distort: fc.array(fc.constantFrom(...distortions), { minLength: 4, maxLength: 4 }),
    show: fc.nat(),
    options: fc.record({
      effects: fc.constantFrom("unit", "twoways"),
      switchonly: fc.constantFrom("", "s", "q", "x1"),
      m: fc.constantFrom(1, 1, 2),
      order: fc.constantFrom(1, 3),
      test: fc.constantFrom("linearity", "constancy", "heterogeneity", "threshold"),
      fix: fc.constantFrom("", "", "", "1e9, 0", "1e-9, 1", "5, 1e9"),
      points: fc.constant(3),
      reps: fc.constant(3),
    }),
  });
  let tables = 0;
  const property = fc.property(scenario, ({ declaration, panel, distort: [a, b, c, d], show, options }) => {
    const data = simulate({ ...panel, holes: 0.1 }).map((r) => ({
      ...r,
      y: a(r.y),
      x1: b(r.x1),
      s: c(r.s),
      q: d(r.q),
    }));
    const names = Object.keys(declaration.tables);
    let table;
    try {
      table = compute(
        declaration.name,
        ...argumentsOf(data),
        Object.entries(options),
        "show",
        names[show % names.length],
      );
    } catch (error) {
      if (error.name === "InputError") return;
      throw error;
    }
    tables++;
    expect(table.every((row) => row.length === table[0].length && !row.includes(undefined))).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
  expect(tables).toBeGreaterThan(60);
});
