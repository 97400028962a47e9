const { profileRange } = require("../../src/data/profile");
const { guessProject } = require("../../taskpane/state/first-guess");
const { readFormula } = require("../../taskpane/formulas/read-formula");
const { WIZARDS } = require("../../taskpane/wizards");
const { parseArea, spillReference } = require("../../workbook/addresses");
const { calledFunction } = require("../../workbook/formula-text");
const { isSameName, parseName, partOfTable } = require("../../workbook/named-references");
const { compute } = require("../support/evaluate");

/** As much of a `Workbook` as reading formulas needs: sheets of plain cells, names and spills. */
class PaperWorkbook {
  sheets = new Map();
  names = [];
  spills = [];
  ownNames = new Map();

  /** Puts data at A1, and returns it as the pane reads it, with its first guesses. */
  addData(sheet, range) {
    this.sheets.set(sheet, range);
    const area = { sheet, row: 0, column: 0, rows: range.length, columns: range[0].length };
    const data = { ...profileRange(range), source: { area }, range };
    return { data, project: guessProject(WIZARDS, data) };
  }

  /** Writes a plan's values, and in each Data cell the address that it starts with. Returns its tables' formulas. */
  addPlan({ name, values, formulas, names = {} }) {
    const rows = [];
    for (const { row, column, cells } of values) (rows[row] ??= [])[column] = cells[0][0];
    const addresses = formulas.flatMap(({ formula }) => /^=ROWS\((.*)\)$/.exec(formula)?.[1] ?? []);
    for (const { row, column, formula } of formulas) {
      if (column === 2 && parseArea(formula.slice(1), name)) rows[row][column] = addresses.shift();
    }
    this.sheets.set(name, rows);
    this.ownNames.set(name, names);
    return formulas.filter(({ formula }) => calledFunction(formula)).map((cell) => ({ ...cell, sheet: name }));
  }

  async evaluate(cell) {
    const { declaration, args } = await readFormula(this, cell);
    return compute(declaration.name, ...args.map(({ value }) => value));
  }

  async sheetNames() {
    return [...this.sheets.keys()];
  }

  async sheetIds() {
    return Object.fromEntries([...this.sheets.keys()].map((name) => [name, name]));
  }

  async namedAreas() {
    return this.names;
  }

  async resolve(reference, sheet) {
    if (reference.endsWith("#")) {
      const corner = parseArea(reference.slice(0, -1), sheet);
      return this.spills.find((area) => spillReference(area) === spillReference(corner)) ?? corner;
    }
    const own = this.ownNames.get(sheet)?.[reference];
    if (own) return parseArea(own.slice(1), sheet);
    const { name, specifier } = parseName(reference, sheet);
    const found = this.names.find((known) => isSameName(known.name, name));
    return found?.table ? partOfTable(found.area, found.table, specifier) : found?.area;
  }

  async dataAround({ sheet }) {
    const rows = this.sheets.get(sheet);
    return { sheet, row: 0, column: 0, rows: rows.length, columns: rows[0].length };
  }

  async read({ sheet, row, column, rows, columns }) {
    const cells = this.sheets.get(sheet);
    const rowAt = (r) => Array.from({ length: columns }, (_, c) => cells[row + r]?.[column + c] ?? null);
    return Array.from({ length: rows }, (_, r) => rowAt(r));
  }
}

module.exports = { PaperWorkbook };
