const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { openExcel } = require("./open-excel");

const REGRESSION = '"firm", "year", "y", "x", "se", "classical"';
/** y = 2x + a firm's effect, with true zeros in both. The blank taken for 0 would pull the slope far from 2. */
const LINE = [
  ["firm", "year", "y", "x"],
  ...[0, 1, 2, 3].map((x) => ["a", 2000 + x, 2 * x, x]),
  ...[0, 1, 2, 3].map((x) => ["b", 2000 + x, x === 2 ? null : 50 + 2 * x, x]),
];
/** The mean is 3, or 2 with the blank as 0. */
const VALUES = [0, null, 6].map((value) => ["a", value]);

let host;
let excel;
let made = 0;

beforeAll(async () => {
  host = await openExcel({ spacesResults: false });
  excel = host.excel;
});
afterAll(() => host?.close());
afterEach(() => {
  excel.names.length = excel.tables.length = 0;
  for (const sheet of excel.sheets.slice(1)) excel.removeSheet(sheet);
  excel.setHabits({});
});

/** A new sheet, and a way to calculate beside its data. Its name needs quoting. */
function sheetOf(rows) {
  const prefix = `'${excel.addSheet(`Ann's ${++made}`, rows).name.replace("'", "''")}'!`;
  return { prefix, calculate: (formula, cell = "P1") => host.calculate(prefix + cell, formula) };
}
const slopeOf = (table) => (table[0][0].error ? table[0][0] : columnOf(table, "Estimate")[0]);
const refusal = (text) => [[{ error: "#VALUE!", message: expect.stringContaining(text) }]];
const TWO = expect.closeTo(2, 9);

describe.each(["never", "optional", "always"])("where blanks are passed as 0: %s", (blanksAsZero) => {
  beforeEach(() => excel.setHabits({ blanksAsZero }));

  test("a blank in the data is missing, and a zero is a zero", async () => {
    const { calculate } = sheetOf(LINE);
    expect(slopeOf(await calculate(`=PANEL.REGRESS(A1:D9, ${REGRESSION})`))).toEqual(TWO);
    expect(await calculate(`=PANEL.REGRESS(A1:D9, ${REGRESSION}, "show", "fitted")`)).toHaveLength(1 + 7);
  });

  test("so it is in a column, and when a blank becomes a zero", async () => {
    const { prefix, calculate } = sheetOf(VALUES);
    expect((await calculate("=PANEL.MEAN(B1:B3, A1:A3)"))[0]).toEqual([3]);
    excel.enter(`${prefix}B2`, 0);
    expect((await host.settled(`${prefix}P1`))[0]).toEqual([2]);
  });

  test("a blank cell for an argument means its default", async () => {
    const { calculate } = sheetOf([1, 2, 3].map((t) => ["a", t, 10 * t]));
    expect((await calculate("=PANEL.LAG(C1:C3, A1:A3, B1:B3, H1)")).slice(1)).toEqual([[10], [20]]);
  });
});

describe.each(["flat", "nested", "none"])("where the options' addresses come %s", (repeatedAddresses) => {
  test("a blank value means the default, in a block or a pair, and a zero is a zero", async () => {
    excel.setHabits({ repeatedAddresses });
    const { prefix, calculate } = sheetOf(example("us_macro"));
    for (const [cell, input] of Object.entries({ N1: "horizon", N3: "lags", O3: 1 })) excel.enter(prefix + cell, input);
    const lastHorizon = async (options) =>
      columnOf(await calculate(`=LP.IRF(J1:J204, "unemp", ${options})`), "Horizon").at(-1);
    expect(await lastHorizon("N1:O3")).toBe(12);
    expect(await lastHorizon('"lags", 1, "horizon", O1')).toBe(12);
    expect(await lastHorizon('"horizon", 0')).toBe(0);
    excel.enter(`${prefix}O1`, 0);
    expect(await lastHorizon("N1:O3")).toBe(0);
  });
});

describe("finding the true blanks", () => {
  beforeEach(() => excel.setHabits({ blanksAsZero: "always" }));

  test("through a table, a name and a call inside another function", async () => {
    const { prefix, calculate } = sheetOf(LINE);
    excel.defineTable("Firms", `${prefix}A1:D9`);
    excel.defineName("Line", `${prefix}A1:D9`);
    expect(slopeOf(await calculate(`=PANEL.REGRESS(Firms[#All], ${REGRESSION})`))).toEqual(TWO);
    expect(await calculate(`=INDEX(PANEL.REGRESS(Line, ${REGRESSION}), 2, 2)`)).toEqual([[TWO]]);
  });

  test("in a whole column", async () => {
    const { calculate } = sheetOf(VALUES);
    expect(await calculate("=PANEL.MEAN(B:B)")).toEqual([[3]]);
  });

  test("a zero that another formula spills is a zero", async () => {
    const { calculate } = sheetOf([1, 2, 3].map((value) => ["a", value]));
    await calculate("=PANEL.DEMEAN(B1:B3, A1:A3)", "D1");
    expect((await calculate("=PANEL.COUNT(D1#, A1:A3)"))[0]).toEqual([3]);
  });

  test("a calculated array is taken as it is, unless it was calculated from blanks", async () => {
    const { calculate } = sheetOf([...VALUES, ["a", 0], ["a", 3]]);
    expect(await calculate("=PANEL.MEAN({0;6})")).toEqual([[3]]);
    expect(await calculate("=PANEL.MEAN(B3:B5*2)")).toEqual([[6]]);
    expect(await calculate("=PANEL.MEAN(VSTACK(B1:B3, B5))")).toEqual(refusal("B1:B3, whose blank cells"));
    expect(await calculate('=PANEL.MEAN(VSTACK(IF(B1:B3="", "", B1:B3), B5))')).toEqual([[3]]);
  });

  test("so is one calculated from a table's column, whose totals don't count", async () => {
    const { prefix, calculate } = sheetOf([...LINE, ["Total", null, null, null]]);
    excel.defineTable("Firms", `${prefix}A1:D10`, { hasTotals: true });
    expect(await calculate("=PANEL.MEAN(Firms[x]*2)")).toEqual([[3]]);
    expect(await calculate("=PANEL.MEAN(Firms[y]*2)")).toEqual(refusal("C2:C9, whose blank cells"));
  });

  test("cells that no longer match the call are never mixed with it", async () => {
    const { prefix } = sheetOf(VALUES);
    excel.enter(`${prefix}P1`, "=PANEL.MEAN(B1:B3)");
    // As in manual calculation: the cell changes, and the call stands.
    excel.sheets.at(-1).put({ row: 2, column: 1, value: 7 });
    expect(await host.settled(`${prefix}P1`)).toEqual(refusal("couldn't be checked"));
  });

  describe.each([true, false])("in a stream that is told its addresses: %s", (streamAddresses) => {
    const rows = example("two_switch").map((row, r) => row.with(2, r === 5 ? null : r === 6 ? 0 : row[2]));
    const expected = () => compute("PSTR.BOOTSTRAP", rows, "unit", "period", "y", "x1", "q", "reps", 49);
    const formula = (data) => `=PSTR.BOOTSTRAP(${data}, "unit", "period", "y", "x1", "q", "reps", 49, "seed", N1)`;

    test.each(["A1:G401", "Switch[#All]"])("%s", async (data) => {
      excel.setHabits({ blanksAsZero: "always", streamAddresses });
      const { prefix, calculate } = sheetOf(rows);
      excel.defineTable("Switch", `${prefix}A1:G401`);
      expectClose(await calculate(formula(data)), expected());
    });
  });

  test("a stream that could have come from two ranges with different blanks is refused", async () => {
    excel.setHabits({ blanksAsZero: "always", streamAddresses: false });
    const [withBlank, withZero] = [null, 0].map((cell) =>
      sheetOf(example("two_switch").map((row, r) => (r === 5 ? row.with(2, cell) : row))),
    );
    const formula = '=PSTR.BOOTSTRAP(A1:G401, "unit", "period", "y", "x1", "q", "reps", 9)';
    await withBlank.calculate(formula);
    expect(await withZero.calculate(formula)).toEqual(refusal("couldn't be checked"));
  });
});

describe("errors and data types in a range", () => {
  const withCell = (row, column, cell) => LINE.map((cells, r) => (r === row ? cells.with(column, cell) : cells));
  const country = (text) => ({ type: "LinkedEntity", text, basicType: "Error", basicValue: "#VALUE!" });

  describe.each(["as a range", "by name"])("%s", (route) => {
    const regress = (rows) => {
      const { prefix, calculate } = sheetOf(rows);
      return calculate(`=PANEL.REGRESS(${route === "by name" ? `"${prefix}A1:E9"` : "A1:E9"}, ${REGRESSION})`);
    };

    test("an error in an unused column is ignored, and #N/A is missing", async () => {
      const rows = withCell(2, 2, { error: "#N/A" }).map((row, r) => [
        ...row,
        r === 0 ? "ratio" : { error: "#DIV/0!" },
      ]);
      expect(slopeOf(await regress(rows))).toEqual(TWO);
    });

    test("another error in a used column is quoted", async () => {
      expect(await regress(withCell(2, 2, { error: "#DIV/0!" }))).toEqual(refusal("#DIV/0!"));
    });

    test("a country is its name, and a formatted number its number", async () => {
      const formatted = { type: "FormattedNumber", basicType: "Double", basicValue: 2, numberFormat: "0.0" };
      const rows = withCell(2, 2, formatted).map((row, r) => (r === 0 ? row : row.with(0, country(`Land ${row[0]}`))));
      expect(slopeOf(await regress(rows))).toEqual(TWO);
    });
  });
});

describe("data given by name", () => {
  test("a table comes with its header and without its totals", async () => {
    const { prefix, calculate } = sheetOf([...LINE, ["b", 2004, 999, 4]]);
    excel.defineTable("Firms", `${prefix}A1:D10`, { hasTotals: true });
    expect(slopeOf(await calculate(`=PANEL.REGRESS("firms", ${REGRESSION})`))).toEqual(TWO);
    expect(await calculate(`=PANEL.REGRESS("Frims", ${REGRESSION})`)).toEqual(refusal('Did you mean "Firms"?'));
    expect(await host.workbook.namedAreas()).toMatchObject([{ name: "Firms", kind: "table", area: { rows: 10 } }]);
  });

  test("a range that Excel refuses to pass, and that no one response could hold, is read in blocks", async () => {
    excel.setHabits({ mostCellsInCall: 10_000 });
    const remark = "a long remark ".repeat(60);
    const rows = Array.from({ length: 14_000 }, (_, i) => [
      i >> 2,
      i % 4,
      i + 2 * Math.sin(i) - (i % 4),
      Math.sin(i),
      remark,
    ]);
    const { prefix, calculate } = sheetOf([[...LINE[0], "remark"], ...rows]);
    expect(await calculate(`=PANEL.REGRESS(A1:E14001, ${REGRESSION})`)).toEqual([[{ error: "#CALC!" }]]);
    expect(await host.workbook.formulas()).toMatchObject([
      { message: expect.stringContaining("with its sheet, as text") },
    ]);

    expect(slopeOf(await calculate(`=PANEL.REGRESS("${prefix}A:E", ${REGRESSION})`))).toEqual(TWO);
    expect(await calculate(`=PANEL.INFO("${prefix}A:E", "firm", "year")`)).toContainEqual(["Observations", 14_000]);
  });

  test("a refresh reruns a stream, which Excel's recalculation doesn't", async () => {
    const { prefix, calculate } = sheetOf(example("two_switch"));
    excel.defineName("Switch", `${prefix}A1:G401`);
    await calculate('=PSTR.BOOTSTRAP("Switch", "unit", "period", "y", "x1", "q", "reps", 19)');
    excel.enter(`${prefix}C2`, 50);
    await host.workbook.refresh();
    const rows = excel.sheets.at(-1).values(excel.resolve(`${prefix}A1:G401`));
    const expected = compute("PSTR.BOOTSTRAP", rows, "unit", "period", "y", "x1", "q", "reps", 19);
    await eventually(() => expectClose(excel.shown(`${prefix}P1`), expected));
  });
});
