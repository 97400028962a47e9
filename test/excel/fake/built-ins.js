const { single, WHOLE_SHEET } = require("./sheet");

const isError = (cell) => !!cell?.error;
const text = (cell) => String(cell ?? "");

/** Applies a function cell by cell. An argument of one cell serves every cell. */
const withErrors =
  (operation) =>
  (...ranges) => {
    const shape = ranges.find((range) => range.length * range[0].length > 1) ?? ranges[0];
    return shape.map((row, r) =>
      row.map((_, c) => operation(...ranges.map((range) => (range[r] ?? range[0]).at(c % range[0].length)))),
    );
  };

const cellByCell = (operation) => withErrors((...cells) => cells.find(isError) ?? operation(...cells));

/** The few of Excel's own functions that the tests use, from ranges to a range. Arithmetic takes a blank for 0. */
const OF_VALUES = {
  "=": cellByCell((a, b) => (a ?? "") === (b ?? "")),
  ">": cellByCell((a, b) => a > b),
  "&": cellByCell((a, b) => text(a) + text(b)),
  "+": cellByCell((a, b) => Number(a) + Number(b)),
  "-": cellByCell((a, b) => a - b),
  "*": cellByCell((a, b) => a * b),
  NOT: cellByCell((test) => !test),
  IF: withErrors((test, yes, no) => (isError(test) ? test : test ? yes : no)),
  IFERROR: withErrors((value, other) => (isError(value) ? other : value)),
  ISERROR: withErrors(isError),
  ISBLANK: withErrors((cell) => cell === null),
  LEN: cellByCell((cell) => text(cell).length),
  TRIM: cellByCell((cell) => text(cell).trim()),
  LEFT: cellByCell((cell, count) => text(cell).slice(0, count)),
  FIND: cellByCell((sought, cell) => text(cell).indexOf(sought) + 1 || { error: "#VALUE!" }),
  REPLACE: cellByCell((cell, from, count, put) => cell.slice(0, from - 1) + put + cell.slice(from - 1 + count)),
  MATCH: ([[sought]], range) => [[range.flat().indexOf(sought) + 1 || { error: "#N/A" }]],
  COUNT: (range) => [[range.flat().filter((cell) => typeof cell === "number").length]],
  SUM: (range) => [[range.flat().reduce((sum, cell) => sum + Number(cell), 0)]],
  INDEX: (range, [[row]], [[column]]) => [[range[row - 1]?.[column - 1] ?? range[0][0]]],
  VSTACK: (...ranges) => ranges.flat(),
};

/** An operand that is a reference. Its cells are read only if they are wanted. */
function referenceTo(area) {
  let range;
  return {
    area,
    get range() {
      return (range ??= area.sheet.values(area));
    },
  };
}

/** An area that runs to the sheet's end is cut after its first empty row, which stands for all the rest. */
function shortened(area) {
  if (area.row + area.rows < WHOLE_SHEET.rows) return area;
  const last = [...area.sheet.cells.values()].reduce((most, { row }) => Math.max(most, row), area.row);
  return { ...area, rows: Math.min(area.rows, last + 2 - area.row) };
}

const valuesOf = (operand) => (operand.area ? operand.area.sheet.values(shortened(operand.area)) : operand.range);
const firstOf = (operand) => (operand.area ? operand.area.sheet.values(single(operand.area)) : operand.range)[0][0];
const constant = (value) => ({ range: [[value]] });

function index({ area }, ...places) {
  const [row, column] = places.map(firstOf);
  if (isError(row) || isError(column)) return constant(isError(row) ? row : column);
  if (row > area.rows || column > area.columns) return constant({ error: "#REF!" });
  const [rows, columns] = [
    row && { row: area.row + row - 1, rows: 1 },
    column && { column: area.column + column - 1, columns: 1 },
  ];
  return referenceTo({ ...area, ...rows, ...columns });
}

/** Those that take or give references, for when their first operand is one. */
const OF_REFERENCES = {
  ":": ({ area }, { area: end }) =>
    end
      ? referenceTo({ ...area, rows: end.row + end.rows - area.row, columns: end.column + end.columns - area.column })
      : constant({ error: "#REF!" }),
  INDEX: index,
  ROW: ({ area }) => ({ range: Array.from({ length: shortened(area).rows }, (_, at) => [area.row + at + 1]) }),
  ROWS: ({ area }) => constant(area.rows),
  COLUMNS: ({ area }) => constant(area.columns),
  FORMULATEXT: ({ area }) => constant(area.sheet.cell(area.row, area.column)?.formula ?? { error: "#N/A" }),
};

/** The result of one of Excel's own functions or operators; undefined for any other name. */
function builtIn(name, operands) {
  const [first] = operands;
  if (name in OF_REFERENCES && first.area) return OF_REFERENCES[name](...operands);
  if (name === "CHOOSE") return operands[firstOf(first)];
  if (name in OF_VALUES) return { range: OF_VALUES[name](...operands.map(valuesOf)) };
  return name in OF_REFERENCES ? constant({ error: "#REF!" }) : undefined;
}

module.exports = { builtIn, firstOf, referenceTo };
