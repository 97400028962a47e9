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
  // A call among the arguments is run first, and a name stands for its result.
  const inner = [];
  const flat = formula.replace(
    /(?<=[(,]\s*)(?:PSTR|LP|PANEL)\.[A-Z]+\((?:"[^"]*"|[^()"])*\)/g,
    (own) => `inner_${inner.push(runTyped(`=${own}`))}`,
  );
  const call = parseCall(flat);
  if (!call) throw new Error(`${formula} isn't one call with constants, references and such calls`);
  const cellsOf = (reference) => inner[/^inner_(\d+)$/.exec(reference)?.[1] - 1] ?? cellsAt(reference);
  return compute(call.name, ...call.args.map((arg) => ("value" in arg ? arg.value : cellsOf(arg.reference))), ...more);
}

module.exports = { runTyped };
