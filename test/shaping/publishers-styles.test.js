// Lays out a random panel in a random style, and reads it back. Each number must return to its own unit, period and
// variable, or the user must be told.
const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { range } = require("../data/sheets");
const { resultOf } = require("../support/evaluate");

const UNITS = ["Norland", "Sudland", "Estmark", "Westria"];
const VARIABLES = ["ROA", "Net sales", "debt"];

const styles = fc.record({
  /** Which runs across the columns. */
  across: fc.constantFrom("periods", "units"),
  units: fc.integer({ min: 2, max: 4 }),
  periods: fc.integer({ min: 2, max: 5 }),
  variables: fc.integer({ min: 1, max: 3 }),
  spelling: fc.constantFrom("year", "text", "fiscal", "quarter"),
  mark: fc.constantFrom("", "", " (RE)", " 1/", "*", " so far"),
  variablesStand: fc.constantFrom("above", "below", "inside"),
  labelsAre: fc.constantFrom("merged", "merged", "repeated", "centred"),
  keyStands: fc.constantFrom("top", "bottom", "alone"),
  flags: fc.constantFrom("none", "before", "after", "attached"),
  title: fc.constantFrom([], [["Table 4"]], [["Source:", "invented"], []], [[null, "Accounts"]]),
  total: fc.constantFrom("none", "none", "row", "column"),
  holes: fc.array(fc.nat(59), { maxLength: 3 }),
});

function periodOf({ spelling }, at) {
  const year = 2011 + at;
  const quarter = `${2011 + (at >> 2)}Q${1 + (at % 4)}`;
  return { year, text: `${year}`, fiscal: `${year}-${year - 1999}`, quarter }[spelling];
}

/** Each number tells its own place. */
const numberAt = (unit, period, variable) => 1000.5 + 100 * unit + 10 * period + variable;

function layOut(style) {
  const { across, variablesStand, labelsAre, flags, keyStands } = style;
  const periods = range(style.periods).map((at) => periodOf(style, at));
  if (style.mark) periods.push(periods.pop() + style.mark);
  const units = UNITS.slice(0, style.units);
  const [heads, stubs] = across === "periods" ? [periods, units] : [units, periods];
  const pairs = range(heads.length).flatMap((head) => range(style.variables).map((variable) => [head, variable]));
  if (variablesStand === "above") pairs.sort((a, b) => a[1] - b[1]);

  const numbers = [];
  const cellsOf = ([head, variable], stub) => {
    const [unit, period] = across === "periods" ? [stub, head] : [head, stub];
    const isHole = stub > 0 && style.holes.includes(15 * unit + 3 * period + variable);
    if (!isHole) numbers.push([unit, period, variable]);
    const value = isHole ? ".." : numberAt(unit, period, variable);
    const flag = (stub + head) % 3 === 0 && !isHole;
    const own = flag ? "(B)" : null;
    return { none: [value], before: [own, value], after: [value, own], attached: [flag ? `${value}p` : value] }[flags];
  };
  const body = stubs.map((stub, at) => [stub, ...pairs.flatMap((pair) => cellsOf(pair, at))]);

  const columns = pairs.flatMap((pair) => (flags === "before" || flags === "after" ? [pair, pair] : [pair]));
  const [headOf, variableOf] = [([head]) => heads[head], ([, variable]) => VARIABLES[variable]];
  const isInside = variablesStand === "inside" && across === "periods";
  const labelers = isInside
    ? [(pair) => `${variableOf(pair)} ${headOf(pair)}`]
    : variablesStand === "above"
      ? [variableOf, headOf]
      : [headOf, variableOf];
  const header = labelers.map((labelOf, level) => {
    const labels = columns.map((pair, at) => {
      const run = columns.flatMap((other, place) =>
        (level ? other === pair : labelOf(other) === labelOf(pair)) ? place : [],
      );
      const shown = labelsAre === "centred" && level === 0 ? run[run.length >> 1] : run[0];
      return labelsAre === "repeated" || at === shown ? labelOf(pair) : null;
    });
    return [null, ...labels];
  });
  if (keyStands === "alone") header.push([null]);
  header.at(keyStands === "top" ? 0 : -1)[0] = "Key";

  const TOTAL = 77777.5;
  if (style.total === "row")
    body.push([null, ...columns.map((_, at) => (typeof body[0][at + 1] === "number" ? TOTAL : null))]);
  if (style.total === "column") {
    header[0][1 + columns.length] = "Total";
    for (const row of body) row.push(TOTAL);
  }
  const rows = [...style.title, ...header, ...body, [], ["Note: all values are invented."]];
  return { rows, numbers, units, periods, total: rows.flat().includes(TOTAL) ? TOTAL : undefined };
}

test("every number comes back in its place, or there is a message", () => {
  let read = 0;
  const property = fc.property(styles, (style) => {
    const { rows, numbers, units, periods, total } = layOut(style);
    let result;
    try {
      result = resultOf(style.across === "periods" ? "PANEL.LONG" : "PANEL.STACK", rows, "Key");
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    read++;
    const [header, ...body] = result.table;
    const found = new Map(body.flatMap((row) => row.map((cell, at) => [cell, `${row[0]} ${header[at]} ${row[1]}`])));
    for (const [unit, period, variable] of numbers) {
      // Without "unitrow", units and variables may change places, in plain view.
      const place = found.get(numberAt(unit, period, variable));
      expect(place).toContain(units[unit]);
      expect(place).toContain(String(periodOf(style, period)));
      if (style.variables > 1) expect(place).toContain(VARIABLES[variable]);
    }
    expect(new Set(body.map((row) => row[1])).size).toBe(periods.length);
    if (total && !found.has(total)) expect(result.leftOut).not.toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  // Centred labels and unknown marks are refused, but most styles must be read.
  expect(read).toBeGreaterThan(150);
});
