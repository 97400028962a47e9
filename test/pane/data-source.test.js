const fc = require("fast-check");
const { loadData, sourceReference } = require("../../taskpane/sources/data-source");
const { extentReference, parseArea } = require("../../workbook/addresses");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const GRUNFELD = example("grunfeld");
const FIRM = ["New", 1935, 1, 2, 3];

/** One sheet, whose blocks are bounded by empty rows, and by the empty columns at their sides. */
class Sheet extends PaperWorkbook {
  rows = GRUNFELD.map((row) => [...row]);
  sheets = new Map([["S", this.rows]]);

  async dataAround(area) {
    const isCell = area.rows * area.columns === 1;
    const filled = this.rows.flatMap((cells, row) =>
      cells.flatMap((cell, column) => (cell === null ? [] : { row, column })),
    );
    let [top, end] = [area.row, area.row + area.rows];
    while (isCell && this.rows[top - 1]?.length) top--;
    while (isCell && this.rows[end]?.length) end++;
    const inside = filled.filter(
      ({ row, column }) =>
        row >= top && row < end && (isCell || (column >= area.column && column < area.column + area.columns)),
    );
    const span = (places) => [Math.min(...places), Math.max(...places) - Math.min(...places) + 1];
    const [[row, rows], [column, columns]] = [span(inside.map((at) => at.row)), span(inside.map((at) => at.column))];
    return { sheet: "S", row, column, rows, columns };
  }
}

/** The data that the pane reads after `edit`, if it had read `reference` before. */
async function after(reference, edit) {
  const book = new Sheet();
  const { source } = await loadData(book, { area: parseArea(reference, "S") });
  edit(book.rows);
  return loadData(book, JSON.parse(JSON.stringify(source)));
}

test.each([
  ["rows are inserted above", "A4:E224", (rows) => rows.unshift([], [], [])],
  ["a title is put above", "A3:E223", (rows) => rows.unshift(["Investment"], [])],
  ["rows are appended", "A1:E223", (rows) => rows.push(FIRM, FIRM)],
  ["a row is inserted and filled", "A1:E222", (rows) => rows.splice(50, 0, FIRM)],
  ["empty rows are inserted", "A1:E223", (rows) => rows.splice(50, 0, [], [])],
  ["rows are deleted, and a remark moves up", "A1:E216", (rows) => rows.splice(216, 5, [], ["Source: Grunfeld"])],
  ["a column is inserted at the left", "B1:F221", (rows) => rows.forEach((row) => row.unshift(null))],
  ["a column is inserted within", "A1:F221", (rows) => rows.forEach((row, r) => row.splice(2, 0, r || "new"))],
])("when %s, the data is %s", async (_, expected, edit) => {
  expect(extentReference((await after("A1:E221", edit)).source.area)).toBe(expected);
});

test("no row is lost, wherever rows are inserted", async () => {
  const insertions = fc.array(fc.integer({ min: 1, max: 221 }), { maxLength: 5 });
  const holds = async (places, above) => {
    const { range } = await after("A1:E221", (rows) => {
      for (const place of places) rows.splice(place, 0, FIRM);
      rows.unshift(...Array(above).fill([]));
    });
    expect(range.filter(([firm]) => firm !== "New")).toEqual(GRUNFELD);
    expect(range).toHaveLength(221 + places.length);
  };
  await fc.assert(fc.asyncProperty(insertions, fc.nat(200), holds), { seed: 1, numRuns: 25 });
});

test("a choice of some columns gains rows, and no columns", async () => {
  expect(extentReference((await after("A1:D221", (rows) => rows.push(FIRM))).source.area)).toBe("A1:D222");
});

test("a choice of some rows stays, and the rows below it are counted", async () => {
  const { source, rowsBelow } = await after("A1:E101", (rows) => rows.push(FIRM));
  expect([extentReference(source.area), rowsBelow]).toEqual(["A1:E101", 121]);
});

test("a spill is followed when it moves, and becomes a plain block when it is pasted as values", async () => {
  const book = new Sheet();
  const source = { area: parseArea("A1:E221", "S"), follows: "spill" };
  book.rows.unshift([]);
  book.spills = [parseArea("A2:E222", "S")];
  expect(sourceReference((await loadData(book, source)).source)).toBe("'S'!$A$2#");
  book.spills = [];
  expect(sourceReference((await loadData(book, source)).source)).toBe("'S'!$A$2:$E$222");
});
