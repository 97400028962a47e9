const { Chart, Picture } = require("./drawings");

/** Sets each property that `saved` has, at any depth. */
function assignDeeply(target, saved) {
  for (const [name, value] of Object.entries(saved)) {
    if (value instanceof Object && target[name]) assignDeeply(target[name], value);
    else target[name] = value;
  }
}

function restoreChart(sheet, saved) {
  const chart = new Chart(sheet, saved.type);
  for (const { Name } of saved.series) chart.Series.Add(Name);
  assignDeeply(chart, saved);
}

/** Puts a workbook that is saved as in test/fixtures/excel-0.2.0.json in place of a new one. Its formulas are calculated afresh. */
function restoreWorkbook(excel, { sheets, names, settings }) {
  for (const { name, formats, charts, pictures } of sheets) {
    const sheet = Object.assign(excel.addSheet(name), { formats });
    for (const chart of charts) restoreChart(sheet, chart);
    for (const picture of pictures) Object.assign(new Picture(sheet, picture.base64), picture);
  }
  excel.removeSheet(excel.sheets[0]);
  for (const { name, formula, sheet } of names) excel.defineName(name, formula, excel.sheet(sheet));
  for (const { name, rows } of sheets) {
    const contents = rows.map((cells) => cells.map((cell) => (cell === null || cell.formula ? cell : { value: cell })));
    excel.write(excel.sheet(name), { row: 0, column: 0 }, contents);
  }
  excel.settings = new Map(Object.entries(settings));
  excel.calculation.run();
}

module.exports = { restoreWorkbook };
