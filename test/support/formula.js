const { parseArea } = require("../../workbook/addresses");
const { parseCall } = require("../../workbook/formula-text");
const { compute } = require("./evaluate");
const { example, EXAMPLE_FILES } = require("./tables");

function cellsAt(reference) {
  const { sheet, row, column, rows, columns } = parseArea(reference, "") ?? {};
  if (!EXAMPLE_FILES[sheet]) throw new Error(`${reference} isn't on an example sheet`);
  const cells = example(EXAMPLE_FILES[sheet]);
  if (row + rows > cells.length || column + columns > cells[0].length) throw new Error(`${reference} passes the data`);
  return cells.slice(row, row + rows).map((own) => own.slice(column, column + columns));
}

/** Runs a formula as it would be typed beside the example sheets, with any further arguments. */
function runTyped(formula, ...more) {
  const call = parseCall(formula);
  if (!call) throw new Error(`${formula} isn't one call with constants and references`);
  return compute(call.name, ...call.args.map((arg) => ("value" in arg ? arg.value : cellsAt(arg.reference))), ...more);
}

module.exports = { runTyped };
