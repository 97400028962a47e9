const { parseArea } = require("../../../workbook/addresses");

/** A `Workbook` whose results the test writes itself, and which logs every change made to it. */
function paperWorkbook({ hasNativeCharts }) {
  const sheets = new Map();
  const settings = new Map();
  const listeners = new Set();
  const changes = [];
  const sheetOf = (name) => sheets.get(name) ?? sheets.set(name, { results: [], charts: new Map() }).get(name);
  const cellAt = ({ results }, row, column) =>
    results
      .map((result) => result.table[row - result.row]?.[column - result.column])
      .find((cell) => cell !== undefined);

  return {
    host: "excel",
    hasNativeCharts,
    settings: {
      load: async (key) => settings.get(key),
      save: async (key, text) => void (changes.push("save"), settings.set(key, text)),
    },
    sheetNames: async () => [...sheets.keys()],
    read: async ({ sheet, row, column, rows, columns }) =>
      Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => cellAt(sheets.get(sheet), row + r, column + c) ?? null),
      ),
    formulas: async (sheet) =>
      sheets
        .get(sheet)
        .results.filter(({ formula }) => formula)
        .map(({ table, ...cell }) => {
          const spill = { sheet, row: cell.row, column: cell.column, rows: table.length, columns: table[0].length };
          return { sheet, status: "done", message: "", ...cell, spill };
        }),
    chartNames: async (sheet) => [...sheets.get(sheet).charts.keys()],
    putChart: async (sheet, chart) => void (changes.push("put"), sheets.get(sheet).charts.set(chart.name, chart)),
    removeChart: async (sheet, name) => void (changes.push("remove"), sheets.get(sheet).charts.delete(name)),
    onCalculated: (listener) => (listeners.add(listener), () => listeners.delete(listener)),

    sheets,
    listeners,
    /** The changes since the last call. */
    takeChanges: () => changes.splice(0),
    chartsOn: (sheet) => [...sheets.get(sheet).charts.values()],
    /** Puts `{ formula, table, status?, message? }` at a cell such as "Fit!E5", or with nothing, clears it. */
    enter(reference, result) {
      const { sheet, row, column } = parseArea(reference, "");
      const others = sheetOf(sheet).results.filter((other) => other.row !== row || other.column !== column);
      sheetOf(sheet).results = result ? [...others, { row, column, ...result }] : others;
      listeners.forEach((listener) => listener());
      return { sheet, row, column };
    },
    copySheet(from, to, { valuesOnly = false } = {}) {
      const { results, charts } = sheets.get(from);
      const copies = results.map((result) => ({ ...result, formula: valuesOnly ? undefined : result.formula }));
      sheets.set(to, { results: copies, charts: new Map(charts) });
    },
  };
}

module.exports = { paperWorkbook };
