/** Applies a function cell by cell. An argument of one cell serves every cell. */
const cellByCell =
  (operation) =>
  (...ranges) => {
    const shape = ranges.find((range) => range.length * range[0].length > 1) ?? ranges[0];
    return shape.map((row, r) =>
      row.map((_, c) => operation(...ranges.map((range) => (range[r] ?? range[0]).at(c % range[0].length)))),
    );
  };

/** The few of Excel's own functions that the tests use, from ranges to a range. Arithmetic takes a blank for 0. */
const BUILT_INS = {
  "=": cellByCell((a, b) => (a ?? "") === (b ?? "")),
  "&": cellByCell((a, b) => `${a ?? ""}${b ?? ""}`),
  "+": cellByCell((a, b) => Number(a) + Number(b)),
  "*": cellByCell((a, b) => a * b),
  IF: cellByCell((test, yes, no) => (test ? yes : no)),
  SUM: (range) => [[range.flat().reduce((sum, cell) => sum + Number(cell), 0)]],
  INDEX: (range, [[row]], [[column]]) => [[range[row - 1]?.[column - 1] ?? range[0][0]]],
  VSTACK: (...ranges) => ranges.flat(),
};

module.exports = { BUILT_INS };
