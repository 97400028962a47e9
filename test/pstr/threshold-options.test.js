const { compute } = require("../support/evaluate");
const { columnOf, expectClose, items, records } = require("../support/tables");
const { pstr, simulate } = require("./support");

const rows = simulate({ truth: [1000, 0.2], holes: 0.1 });

test.each(["cluster", "classical", "robust", "driscoll-kraay"])("%s errors are those of the split regression", (se) => {
  const split = rows.map(({ unit, time, y, x1, x2, w, q }) => [
    ...[unit, time, y, w],
    ...[q <= -0.5, q > -0.5 && q <= 0.2, q > 0.2].flatMap((inside) => [x1 * inside, x2 * inside]),
  ]);
  const header = ["unit", "time", "y", "w", "a", "b", "c", "d", "e", "f"];
  const expected = compute("PANEL.REGRESS", [header, ...split], "unit", "time", "y", "w:f", "se", se);
  const found = pstr("THRESHOLD", rows, "controls", "w", "m", 2, "fix", "0.2, -0.5", "se", se);
  for (const name of ["Estimate", "SE"]) expectClose(columnOf(found, name).slice(0, 7), columnOf(expected, name));
  expect(columnOf(found, "Estimate").slice(7)).toEqual([-0.5, 0.2]);
});

test("a fixed threshold keeps the search's confidence set, and is told if it lies outside", () => {
  const last = (...options) => records(pstr("THRESHOLD", rows, ...options)).at(-1);
  const searched = last();
  expect(last("fix", searched.Estimate)).toEqual(searched);
  expect(last("fix", 1.9)).toMatchObject({ Estimate: 1.9, LB: searched.LB, UB: searched.UB });
  expect(last("fix", 1.9).Note).toMatch(/fixed outside its confidence set/);
});

test("fix must list m thresholds that leave no regime empty", () => {
  expect(() => pstr("THRESHOLD", rows, "fix", "3, 0.2")).toThrow(/without gamma/);
  expect(() => pstr("THRESHOLD", rows, "fix", 9)).toThrow(/no row in regime 2/);
  expect(() => pstr("THRESHOLD", rows, "m", 2, "fix", "0.2, 0.2")).toThrow(/no row in regime 2/);
});

test("a block's gamma and c are still the smooth model's", () => {
  const block = [["fix", "1, 0.2"]];
  expect(items(pstr("THRESHOLD", rows, block, "show", "summary"))["Options passed over"]).toBe("fix");
  expect(pstr("THRESHOLD", rows, block, "m", 2)).toEqual(pstr("THRESHOLD", rows, "m", 2));
  expect(columnOf(pstr("THRESHOLD", rows, [...block, ["m", 2]]), "Estimate").slice(-2)).toEqual([0.2, 1]);
});
