const { compute, resultOf } = require("../support/evaluate");
const { changed, simulatePanel } = require("../support/simulate");
const { columnOf, expectClose, items } = require("../support/tables");

/** Simulated and balanced: 40 units by 7 periods. */
const data = simulatePanel({ seed: 3, units: 40, periods: 7 }, ({ normal, before, effect }) => {
  const x = normal();
  const y = 10 + 0.5 * ((before.y ?? 10) - 10) + x + effect / 2 + normal();
  const [previous, rounded] = [before.y ?? null, before.y ? Number(Math.log(before.y).toFixed(4)) : null];
  return { y, x, z: x + normal(), area: Math.exp(effect), previous, rounded };
});
const gmm = (table, y, x, ...options) =>
  compute("PANEL.REGRESS", table, "unit", "time", y, x, "model", "gmm-difference", "collapse", true, ...options);
const notesOf = (...args) => columnOf(gmm(data, ...args), "Note");

describe("instruments that hold the error", () => {
  test.each([
    ["y", "lag(y)^2"],
    ["y", "previous*(time > 4)"],
    ["diff(y)", "previous"],
    ["log(y)", "rounded"],
    ["log(y)", "lag(y)"],
    ["lead(y)", "y^2"],
    ["y", "movavg(y, 1:2)"],
  ])("for %s, %s instruments itself until it is endogenous", (y, term) => {
    expect(notesOf(y, `${term}, x`)).toEqual([expect.stringMatching(/instruments itself.*"endogenous"/), ""]);
    expect(items(gmm(data, y, `${term}, x`, "show", "summary")).Note).toMatch(/instruments itself/);
    expect(notesOf(y, `${term}, x`, "endogenous", term)).toEqual(["", ""]);
  });

  test("a column that the outcome merely shares is no lag of it", () => {
    expect(notesOf("y/area", "lag(y/area), x/area, lag(x)")).toEqual(["", "", ""]);
  });

  test("an outside instrument is doubted at the first lag, and in a system at any", () => {
    const noteWith = (...options) => notesOf("y", "lag(y), x", "instruments", ...options).at(-1);
    expect(noteWith("previous")).toMatch(/instrument previous/);
    expect(noteWith("lag(y, 2)")).toBe("");
    expect(noteWith("lag(y, 2)", "model", "gmm-system")).toMatch(/instrument lag\(y,2\)/);
  });

  test.each([
    ["y", "y", "1:3", true],
    ["diff(y)", "y", "1:3", true],
    ["y", "x, y", "2:3, 1:3", true],
    ["y", "x, y", "1:3, 2:3", false],
    ["y", "lag(y)", "1:99", false],
    ["y", "previous", "1:99", false],
  ])("for %s, gmmvars %s at lags %s are too recent: %s", (y, gmmvars, gmmlags, isDoubted) => {
    const [note] = notesOf(y, "x", "gmmvars", gmmvars, "gmmlags", gmmlags);
    expect(note.includes('"gmmlags"')).toBe(isDoubted);
  });

  test("a projection's first lag is too recent as well", () => {
    const options = ["model", "gmm-difference", "collapse", true, "horizon", 0, "gmmlags"];
    const noteAt = (lags) => columnOf(compute("LP.PANEL", data, "unit", "time", "y", "x", ...options, lags), "Note")[0];
    expect([noteAt("1:3"), noteAt("2:3")]).toEqual([expect.stringMatching(/"gmmlags"/), ""]);
  });
});

describe("xtabond2's conventions", () => {
  const styled = (table, ...options) => gmm(table, "y", "lag(y), x", "gmmstyle", "xtabond2", ...options);
  const summaryOf = (table, ...options) => items(styled(table, ...options, "show", "summary"));
  const system = ["model", "gmm-system"];

  test("change no estimate of difference GMM on complete data", () => {
    const options = ["effects", "twoways", "steps", 2];
    expectClose(styled(data, ...options), gmm(data, "y", "lag(y), x", ...options));
  });

  test("let a difference reach outside the sample", () => {
    expect(summaryOf(data, "sample", "4:7").Observations).toBe(4 * 40);
    expect(summaryOf(data, "sample", "4:7", ...system).Observations).toBe(4 * 40);
    // The difference at 4 needs the row at 3, and nothing earlier.
    const options = ["gmmlags", "2:2", "effects", "twoways"];
    expectClose(styled(data, "sample", "4:7", ...options), gmm(data, "y", "lag(y), x", "sample", "3:7", ...options));
  });

  test("drop the rows of an equation whose instrument is missing", () => {
    const blank = changed(data, "z", (cell, row) => (row === 3 ? null : cell));
    expect(summaryOf(blank, "instruments", "z").Observations).toBe(5 * 40 - 2);
    expect(summaryOf(blank, "instruments", "z", ...system).Observations).toBe(6 * 40 - 1);
    const inLevels = [...system, "gmmstyle", "xtabond2-level"];
    expect(styled(blank, "instruments", "z", ...inLevels, "show", "fitted")).toHaveLength(1 + 5 * 40);
  });

  test("give the same tests of the instruments after one step and two", () => {
    const [one, two] = [1, 2].map((steps) => summaryOf(data, ...system, "steps", steps));
    expectClose([one["Sargan-Hansen"], one.Sargan], [two["Sargan-Hansen"], two.Sargan]);
  });

  test("with Stata's inference scale the errors, take t(G) without a constant, and keep the AR tests", () => {
    const [plain, small] = ["classic", "stata"].map((inference) => styled(data, "inference", inference));
    const factor = Math.sqrt((40 / 39) * (199 / 198));
    expectClose(
      columnOf(small, "SE"),
      columnOf(plain, "SE").map((se) => se * factor),
    );
    const [, [, estimate, se, , , , upper]] = small;
    expect((upper - estimate) / se).toBeCloseTo(2.021075, 5);
    expect(summaryOf(data, "inference", "stata")["AR(2)"]).toBe(summaryOf(data)["AR(2)"]);
  });

  test("are named in the record and under the table for a paper", () => {
    const options = [...system, "gmmstyle", "xtabond2", "steps", 2, "inference", "stata", "show", "paper"];
    const { table, model } = resultOf("PANEL.REGRESS", data, "unit", "time", "y", "lag(y), x", ...options);
    expect(model.sources).toContain("Roodman (2009)");
    expect(items(table)).toMatchObject({
      "GMM style": "xtabond2",
      "Standard errors": "Clustered by unit (Windmeijer, as Stata)",
      "Sargan p": expect.any(String),
    });
  });

  test.each([
    [["gmmstyle", "xtabond2-level"], /gmm-system/],
    [["gmmstyle", "standard", "inference", "stata"], /"gmmstyle" to xtabond2/],
    [["inference", "modern"], /can't have "inference" modern/],
    [["model", "within", "collapse", false], /"gmmstyle" doesn't apply/],
  ])("refuse %j", (options, message) => {
    expect(() => styled(data, ...options)).toThrow(message);
  });
});
